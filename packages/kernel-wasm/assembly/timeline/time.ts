// Times are hours from the first of January on which the results start. A warm-up lies before that.
import { getInt } from "../arrays";

export const HOURS_PER_YEAR = 8760;
/** Less than this, of an hour or of a technician, is rounding. */
export const TINY: f64 = 1e-7;
/** Due dates are rounded to whole ticks. */
const TICKS_PER_HOUR: f64 = 1_000_000;
export const TICK: f64 = 1 / TICKS_PER_HOUR;

export const ALL_MONTHS = 0xfff;
const DAYS_IN_MONTH = memory.data<i32>([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

export function hoursInMonth(month: i32): f64 {
  return 24 * getInt(DAYS_IN_MONTH, month);
}

export function startOfYear(time: f64): f64 {
  return Math.floor(time / HOURS_PER_YEAR) * HOURS_PER_YEAR;
}

/** The first moment, from `time` on, that lies in one of these months. */
export function firstTimeIn(months: i32, time: f64): f64 {
  if (months == 0) return Infinity;
  let start = startOfYear(time);
  for (let month = 0; (months & (1 << month)) == 0 || start + hoursInMonth(month) <= time; month = (month + 1) % 12)
    start += hoursInMonth(month);
  return later(start, time);
}

/** Rounded, so that three times four months is a year and not a hair less. */
export function roundedTime(hours: f64): f64 {
  return nearest(hours * TICKS_PER_HOUR) / TICKS_PER_HOUR;
}

// Only the vector instructions choose without a branch, which the processor would often guess wrong.
export function earlier(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function later(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
