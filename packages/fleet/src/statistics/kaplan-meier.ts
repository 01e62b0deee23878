import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { dot, range, total, Z95 } from "@owt/core";
import { steps, type Curve, type MeanLife } from "./curve.ts";
import { SINGULAR } from "./design.ts";
import { lastTime, riskCounts, riskSets, type Lifetimes } from "./lifetimes.ts";
import { chiSquareTest, type ChiSquare } from "./significance.ts";

/** At each failure time: the product-limit estimate, and Greenwood's variance of its logarithm. */
export function productLimit(lifetimes: Lifetimes): { times: number[]; survival: number[]; variance: number[] } {
  const sets = riskSets(lifetimes);
  const { atRisk, failures } = riskCounts(sets, lifetimes.event, lifetimes.event.keys());
  const [survival, variance]: [number[], number[]] = [[], []];
  failures.forEach((failed, k) => {
    const rows = atRisk[k]!;
    survival.push((survival[k - 1] ?? 1) * (1 - failed / rows));
    variance.push((variance[k - 1] ?? 0) + failed / (rows * (rows - failed)));
  });
  return { times: [...sets.times], survival, variance };
}

/** The Kaplan-Meier curve, with Greenwood's band. */
export function kaplanMeier(lifetimes: Lifetimes): Curve {
  const estimate = productLimit(lifetimes);
  const { times, survival, variance } = estimate;
  const until = lastTime(lifetimes);
  return { ...steps(times, survival, variance.map(Math.sqrt), until), meanLife: areaUnder(estimate, until) };
}

/** The area under the curve up to `until`, with the variance of Kaplan and Meier (1958). */
function areaUnder({ times, survival, variance }: ReturnType<typeof productLimit>, until: number): MeanLife {
  let [area, spread] = [0, 0];
  for (let k = times.length - 1; k >= 0; k--) {
    area += survival[k]! * ((times[k + 1] ?? until) - times[k]!);
    if (area > 0) spread += area ** 2 * (variance[k]! - (variance[k - 1] ?? 0));
  }
  const [value, error] = [area + (times[0] ?? until), Z95 * Math.sqrt(spread)];
  return {
    value,
    ...(error > 0 && { low: Math.max(0, value - error), high: value + error }),
    ...(survival.at(-1) !== 0 && { restrictedTo: until }),
  };
}

/** Whether groups of rows share one curve. There is no test where no two groups are ever at risk together. */
export function logRank(lifetimes: Lifetimes, groups: readonly number[][]): { expected: number[]; test?: ChiSquare } {
  const sets = riskSets(lifetimes);
  const all = riskCounts(sets, lifetimes.event, lifetimes.event.keys());
  const counts = groups.map((rows) => riskCounts(sets, lifetimes.event, rows));
  const size = groups.length;
  const [expected, shares, variance] = [new Float64Array(size), new Float64Array(size), new Float64Array(size * size)];
  all.failures.forEach((failed, k) => {
    const rows = all.atRisk[k]!;
    const spread = rows > 1 ? (failed * (rows - failed)) / (rows - 1) : 0;
    for (let g = 0; g < size; g++) shares[g] = counts[g]!.atRisk[k]! / rows;
    for (let g = 0; g < size; g++) {
      expected[g]! += failed * shares[g]!;
      for (let h = 0; h < size; h++) variance[g * size + h]! += spread * shares[g]! * ((g === h ? 1 : 0) - shares[h]!);
    }
  });
  const excess = counts.map(({ failures }, g) => total(failures) - expected[g]!);
  const { diagonal, leftSingularVectors } = new SingularValueDecomposition(Matrix.from1DArray(size, size, variance));
  const kept = range(size).filter((j) => diagonal[j]! > SINGULAR * Math.max(1, diagonal[0]!));
  const statistic = total(kept.map((j) => dot(excess, leftSingularVectors.getColumn(j)) ** 2 / diagonal[j]!));
  return { expected: [...expected], test: kept.length > 0 ? chiSquareTest(statistic, kept.length) : undefined };
}

/** The first stretch, before the last time, in which no row is at risk. Only late entry makes one. */
export function unobservedStretch({ time, entry }: Lifetimes): [from: number, to: number] | undefined {
  if (!entry) return undefined;
  const [entries, exits] = [entry.toSorted(), time.toSorted()];
  const i = entries.findIndex((value, k) => value > (exits[k - 1] ?? 0));
  return i < 0 ? undefined : [exits[i - 1] ?? 0, entries[i]!];
}
