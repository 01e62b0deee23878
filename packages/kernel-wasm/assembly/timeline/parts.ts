// The ages of parts that wear out. A part ages while its turbine runs, and a shared one while none of its own asset's
// modes stops it. Its entry in the agenda is the soonest that it can fail or fall due: stops in between put that off.
import { ageAtFailure } from "../life";
import { GOLDEN, mix, toUniform } from "../random";
import { cancel, schedule, WEARS } from "./agenda";
import { IS_AS_NEW, logJob } from "./log";
import { earlier, elementAt, farm, HOURS_PER_YEAR, jobAt, later, Part, roundedTime, Wear } from "./records";

export function partAt(wear: Wear, unit: i32): Part {
  return elementAt<Part>(wear.parts, unit);
}

/** Two variants give the nth part in one place the same random number, and so the same life. */
export function bitsOf(part: Part): u64 {
  return mix(mix(part.wear.stream + GOLDEN * u64(part.unit)) + GOLDEN * u64(part.fitted));
}

export function ageOf(part: Part): f64 {
  return part.stops > 0 ? part.age : part.age + (farm.now - part.since);
}

/** The age at which its task falls due, unless it has done so already. */
export function dueAge(part: Part): f64 {
  const task = part.wear.task;
  return task && !part.isDue ? task.everyHours : Infinity;
}

export function watch(part: Part): void {
  if (part.isWatched || part.stops > 0) return;
  const time = roundedTime(farm.now + earlier(part.life, dueAge(part)) - ageOf(part));
  part.isWatched = time < farm.horizon;
  if (part.isWatched) schedule(later(time, farm.now), WEARS, part);
}

export function fit(part: Part, ageYears: f64): void {
  const wear = part.wear;
  if (part.isWatched) cancel(WEARS, part);
  part.isWatched = part.isDue = false;
  part.fitted++;
  part.age = ageYears * HOURS_PER_YEAR;
  part.since = farm.now;
  part.life = ageAtFailure(wear.table, wear.scale, ageYears, toUniform(bitsOf(part))) * HOURS_PER_YEAR;
  watch(part);
}

export function renew(part: Part): void {
  logJob(IS_AS_NEW, jobAt(part.wear.mode, part.unit), 0);
  fit(part, 0);
}

/** `change` is 1 as a stop begins, and -1 as it ends. */
export function stopPart(part: Part, change: i32): void {
  part.age = ageOf(part);
  part.since = farm.now;
  part.stops += change;
  watch(part);
}

/** What `stopParts` takes for the parts that are a turbine's own. */
export const TURBINE = -1;

/** `asset` is the first mode of a shared asset, or TURBINE. */
export function stopParts(asset: i32, unit: i32, change: i32): void {
  let wear = farm.wears;
  while (wear) {
    if (wear.asset == asset) stopPart(partAt(wear, unit), change);
    wear = wear.next;
  }
}
