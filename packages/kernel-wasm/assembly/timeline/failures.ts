// Failures are drawn beforehand for the whole horizon, and one that finds its turbine stopped is passed over. That is
// exactly a rate per running hour. It also gives two variants the same failures at the same times: a higher rate only adds some.
import { getFloat, getInt, setFloat, setInt } from "../arrays";
import { invertOnce } from "../counts";
import { branch, GOLDEN, mix, toUniform } from "../random";
import { NEEDED, READY, schedule } from "./agenda";
import { blame, book, FAILURES, REPAIR_MONEY } from "./books";
import { order } from "./charters";
import { makeReady, open } from "./jobs";
import { FAILS, logJob } from "./log";
import { elementAt, farm, jobAt, Kind, kindAt, later, PARTS, bytesOf, turbineAt } from "./records";
import { dispatch } from "./round-the-clock";
import { derate, hold } from "./stops";

@unmanaged
export class Failure {
  time: f64;
  delayHours: f64;
  workHours: f64;
  money: f64;
  kind: Kind;
  unit: i32;
}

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
 * Draws a kind's failures `first` to `first + n`. Each amount is a list, or with a step of 0 one value.
 * Where the rate changes with age, `ageing` holds the share of the failures that come before each of `steps + 1` even times.
 */
export function drawFailures(
  kindIndex: i32,
  keyHigh: u32,
  keyLow: u32,
  trial: u32,
  first: i32,
  n: i32,
  ageing: usize,
  steps: i32,
  delays: usize,
  delayStep: i32,
  works: usize,
  workStep: i32,
  moneys: usize,
  moneyStep: i32,
): void {
  const kind = kindAt(kindIndex),
    stream = branch(keyHigh, keyLow, trial);
  for (let i = 0; i < n; i++) {
    const bits = mix(stream + GOLDEN * u64(first + i + 1));
    const share = toUniform(bits);
    const failure = elementAt<Failure>(drawn, count++);
    failure.time = farm.horizon * (ageing == 0 ? share : aged(share, ageing, steps));
    failure.kind = kind;
    failure.unit = i32(((mix(bits) >> 32) * u64(kind.units)) >> 32);
    failure.delayHours = getFloat(delays, i * delayStep);
    failure.workHours = getFloat(works, i * workStep);
    failure.money = getFloat(moneys, i * moneyStep);
  }
}

function aged(share: f64, ageing: usize, steps: i32): f64 {
  let low = 0;
  for (let high = steps; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (getFloat(ageing, middle) <= share) low = middle;
    else high = middle;
  }
  return (low + (share - getFloat(ageing, low)) / (getFloat(ageing, low + 1) - getFloat(ageing, low))) / steps;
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
  book(REPAIR_MONEY, failure.money);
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
