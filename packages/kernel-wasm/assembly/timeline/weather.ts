// The weather is a pool of years, and a trial is a list of picks from it. For each hour of the pool, a vessel's
// `spells` hold the hours left of that spell within its year: positive where it is calm, and negative where it is rough.
import { getFloat, getInt } from "../arrays";
import { cancel, Event, schedule } from "./event-queue";
import { farm, Vessel } from "./records";
import { earlier, HOURS_PER_YEAR, later, TINY } from "./time";

let picks: usize = 0;
let yearsBefore = 0;
let energy: usize = 0;

/** `picked` runs from the warm-up to two years past the horizon. Each year of `cumulativeEnergy` has 8761 values, from 0. */
export function setWeather(picked: usize, warmUpYears: i32, cumulativeEnergy: usize): void {
  picks = picked;
  yearsBefore = warmUpYears;
  energy = cumulativeEnergy;
}

export function energyOfYear(year: i32): usize {
  return energy + usize(getInt(picks, yearsBefore + year)) * (HOURS_PER_YEAR + 1) * 8;
}

/** One turbine's energy from the start of the year. */
export function energyAt(year: usize, hours: f64): f64 {
  const hour = i32(hours);
  const before = getFloat(year, hour);
  return before + (hours - hour) * (getFloat(year, hour + 1) - before);
}

/** How long the spell that holds `time` lasts from the start of that hour, with a minus sign if it is rough. */
export function spellHours(spells: usize, time: f64): f64 {
  if (spells == 0) return Infinity;
  const hour = u32(i32(Math.floor(time)) + yearsBefore * HOURS_PER_YEAR),
    year = hour / HOURS_PER_YEAR;
  return load<i16>(spells + ((usize(getInt(picks, year)) - year) * HOURS_PER_YEAR + hour) * 2);
}

/** Where the window that `longestCalm` last found starts. */
export let windowStart: f64 = 0;

/** The length of the longest unbroken calm between two times. Of equals, the first. */
export function longestCalm(spells: usize, from: f64, to: f64): f64 {
  let longest = 0.0;
  windowStart = from;
  for (let at = from, start = from; at < to;) {
    const hours = spellHours(spells, at);
    at = earlier(Math.floor(at) + Math.abs(hours), to);
    if (hours < 0) start = at;
    else if (at - start > longest) {
      longest = at - start;
      windowStart = start;
    }
  }
  return longest;
}

/** When the present calm ends, which is now if it is rough. It looks no further than `limit`. */
export function calmUntil(spells: usize, limit: f64): f64 {
  let until = farm.now;
  while (until < limit) {
    // The picks run out, and what happens so long after the horizon is of no account.
    if (until > farm.horizon + HOURS_PER_YEAR) return limit;
    const hours = spellHours(spells, until);
    if (hours < 0) return until;
    until = Math.floor(until) + hours;
  }
  return limit;
}

/** When the present calm began, or `from` if that is later. */
export function calmSince(spells: usize, from: f64): f64 {
  let start = from;
  for (let at = from; at <= farm.now;) {
    const hours = spellHours(spells, at);
    at = Math.floor(at) + Math.abs(hours);
    if (hours < 0) start = at;
  }
  return start;
}

/** Has the waiting jobs offered again when the rough spell that holds `time` is over. */
export function awaitCalm(vessel: Vessel, time: f64): void {
  const calm = Math.floor(time) - spellHours(vessel.spells, time);
  assert(calm > farm.now);
  if (calm >= vessel.wakeAt) return;
  if (isFinite(vessel.wakeAt)) cancel(Event.Calm, vessel);
  vessel.wakeAt = calm;
  schedule(calm, Event.Calm, vessel);
}

/** Whether a vessel that works round the clock has a window of so many hours from now. If not, it awaits the next. */
export function hasWindow(vessel: Vessel, hours: f64): bool {
  const needed = farm.now + later(hours, vessel.minWindowHours - TINY);
  const until = calmUntil(vessel.spells, needed);
  if (until < needed) awaitCalm(vessel, until);
  return until == needed;
}
