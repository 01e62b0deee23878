import { BLOCK } from "@owt/kernel-wasm";
import { deviation } from "../numbers.ts";
import { firstTrials, type Collected } from "./collector.ts";
import { atRanks, atRanksOfHistogram, binOf, percentileRanks, type Grid } from "./quantiles.ts";

/** A result across the trials. */
export interface Summary {
  mean: number;
  sd: number;
  /** The standard error of the mean. */
  se: number;
  best: number;
  worst: number;
  /** P1 to P99: the values that 1 % to 99 % of the trials meet or beat. */
  percentiles: number[];
  /** The first trials, in order. Absent for a value that cannot vary. */
  trials?: Float64Array;
  /** Where the mean is a ratio of means: each of those trials' first-order effect on it. */
  effects?: Float64Array;
}

export const percentile = (summary: Summary, percent: number): number => summary.percentiles[percent - 1]!;

export function fixedSummary(value: number): Summary {
  return { mean: value, sd: 0, se: 0, best: value, worst: value, percentiles: Array<number>(99).fill(value) };
}

/** Takes the parts in order of their trials. With a grid, the first part holds values and the rest hold counts. */
export function summarise(parts: Collected[], trials: number, better: "higher" | "lower", grid?: Grid): Summary {
  const { mean, squares, least, greatest } = mergeMoments(parts);
  const ranks = percentileRanks(trials, better);
  const values = grid
    ? parts[0]!.values
    : concatenate(
        parts.map((part) => part.values),
        trials,
      );
  const ascending = grid
    ? atRanksOfHistogram(mergeCounts(parts, grid), grid, values, ranks)
    : (parts[0]!.ranked ?? atRanks(values, ranks));
  const endless = greatest === Infinity;
  const sd = endless ? Infinity : Math.sqrt(squares / Math.max(trials - 1, 1));
  const percentiles = ascending.map((value) => Math.min(Math.max(value, least), greatest));
  return {
    mean: endless ? Infinity : mean,
    sd,
    se: sd / Math.sqrt(trials),
    best: better === "lower" ? least : greatest,
    worst: better === "lower" ? greatest : least,
    percentiles: better === "lower" ? percentiles : percentiles.reverse(),
    trials: firstTrials(values),
  };
}

/** Gives a ratio the mean of its numerator over the mean of its denominator, with the delta method's error. */
export function asRatioOfMeans(ratio: Summary, above: Summary, below: Summary, trials: number): Summary {
  const mean = above.mean / below.mean;
  if (!ratio.trials) return ratio;
  if (!Number.isFinite(mean)) return { ...ratio, mean: Infinity, se: Infinity };
  const effects = ratio.trials.map(
    (_, i) => mean + ((above.trials?.[i] ?? above.mean) - mean * (below.trials?.[i] ?? below.mean)) / below.mean,
  );
  return { ...ratio, mean, se: deviation(effects) / Math.sqrt(trials), effects };
}

/** Chan, Golub and LeVeque's update, block by block. */
function mergeMoments(parts: Collected[]) {
  let [count, mean, squares, least, greatest] = [0, 0, 0, Infinity, -Infinity];
  for (const { moments, trials } of parts) {
    for (let at = 0; at < moments.length; at += 4) {
      const size = Math.min(BLOCK, trials - (at / 4) * BLOCK);
      const gap = moments[at]! - mean;
      squares += moments[at + 1]! + gap * gap * ((count * size) / (count + size));
      count += size;
      mean += gap * (size / count);
      least = Math.min(least, moments[at + 2]!);
      greatest = Math.max(greatest, moments[at + 3]!);
    }
  }
  return { mean, squares, least, greatest };
}

function concatenate(arrays: Float64Array[], length: number): Float64Array {
  if (arrays.length === 1) return arrays[0]!;
  const all = new Float64Array(length);
  arrays.reduce((offset, array) => (all.set(array, offset), offset + array.length), 0);
  return all;
}

function mergeCounts([first, ...rest]: Collected[], grid: Grid): Float64Array {
  const counts = new Float64Array(rest[0]!.values.length);
  for (const value of first!.values) counts[binOf(grid, value)]!++;
  for (const { values } of rest) for (let bin = 0; bin < counts.length; bin++) counts[bin]! += values[bin]!;
  return counts;
}
