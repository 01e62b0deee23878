// Cost per unit of running time, by Poisson regression of each row's cost with its time as the exposure.
import { dot, total } from "@owt/core";
import { crossProduct, linearPredictor, scaledRows, weightedSum, widened, type Design } from "./design.ts";
import { estimatesOf, maximise, varianceOf, type Likelihood } from "./likelihood.ts";

export interface Spending {
  /** Zero for a row with no failure. */
  costs: Float64Array;
  times: Float64Array;
  clusters: Int32Array;
}

/** The logarithm of the rate at some inputs, and its variance. */
export type CostRate = (inputs: ArrayLike<number>) => { log: number; variance: number };

/**
 * Undefined where some rate has no value above zero. The variance is the sandwich over the clusters, but no less than
 * that of failures at random, since a sandwich of few clusters can be near zero.
 */
export function costRate(factors: Design, { costs, times, clusters }: Spending): CostRate | undefined {
  if (total(costs) === 0) return undefined;
  // In this unit the variance of a sum of costs equals its mean, as that of a count does.
  const unit = dot(costs, costs) / total(costs);
  const amounts = costs.map((cost) => cost / unit);
  const design = widened(factors, () => 1);
  const expectedAt = (b: number[]) => linearPredictor(design, b).map((eta, i) => Math.exp(eta) * times[i]!);
  const excess = (expected: Float64Array) => amounts.map((amount, i) => amount - expected[i]!);
  const likelihood: Likelihood = {
    start: [...Array<number>(factors.width).fill(0), Math.log(total(amounts) / total(times))],
    at(b) {
      const expected = expectedAt(b);
      return {
        value: dot(amounts, linearPredictor(design, b)) - total(expected),
        gradient: weightedSum(design, excess(expected)),
        information: crossProduct(design, expected),
      };
    },
    scores: (b) => scaledRows(design, excess(expectedAt(b))),
  };
  const maximum = maximise(likelihood);
  if ("failure" in maximum) return undefined;
  const [atRandom, sandwich] = [estimatesOf(likelihood, maximum), estimatesOf(likelihood, maximum, clusters)];
  const count = new Set(clusters).size;
  const correction = count / Math.max(count - 1, 1);
  return (inputs) => {
    const row = [...Array.from(inputs), 1];
    return {
      log: dot(row, maximum.parameters) + Math.log(unit),
      variance: Math.max(varianceOf(atRandom.covariance, row), correction * varianceOf(sandwich.covariance, row)),
    };
  };
}
