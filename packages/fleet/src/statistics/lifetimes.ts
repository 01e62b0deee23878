import { pick } from "@owt/core";

/** A row is at risk after its entry, up to and including its time. */
export interface Lifetimes {
  time: Float64Array;
  /** 1 for a failure, 0 where the row is censored. */
  event: Uint8Array;
  entry?: Float64Array;
}

/** The lifetimes of some of the rows. */
export function lifetimesOf({ time, event, entry }: Lifetimes, rows: readonly number[]): Lifetimes {
  return { time: pick(time, rows), event: pick(event, rows), entry: entry && pick(entry, rows) };
}

/** How many of the rising `times` are at or before `time`. */
export function countUpTo(times: ArrayLike<number>, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle]! <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Row i is at risk at the failure times from `first[i]` up to, but not including, `end[i]`. */
export interface RiskSets {
  times: Float64Array;
  first: Int32Array;
  end: Int32Array;
}

export function riskSets({ time, event, entry }: Lifetimes): RiskSets {
  const distinct = new Set<number>();
  for (let i = 0; i < time.length; i++) if (event[i]) distinct.add(time[i]!);
  const times = new Float64Array([...distinct]).sort();
  const [first, end] = [new Int32Array(time.length), new Int32Array(time.length)];
  for (let i = 0; i < time.length; i++) {
    end[i] = countUpTo(times, time[i]!);
    if (entry) first[i] = countUpTo(times, entry[i]!);
  }
  return { times, first, end };
}

/** The numbers at risk and failing at each failure time, among some of the rows. */
export function riskCounts(
  { times, first, end }: RiskSets,
  event: Uint8Array,
  rows: Iterable<number>,
): { atRisk: Int32Array; failures: Int32Array } {
  const [atRisk, failures] = [new Int32Array(times.length + 1), new Int32Array(times.length)];
  for (const i of rows) {
    atRisk[first[i]!]!++;
    atRisk[end[i]!]!--;
    if (event[i]) failures[end[i]! - 1]!++;
  }
  for (let k = 1; k < times.length; k++) atRisk[k]! += atRisk[k - 1]!;
  return { atRisk: atRisk.subarray(0, times.length), failures };
}

export const lastTime = ({ time }: Lifetimes): number => time.reduce((last, value) => Math.max(last, value), 0);
