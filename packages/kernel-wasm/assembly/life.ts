// The life of a part that wears out. Its table holds ln(age) at even steps of ln(cumulative hazard), and is read along
// straight lines, beyond its ends too. A Weibull life is one such line. After the table comes ln(longest life), which
// is infinite unless the life is fixed or capped.
import { getFloat } from "./arrays";

// `LIFE_TABLE` in src/exports.ts repeats these.
const FIRST_LOG_HAZARD: f64 = -14;
const STEPS_PER_UNIT: f64 = 32;
const SIZE = 545;

/** The age at which the cumulative hazard reaches `hazard`. */
export function ageAtHazard(table: usize, hazard: f64): f64 {
  const position = (Math.log(hazard) - FIRST_LOG_HAZARD) * STEPS_PER_UNIT;
  const cell = i32(Math.min(Math.max(position, 0), SIZE - 2));
  const left = getFloat(table, cell);
  return Math.exp(Math.min(left + (position - cell) * (getFloat(table, cell + 1) - left), getFloat(table, SIZE)));
}

/** The cumulative hazard up to `age`, so that a part lasts that long with the chance e^−hazard. It may be infinite. */
export function hazardAtAge(table: usize, age: f64): f64 {
  if (age <= 0) return 0;
  const logAge = Math.log(age);
  if (logAge > getFloat(table, SIZE)) return Infinity;
  let cell = 0;
  for (let last = SIZE - 2; cell < last;) {
    const middle = (cell + last + 1) >> 1;
    if (getFloat(table, middle) < logAge) cell = middle;
    else last = middle - 1;
  }
  const left = getFloat(table, cell);
  const rise = getFloat(table, cell + 1) - left;
  // A level end of the table is a floor, or a fixed life.
  if (rise == 0) return logAge > left ? Infinity : 0;
  return Math.exp(FIRST_LOG_HAZARD + (cell + (logAge - left) / rise) / STEPS_PER_UNIT);
}

/** As `ageAtFailure`, for a caller that knows the hazard which the part has come through. */
export function ageAfterHazard(table: usize, scale: f64, hazard: f64, uniform: f64): f64 {
  return isFinite(hazard) ? scale * ageAtHazard(table, hazard - Math.log(uniform)) : 0;
}

/**
 * The age at which a part fails, given that it has lasted until `age`. Both are in years, and `scale` is the trial's
 * factor on the life. A lower `uniform` gives a longer life.
 */
export function ageAtFailure(table: usize, scale: f64, age: f64, uniform: f64): f64 {
  return Math.max(age, ageAfterHazard(table, scale, hazardAtAge(table, age / scale), uniform));
}
