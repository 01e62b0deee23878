// Failures are drawn beforehand for the whole horizon, and one that finds its turbine stopped is passed over. That is
// exactly a rate per running hour. It also gives two variants the same failures at the same times: a higher rate only adds some.
import { getFloat, getInt, setFloat, setInt } from "../arrays";
import { invertOnce } from "../counts";
import { branch, GOLDEN, mix, toUniform } from "../random";
import { NEEDED, READY, schedule } from "./agenda";
import { Failure, setAmounts } from "./amounts";
import { blame, book, bookMoney, FAILURES } from "./books";
import { order } from "./charters";
import { makeReady, open } from "./jobs";
import { FAILS, logJob } from "./log";
import { elementAt, farm, HOURS_PER_YEAR, jobAt, Kind, kindAt, later, PARTS, bytesOf, turbineAt } from "./records";
import { dispatch } from "./round-the-clock";
import { derate, hold } from "./stops";

let drawn: usize = 0,
  inOrder: usize = 0,
  buckets: usize = 0;
let count = 0;

export function countFailures(keyHigh: u32, keyLow: u32, trial: u32, mean: f64): i32 {
  return invertOnce(toUniform(mix(branch(keyHigh, keyLow, trial))), mean, 0);
}

/** Room for a trial's failures, the one at the end of time, and their sorting. */
export function failureBytes(failures: i32): usize {
  return bytesOf<Failure>(failures + 2) + usize(failures + 2) * 8;
}

/** `address` must hold zeros. */
export function openFailures(address: usize, failures: i32): void {
  drawn = address;
  inOrder = drawn + bytesOf<Failure>(failures + 2);
  buckets = inOrder + usize(failures + 2) * 4;
  count = 0;
}

/**
 * Draws a kind's failures `first` to `first + n`. Where they do not come evenly, `timing` holds `knots` times, and then
 * the share of the failures that come before each. Where the rate changes by year, `kept` holds each year's share of it.
 */
export function drawFailures(
  kindIndex: i32,
  keyHigh: u32,
  keyLow: u32,
  trial: u32,
  first: i32,
  n: i32,
  timing: usize,
  knots: i32,
  kept: usize,
  amounts: usize,
): void {
  const kind = kindAt(kindIndex),
    stream = branch(keyHigh, keyLow, trial);
  for (let i = 0; i < n; i++) {
    const bits = mix(stream + GOLDEN * u64(first + i + 1));
    const share = toUniform(bits);
    const time = timing == 0 ? farm.horizon * share : timeOf(share, timing, knots);
    if (time >= farm.horizon) continue;
    const year = i32(time) / HOURS_PER_YEAR;
    if (kept != 0 && toUniform(mix(bits + GOLDEN)) >= getFloat(kept, year)) continue;
    const failure = elementAt<Failure>(drawn, count++);
    failure.time = time;
    failure.kind = kind;
    failure.unit = i32(((mix(bits) >> 32) * u64(kind.units)) >> 32);
    setAmounts(failure, amounts, i, year);
  }
}

function timeOf(share: f64, times: usize, knots: i32): f64 {
  const shares = times + usize(knots) * 8;
  let low = 0;
  for (let high = knots - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (getFloat(shares, middle) <= share) low = middle;
    else high = middle;
  }
  const part = (share - getFloat(shares, low)) / (getFloat(shares, low + 1) - getFloat(shares, low));
  return getFloat(times, low) + part * (getFloat(times, low + 1) - getFloat(times, low));
}

/** Gives a list of their addresses in order of time. Times are spread evenly enough for a bucket to hold about one. */
export function sortFailures(): usize {
  const perHour = (count * 0.999999) / farm.horizon;
  for (let i = 0; i < count; i++) {
    const above = i32(elementAt<Failure>(drawn, i).time * perHour) + 1;
    setInt(buckets, above, getInt(buckets, above) + 1);
  }
  for (let i = 1; i < count; i++) setInt(buckets, i, getInt(buckets, i) + getInt(buckets, i - 1));
  for (let i = 0; i < count; i++) {
    const failure = elementAt<Failure>(drawn, i);
    const bucket = i32(failure.time * perHour);
    setInt(inOrder, getInt(buckets, bucket), changetype<i32>(failure));
    setInt(buckets, bucket, getInt(buckets, bucket) + 1);
  }
  for (let i = 1; i < count; i++) {
    const failure = failureAt(inOrder, i);
    let at = i;
    for (; at > 0 && failureAt(inOrder, at - 1).time > failure.time; at--) setInt(inOrder, at, getInt(inOrder, at - 1));
    setInt(inOrder, at, changetype<i32>(failure));
  }
  elementAt<Failure>(drawn, count).time = Infinity;
  setInt(inOrder, count, changetype<i32>(elementAt<Failure>(drawn, count)));
  return inOrder;
}

export function failureAt(sorted: usize, index: i32): Failure {
  return changetype<Failure>(getInt(sorted, index));
}

export function strike(failure: Failure): void {
  const kind = failure.kind,
    job = jobAt(kind, failure.unit);
  if (job.owed > 0 || isStopped(kind, failure.unit)) return;
  job.owed = 1;
  open(job, farm.now, failure.workHours);
  book(FAILURES, 1);
  bookMoney(kind, failure.money);
  logJob(FAILS, job, failure.workHours);
  if (kind.derate > 0) derate(job, 1);
  else hold(job);

  const ready = later(farm.now + failure.delayHours, takeSpare(kind));
  const vessel = kind.vessel;
  // A charter is timed to come no sooner than the parts.
  if (vessel && vessel.charterHours > 0) {
    if (ready - vessel.mobilisationHours <= farm.now) order(vessel);
    else schedule(ready - vessel.mobilisationHours, NEEDED, vessel);
  }
  if (ready > farm.now) {
    blame(job, PARTS);
    return schedule(ready, READY, job);
  }
  makeReady(job);
  if (vessel && vessel.roundTheClock) dispatch();
}

function isStopped(kind: Kind, unit: i32): bool {
  if (kind.siblings == 0) return turbineAt(unit).holds > 0;
  for (let k = kind.firstSibling; k < kind.firstSibling + kind.siblings; k++)
    if (jobAt(kindAt(k), unit).holding) return true;
  return false;
}

/** When this failure's spare is to hand. Each one taken is ordered again at once. */
function takeSpare(kind: Kind): f64 {
  const replaced = farm.now + kind.leadHours;
  if (kind.stock == 0) return replaced;
  const slot = kind.sparesUsed++ % kind.stock;
  const toHand = getFloat(kind.spares, slot);
  setFloat(kind.spares, slot, replaced);
  return toHand;
}
