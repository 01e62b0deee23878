import { range, ROUNDING, total } from "../common/numbers.ts";
import { binClimate, type Climate, type Series } from "./climate.ts";
import { atDensity, densityFactor, powerAt, straightPieces, workingRange, type PowerCurve } from "./power-curve.ts";

export interface MeanPower {
  yearKw: number;
  /** From January. A month with no data takes the year's. */
  monthsKw: number[];
}

export interface Conditions {
  /** On every speed of the climate. */
  factor: number;
  density?: number | "measured";
  binWidthMs?: number;
}

/**
 * The curve's mean over the climate. The bins are the curve's own straight pieces, so the power at each bin's mean
 * speed gives what evaluating every sample would. A bin width gives the textbook sum over bin centres instead.
 */
export function meanPower(climate: Climate, curve: PowerCurve, { factor, density, binWidthMs }: Conditions): MeanPower {
  if (density === "measured" && climate.kind === "series") {
    const speedsMs = equivalentSpeeds(climate, curve, factor);
    return meanPower({ ...climate, speedsMs }, curve, { factor: 1, binWidthMs });
  }
  const local = typeof density === "number" ? atDensity(curve, density) : curve;
  const edges = binWidthMs
    ? range(Math.ceil(local.speedsMs.at(-1)! / binWidthMs) + 1).map((i) => (i + 0.5) * binWidthMs)
    : straightPieces(local);
  const speedOf = (bin: number, share: number, moment: number) => {
    // Rounding must not carry a centre or a mean over a step in the curve.
    if (binWidthMs) return Number((bin * binWidthMs).toPrecision(12));
    const [low, high] = [edges[bin - 1] ?? -1, edges[bin] ?? Infinity];
    return Math.max(low, Math.min(moment / share, high * (1 - ROUNDING) - ROUNDING / 10));
  };
  const months = binClimate(climate, factor, edges).map(({ month, weight, shares, moments }) => {
    const power = total(
      shares.map((share, bin) => (share > 0 ? share * powerAt(local, speedOf(bin, share, moments[bin]!)) : 0)),
    );
    return { month, weight, power };
  });
  const yearKw = total(months.map(({ weight, power }) => weight * power));
  return { yearKw, monthsKw: range(12).map((month) => months.find((other) => other.month === month)?.power ?? yearKw) };
}

/** For each sample, the speed that gives the same power in the curve's own air. Cut-out acts on the true speed. */
function equivalentSpeeds({ speedsMs, densities }: Series, curve: PowerCurve, factor: number): Float64Array {
  const [, cutOut] = workingRange(curve);
  return speedsMs.map((measured, i) => {
    const speed = measured * factor;
    return speed > cutOut ? speed : Math.min(speed * densityFactor(curve, densities?.[i] ?? curve.density), cutOut);
  });
}
