// Each distribution is a transform of one standard variate, so a variant that changes its parameters keeps its draws.
import gammaln from "@stdlib/math-base-special-gammaln";
import { bisect } from "../common/numbers.ts";
import {
  atLeast,
  atMost,
  exp,
  isFixed,
  ln,
  minus,
  power,
  product,
  sum,
  unary,
  type Draw,
  type Uncertain,
} from "./uncertain.ts";

export type Distribution =
  | { family: "normal" | "lognormal" | "gamma" | "weibull"; mean: number; sd: number }
  | { family: "weibull"; shape: number; scale: number }
  | { family: "exponential"; mean: number }
  | { family: "uniform"; low: number; high: number }
  | { family: "triangular" | "pert"; low: number; mode: number; high: number }
  | { family: "beta"; mean: number; sd: number; low: number; high: number };

export const gammaFunction = (x: number): number => Math.exp(gammaln(x));

/** The Weibull shape that has this coefficient of variation. */
export function weibullShape(cov: number): number {
  const logMoments = (shape: number) => gammaln(1 + 2 / shape) - 2 * gammaln(1 + 1 / shape);
  return Math.exp(bisect((logShape) => Math.log1p(cov * cov) - logMoments(Math.exp(logShape)), -5, 15));
}

/** Shapes by moments, on [0, 1]. Kikuchi and Ishihara's Eq. 9 lacks the leading factor of the mean. */
export function betaShapes(mean: number, sd: number): [number, number] {
  const a = mean * ((mean * (1 - mean)) / (sd * sd) - 1);
  return [a, a * (1 / mean - 1)];
}

/** A draw from `distribution`, whose parameters the caller has checked. */
export function drawFrom(distribution: Distribution, stream: string, each: Draw["each"] = "trial"): Uncertain {
  const mean = meanOf(distribution);
  if ("sd" in distribution && distribution.sd === 0) return mean;
  if ("low" in distribution && distribution.low === distribution.high) return mean;
  const value = transform(distribution, (variate, a = 0, b = 0) => ({ kind: "draw", stream, each, variate, a, b }));
  return isFixed(value) ? value : { ...value, mean };
}

function meanOf(d: Distribution): number {
  if ("mean" in d) return d.mean;
  if ("shape" in d) return d.scale * gammaFunction(1 + 1 / d.shape);
  if (d.family === "uniform") return (d.low + d.high) / 2;
  return d.family === "pert" ? (d.low + 4 * d.mode + d.high) / 6 : (d.low + d.mode + d.high) / 3;
}

function transform(d: Distribution, standard: (variate: Draw["variate"], a?: number, b?: number) => Draw): Uncertain {
  const unitExponential = () => product(-1, ln(minus(1, standard("uniform"))));
  const between = ({ low, high }: { low: number; high: number }, unit: Uncertain) =>
    sum(low, product(high - low, unit));
  switch (d.family) {
    case "normal":
      return sum(d.mean, product(d.sd, standard("normal")));
    case "lognormal": {
      const variance = Math.log1p((d.sd / d.mean) ** 2);
      return exp(sum(Math.log(d.mean) - variance / 2, product(Math.sqrt(variance), standard("normal"))));
    }
    case "gamma":
      return product(d.sd ** 2 / d.mean, standard("gamma", (d.mean / d.sd) ** 2));
    case "weibull": {
      if ("shape" in d) return product(d.scale, power(unitExponential(), 1 / d.shape));
      const shape = weibullShape(d.sd / d.mean);
      return product(d.mean / gammaFunction(1 + 1 / shape), power(unitExponential(), 1 / shape));
    }
    case "exponential":
      return product(d.mean, unitExponential());
    case "uniform":
      return between(d, standard("uniform"));
    case "triangular": {
      // Both branches of the quantile in one formula: each is constant on the other's side of the peak.
      const peak = (d.mode - d.low) / (d.high - d.low);
      const u = standard("uniform");
      const rising = unary("sqrt", product(peak, atMost(u, peak)));
      const falling = unary("sqrt", product(1 - peak, minus(1, atLeast(u, peak))));
      return between(d, minus(sum(rising, 1 - peak), falling));
    }
    case "pert": {
      const peak = (d.mode - d.low) / (d.high - d.low);
      return between(d, standard("beta", 1 + 4 * peak, 5 - 4 * peak));
    }
    case "beta": {
      const width = d.high - d.low;
      return between(d, standard("beta", ...betaShapes((d.mean - d.low) / width, d.sd / width)));
    }
  }
}
