// The weather is a pool of years, and a trial is a list of picks from it. For each hour of the pool, a vessel's
// `spells` hold the hours left of that spell within its year: positive where it is calm, and negative where it is rough.
import { getFloat, getInt } from "../arrays";
import { earlier, farm, HOURS_PER_YEAR, later, TINY } from "./records";

let picks: usize = 0;
let energy: usize = 0;

/** `picked` runs two years past the horizon. Each year of `cumulativeEnergy` has 8761 values, from 0. */
export function setWeather(picked: usize, cumulativeEnergy: usize): void {
  picks = picked;
  energy = cumulativeEnergy;
}

export function energyOfYear(year: i32): usize {
  return energy + usize(getInt(picks, year)) * (HOURS_PER_YEAR + 1) * 8;
}

/** One turbine's energy from the start of the year. */
export function energyAt(year: usize, hours: f64): f64 {
  const hour = i32(hours);
  const before = getFloat(year, hour);
  return before + (hours - hour) * (getFloat(year, hour + 1) - before);
}

/** When the spell that holds `time` ends, with a minus sign if it is rough. */
export function spellEnd(spells: usize, time: f64): f64 {
  if (spells == 0) return Infinity;
  const hour = u32(i32(time)),
    year = hour / HOURS_PER_YEAR;
  const left = i32(load<i16>(spells + ((usize(getInt(picks, year)) - year) * HOURS_PER_YEAR + hour) * 2));
  return left > 0 ? i32(hour) + left : left - i32(hour);
}

/** Where the window that `longestCalm` last found starts. */
export let windowStart: f64 = 0;

/** The length of the longest unbroken calm between two times. Of equals, the first. */
export function longestCalm(spells: usize, from: f64, to: f64): f64 {
  let longest = 0.0;
  windowStart = from;
  for (let at = from, start = from; at < to;) {
    const end = spellEnd(spells, at);
    at = earlier(Math.abs(end), to);
    if (end < 0) start = at;
    else if (at - start > longest) {
      longest = at - start;
      windowStart = start;
    }
  }
  return longest;
}

/** The first time from now on that is followed by more than `hours` of calm, or else the horizon. */
export function nextCalm(spells: usize, hours: f64): f64 {
  let start = farm.now;
  for (let at = start; at < farm.horizon + hours;) {
    const end = spellEnd(spells, at);
    at = Math.abs(end);
    if (end < 0) start = at;
    else if (at - start > hours + TINY) return start;
  }
  return later(start, farm.horizon);
}
