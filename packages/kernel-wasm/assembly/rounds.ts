// Failures are given their own downtime and cost in rounds: first every trial's first failure, then every second.
// Each round is a plain list of trials, so it runs as a vector with no branch to mispredict.
import { addFloat, getFloat, getInt, setInt } from "./arrays";

export function listTrials(trials: usize, n: i32): void {
  for (let i = 0; i < n; i++) setInt(trials, i, i);
}

/** Copies to `kept` the trials with more than `round` failures, and returns how many there are. */
export function keepAbove(counts: usize, round: i32, trials: usize, n: i32, kept: usize): i32 {
  let size = 0;
  for (let i = 0; i < n; i++) {
    const trial = getInt(trials, i);
    setInt(kept, size, trial);
    size += i32(getInt(counts, trial) > round);
  }
  return size;
}

/** For a value that all the failures of a trial share, which needs no rounds. */
export function addProducts(totals: usize, values: usize, counts: usize, n: i32): void {
  for (let i = 0; i < n; i++) addFloat(totals, i, getFloat(values, i) * getInt(counts, i));
}

export function addAt(totals: usize, values: usize, trials: usize, n: i32): void {
  for (let i = 0; i < n; i++) addFloat(totals, getInt(trials, i), getFloat(values, i));
}

/** For each way that four trials can have failures or none, the places of those that have. */
const PLACES = memory.data<i32>([
  0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 1, 2, 0, 0, 0, 1, 2, 0, 3, 0, 0, 0, 0, 3, 0,
  0, 1, 3, 0, 0, 0, 1, 3, 0, 2, 3, 0, 0, 0, 2, 3, 0, 1, 2, 3, 0, 0, 1, 2, 3,
]);

/** As `keepAbove` for the first round, which looks at the whole block and so does it four at a time. */
export function keepFailing(counts: usize, n: i32, kept: usize): i32 {
  let size = 0,
    first = 0;
  for (; first + 4 <= n; first += 4) {
    const failing = i32x4.bitmask(i32x4.gt_s(v128.load(counts + usize(first) * 4), i32x4.splat(0)));
    v128.store(kept + usize(size) * 4, i32x4.add(v128.load(PLACES + usize(failing) * 16), i32x4.splat(first)));
    size += popcnt(failing);
  }
  for (; first < n; first++) if (getInt(counts, first) > 0) setInt(kept, size++, first);
  return size;
}
