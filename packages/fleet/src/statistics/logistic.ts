// Logistic regression. Its parameters are the coefficients, then the intercept.
import { groupBy, range, total } from "@owt/core";
import { crossProduct, linearPredictor, scaledRows, weightedSum, widened, type Design } from "./design.ts";
import type { Evaluation, Likelihood } from "./likelihood.ts";
import { chiSquareTest, type ChiSquare } from "./significance.ts";

/** Keeps a group whose outcome is certain from dividing by zero. */
const LEAST_VARIANCE = 1e-300;

export const sigmoid = (eta: number): number => 1 / (1 + Math.exp(-eta));

const softplus = (eta: number) => Math.max(eta, 0) + Math.log1p(Math.exp(-Math.abs(eta)));

export class Logistic implements Likelihood {
  readonly start: number[];
  private readonly design: Design;

  constructor(
    design: Design,
    private readonly labels: ArrayLike<number>,
  ) {
    this.design = widened(design, () => 1);
    this.start = Array<number>(this.design.width).fill(0);
  }

  at(parameters: number[]): Evaluation {
    const eta = linearPredictor(this.design, parameters);
    const fitted = eta.map(sigmoid);
    const value = eta.reduce((sum, own, i) => sum + this.labels[i]! * own - softplus(own), 0);
    const variances = fitted.map((p) => p * (1 - p));
    const gradient = weightedSum(this.design, this.residuals(fitted));
    return { value, gradient, information: crossProduct(this.design, variances) };
  }

  scores(parameters: number[]): Design {
    return scaledRows(this.design, this.residuals(this.fitted(parameters)));
  }

  private residuals(fitted: Float64Array): Float64Array {
    return fitted.map((p, i) => this.labels[i]! - p);
  }

  fitted(parameters: number[]): Float64Array {
    return linearPredictor(this.design, parameters).map(sigmoid);
  }
}

/** Two measures of fit, from the log-likelihoods with and without the factors. */
export function pseudoR2(logLikelihood: number, withoutFactors: number, rows: number) {
  const coxSnell = Math.max(0, -Math.expm1((2 * (withoutFactors - logLikelihood)) / rows));
  return { coxSnell, nagelkerke: coxSnell / -Math.expm1((2 * withoutFactors) / rows) };
}

/** Observed against expected in each tenth of the fitted probabilities. It takes three distinct groups or more. */
export function hosmerLemeshow(fitted: Float64Array, labels: Uint8Array): ChiSquare | undefined {
  const sorted = fitted.toSorted();
  const deciles = range(9).map((k) => sorted[Math.floor(((k + 1) * (sorted.length - 1)) / 10)]!);
  // The lowest value belongs to the first group, and does not make one of its own.
  const cuts = deciles.filter((cut) => cut > sorted[0]!);
  const groups = [...groupBy(fitted.keys(), (i) => cuts.filter((cut) => fitted[i]! > cut).length).values()];
  if (groups.length < 3) return undefined;
  const parts = groups.map((rows) => {
    const [observed, expected] = [total(rows.map((i) => labels[i]!)), total(rows.map((i) => fitted[i]!))];
    return (observed - expected) ** 2 / Math.max(expected * (1 - expected / rows.length), LEAST_VARIANCE);
  });
  return chiSquareTest(total(parts), groups.length - 2);
}
