// Failures are drawn beforehand for the whole horizon, and one that finds its turbine stopped is passed over. That is
// exactly a rate per running hour. It also gives two variants the same failures at the same times: a higher rate only adds some.
import { Amounts, Damage, FailureDraw } from "../../build/layout";
import { getFloat, getInt, setInt } from "../arrays";
import { invertOnce } from "../counts";
import { branch, GOLDEN, mix, toUniform } from "../random";
import { firstTurbineOf, setDamage } from "./amounts";
import { bytesOf, elementAt, farm, typeAt } from "./records";
import { HOURS_PER_YEAR } from "./time";

/** It is as large as one vector, which is how it is moved. */
@unmanaged
export class Failure {
  time: f64;
  damage: Damage;
  firstTurbine: i32;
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
  return 2 * bytesOf<Failure>(failures + 2) + usize(failures + 2) * 4;
}

/** `address` must hold zeros. */
export function openFailures(address: usize, failures: i32): void {
  drawn = address;
  inOrder = drawn + bytesOf<Failure>(failures + 2);
  buckets = inOrder + bytesOf<Failure>(failures + 2);
  count = 0;
}

export function drawFailures(draw: FailureDraw): void {
  const type = typeAt(draw.type),
    stream = branch(draw.keyHigh, draw.keyLow, draw.trial);
  for (let i = 0; i < draw.count; i++) {
    const bits = mix(stream + GOLDEN * u64(draw.first + i + 1));
    const share = toUniform(bits);
    const time = draw.from + (draw.timing == 0 ? draw.hours * share : timeOf(share, draw.timing, draw.knots));
    if (time >= farm.horizon) continue;
    const year = max(i32(time), 0) / HOURS_PER_YEAR;
    if (draw.kept != 0 && toUniform(mix(bits + GOLDEN)) >= getFloat(draw.kept, year)) continue;
    const failure = elementAt<Failure>(drawn, count++),
      place = mix(bits);
    failure.time = time;
    failure.firstTurbine = firstTurbineOf(type, i32(((place >> 32) * u64(type.units)) >> 32), u32(place));
    failure.damage = elementAt<Damage>(draw.damages, draw.isFixed ? year : i);
    if (failure.damage.type == 0) setDamage(failure.damage, type, changetype<Amounts>(draw.amounts), i, year);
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

function bucketOf(index: i32, perHour: f64): i32 {
  return i32((elementAt<Failure>(drawn, index).time - farm.start) * perHour);
}

function moveFailure(from: usize, index: i32, to: i32): void {
  v128.store(inOrder + bytesOf<Failure>(to), v128.load(from + bytesOf<Failure>(index)));
}

/** Gives the first of them in order of time. Times are spread evenly enough for a bucket to hold about one. */
export function sortFailures(): Failure {
  const perHour = (count * 0.999999) / (farm.horizon - farm.start);
  for (let i = 0; i < count; i++) {
    const above = bucketOf(i, perHour) + 1;
    setInt(buckets, above, getInt(buckets, above) + 1);
  }
  for (let i = 1; i < count; i++) setInt(buckets, i, getInt(buckets, i) + getInt(buckets, i - 1));
  for (let i = 0; i < count; i++) {
    const bucket = bucketOf(i, perHour);
    moveFailure(drawn, i, getInt(buckets, bucket));
    setInt(buckets, bucket, getInt(buckets, bucket) + 1);
  }
  // The slot after the last holds the one that is being put in its place.
  for (let i = 1; i < count; i++) {
    const time = elementAt<Failure>(inOrder, i).time;
    if (elementAt<Failure>(inOrder, i - 1).time <= time) continue;
    moveFailure(inOrder, i, count);
    let at = i;
    for (; at > 0 && elementAt<Failure>(inOrder, at - 1).time > time; at--) moveFailure(inOrder, at - 1, at);
    moveFailure(inOrder, count, at);
  }
  elementAt<Failure>(inOrder, count).time = Infinity;
  return elementAt<Failure>(inOrder, 0);
}
