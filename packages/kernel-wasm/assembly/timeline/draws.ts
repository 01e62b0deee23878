// Failures are drawn beforehand for the whole horizon, and one that finds its turbine stopped is passed over. That is
// exactly a rate per running hour. It also gives two variants the same failures at the same times: a higher rate only adds some.
import { Amounts, FailureDraw } from "../../build/layout";
import { getFloat, getInt, setInt } from "../arrays";
import { invertOnce } from "../counts";
import { branch, GOLDEN, mix, toUniform } from "../random";
import { Failure, setAmounts } from "./amounts";
import { bytesOf, elementAt, farm, typeAt } from "./records";
import { HOURS_PER_YEAR } from "./time";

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
    failure.type = type;
    failure.unit = i32(((place >> 32) * u64(type.units)) >> 32);
    failure.section = u32(place);
    setAmounts(failure, changetype<Amounts>(draw.amounts), i, year);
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
  const perHour = (count * 0.999999) / (farm.horizon - farm.start);
  for (let i = 0; i < count; i++) {
    const above = i32((elementAt<Failure>(drawn, i).time - farm.start) * perHour) + 1;
    setInt(buckets, above, getInt(buckets, above) + 1);
  }
  for (let i = 1; i < count; i++) setInt(buckets, i, getInt(buckets, i) + getInt(buckets, i - 1));
  for (let i = 0; i < count; i++) {
    const failure = elementAt<Failure>(drawn, i);
    const bucket = i32((failure.time - farm.start) * perHour);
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
