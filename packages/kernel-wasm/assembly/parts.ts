// The annual engine's parts that wear out: each is followed through the horizon, and its events are counted by year.
// A draw depends only on the mode, the trial, the turbine and how many parts it has had, so variants stay paired.
import { getFloat, getInt, setInt } from "./arrays";
import { ageAfterHazard, hazardAtAge } from "./life";
import { branch, GOLDEN, mix, toUniform } from "./random";

// `PART_EVENTS` in src/exports.ts repeats these.
const FAILURE = 0,
  DETECTED = 1,
  RENEWAL = 2,
  EVENTS = 3;
/** In years. What falls on a year's end, but for rounding, belongs to the next year; and a renewal wins a tie. */
const SLACK = 1e-9;

/**
 * `scales` and `detected` hold a value for each trial. `counts` must be zeroed, and holds `n` counts for each event of
 * each year in turn. A part that is renewed only when it fails has an infinite `renewalAge`.
 */
export function followParts(
  table: usize,
  scales: usize,
  detected: usize,
  parts: i32,
  startAge: f64,
  renewalAge: f64,
  horizon: f64,
  keyHigh: u32,
  keyLow: u32,
  firstTrial: u32,
  counts: usize,
  n: i32,
): void {
  let scale: f64 = NaN;
  let startHazard: f64 = 0;
  // The chances that the first part, and a later one, last for as long as matters. Most do, and need no logarithm.
  let firstLasts: f64 = 0,
    laterLasts: f64 = 0;
  for (let trial = 0; trial < n; trial++) {
    if (getFloat(scales, trial) != scale) {
      scale = getFloat(scales, trial);
      startHazard = hazardBefore(table, scale, startAge);
      firstLasts = Math.exp(startHazard - hazardBefore(table, scale, Math.min(renewalAge, startAge + horizon)));
      laterLasts = Math.exp(-hazardBefore(table, scale, Math.min(renewalAge, horizon)));
    }
    const share = getFloat(detected, trial);
    const stream = branch(keyHigh, keyLow, firstTrial + trial);
    for (let part = 0; part < parts; part++) {
      let state = mix(stream + GOLDEN * u64(part));
      for (let time = 0.0, age = startAge, hazard = startHazard, lasts = firstLasts; ;) {
        state += GOLDEN;
        const bits = mix(state);
        const uniform = toUniform(bits);
        const isRenewed = uniform <= lasts || age >= renewalAge - SLACK;
        const end = isRenewed ? renewalAge : ageAfterHazard(table, scale, hazard, uniform);
        time += Math.max(end - age, 0);
        if (!(time < horizon - SLACK)) break;
        const failure = share > 0 && toUniform(mix(bits)) < share ? DETECTED : FAILURE;
        const cell = (i32(time + SLACK) * EVENTS + (isRenewed ? RENEWAL : failure)) * n + trial;
        setInt(counts, cell, getInt(counts, cell) + 1);
        age = hazard = 0;
        lasts = laterLasts;
      }
    }
  }
}

function hazardBefore(table: usize, scale: f64, age: f64): f64 {
  return hazardAtAge(table, (age - SLACK) / scale);
}
