import { deviation, ROUNDING } from "../common/numbers.ts";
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
  /** How many trials have no finite value. Absent where all have one, or where it cannot vary. */
  endless?: number;
  /** The first trials, in order. Absent for a value that cannot vary. */
  trials?: Float64Array;
  /** Where the mean is a function of other means: each of those trials' first-order effect on it. */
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
  const { mean, squares, least, greatest, endless } = parts.map(({ moments }) => moments).reduce(merged, NO_MOMENTS);
  const [best, worst] = better === "lower" ? [least, greatest] : [greatest, least];
  const infinite = [worst, best].find((end) => Math.abs(end) === Infinity);
  const sd = infinite ? Infinity : Math.sqrt(squares / Math.max(trials - 1, 1));
  return {
    mean: infinite ?? mean,
    ...(endless > 0 && { endless }),
    sd,
    se: sd / Math.sqrt(trials),
    best,
    worst,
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

/** A slope is found over this share of a mean's standard deviation. */
const SLOPE_STEP = 0.01;

/** Gives a result the value of `formula` at the means of its operands, with the delta method's error. */
export function asFunctionOfMeans(
  summary: Summary,
  formula: (means: Float64Array) => number,
  operands: Summary[],
  trials: number,
): Summary {
  const means = Float64Array.from(operands, ({ mean }) => mean);
  const mean = formula(means);
  const effects = new Float64Array(summary.trials!.length).fill(mean);
  operands.forEach((operand, k) => {
    const step = SLOPE_STEP * operand.sd;
    if (!operand.trials || !(step > ROUNDING * Math.abs(operand.mean))) return;
    const slope =
      (formula(means.with(k, operand.mean + step)) - formula(means.with(k, operand.mean - step))) / (2 * step);
    for (let i = 0; i < effects.length; i++) effects[i]! += slope * (operand.trials[i]! - operand.mean);
  });
  const se = deviation(effects) / Math.sqrt(trials);
  return Number.isFinite(mean + se) ? { ...summary, mean, se, effects } : { ...summary, mean, se: Infinity };
}

function firstOf(parts: Collected[], length: number): Float64Array {
  if (parts[0]!.values.length === length) return parts[0]!.values;
  const all = new Float64Array(length);
  for (let part = 0, at = 0; at < length; at += parts[part++]!.values.length)
    all.set(parts[part]!.values.subarray(0, length - at), at);
  return all;
}
