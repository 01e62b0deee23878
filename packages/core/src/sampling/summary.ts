import { deviation } from "../common/numbers.ts";
import { KEPT_TRIALS, merged, NO_MOMENTS, type Collected } from "./collector.ts";
import { atRanks, atRanksOfHistogram, percentileRanks, type Histogram } from "./quantiles.ts";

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

/** The same result in another unit, or a fixed share of it. */
export function scaledSummary(summary: Summary, factor: number): Summary {
  const scale = (value: number) => factor * value;
  return {
    mean: scale(summary.mean),
    sd: scale(summary.sd),
    se: scale(summary.se),
    best: scale(summary.best),
    worst: scale(summary.worst),
    percentiles: summary.percentiles.map(scale),
    trials: summary.trials?.map(scale),
  };
}

/** P1 to P99. The parts are in order of their trials; with a histogram of them all, only the first holds values. */
export function percentilesOf(
  parts: Collected[],
  trials: number,
  better: "higher" | "lower",
  histogram?: Histogram,
): number[] {
  const ranks = percentileRanks(trials, better);
  const ascending = histogram
    ? atRanksOfHistogram(histogram, parts[0]!.values, ranks)
    : (parts[0]!.ranked ?? atRanks(firstOf(parts, trials), ranks));
  return better === "lower" ? ascending : ascending.toReversed();
}

export function summarise(
  parts: Collected[],
  trials: number,
  better: "higher" | "lower",
  percentiles: number[],
): Summary {
  const { mean, squares, least, greatest } = parts.map(({ moments }) => moments).reduce(merged, NO_MOMENTS);
  const endless = greatest === Infinity;
  const sd = endless ? Infinity : Math.sqrt(squares / Math.max(trials - 1, 1));
  return {
    mean: endless ? Infinity : mean,
    sd,
    se: sd / Math.sqrt(trials),
    best: better === "lower" ? least : greatest,
    worst: better === "lower" ? greatest : least,
    percentiles: percentiles.map((value) => Math.min(Math.max(value, least), greatest)),
    trials: firstOf(parts, Math.min(trials, KEPT_TRIALS)),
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

function firstOf(parts: Collected[], length: number): Float64Array {
  if (parts[0]!.values.length === length) return parts[0]!.values;
  const all = new Float64Array(length);
  for (let part = 0, at = 0; at < length; at += parts[part++]!.values.length)
    all.set(parts[part]!.values.subarray(0, length - at), at);
  return all;
}
