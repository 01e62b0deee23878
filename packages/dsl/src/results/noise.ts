// How far another seed could move an `expect`. It is judged again on each of some batches of the trials, which keeps
// the pairing of variants and works for any expression of means and P-values.
import { atRanks, average, deviation, type Summary } from "@owt/core";

export const BATCHES = 10;
/** Each batch needs two trials. */
export const LEAST_IN_BATCHES = 2 * BATCHES;

/** With a margin of this many standard errors, two seeds disagree about twice in a hundred times. */
const SAFE_ERRORS = 3;
/** A mean's error is this many times what its trials' spread gives only where they share some luck. */
const SHARED_LUCK = 1.2;

/** The statistics of one batch, drawn in towards the whole run's so that they scatter as whole runs would. */
export function batchStatistic(
  summary: Summary,
  statistic: keyof Summary | number,
  whole: number,
  batch: number,
  trials: number,
): number {
  if (statistic === "mean" && summary.se === 0) return whole;
  const all = statistic === "mean" ? (summary.effects ?? summary.trials) : summary.trials;
  const size = Math.floor((all?.length ?? 0) / BATCHES);
  if (!all || size < 2 || !Number.isFinite(whole)) return whole;
  const values = all.subarray(batch * size, (batch + 1) * size);
  const drawnIn = (value: number) => whole + (value - whole) * Math.sqrt(size / trials);
  if (statistic === "mean") return drawnIn(average(values));
  if (statistic === "sd" || statistic === "se")
    return drawnIn(deviation(values) * (statistic === "se" ? summary.se / summary.sd || 0 : 1));
  const fromBest = (rank: number) => atRanks(values, [summary.best > summary.worst ? size - 1 - rank : rank])[0]!;
  // An extreme scatters about as much in a long run as in a short one.
  if (typeof statistic !== "number") return fromBest(statistic === "best" ? 0 : size - 1);
  // Luck that all trials share, such as their weather's, moves a P-value about as far as it moves the mean.
  const sharesLuck = summary.se * Math.sqrt(trials) > SHARED_LUCK * summary.sd;
  const shared = sharesLuck ? batchStatistic(summary, "mean", summary.mean, batch, trials) - summary.mean : 0;
  return drawnIn(fromBest(Math.ceil((statistic * size) / 100) - 1)) + shared;
}

/** The standard error of the gap between the sides, if the verdict is within its reach. */
export function unsafeError(margin: number, gaps: number[]): number | undefined {
  const error = deviation(gaps);
  return new Set(gaps).size > 1 && Number.isFinite(error) && Math.abs(margin) < SAFE_ERRORS * error ? error : undefined;
}
