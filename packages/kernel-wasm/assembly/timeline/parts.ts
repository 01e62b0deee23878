// The ages of parts that wear out. A part ages while its turbine runs, and a shared one while none of its own asset's
// modes stops it. Its entry in the event queue is the soonest that it can fail or fall due: stops in between put that off.
import { Report } from "../../build/layout";
import { ageAtFailure } from "../life";
import { GOLDEN, mix, toUniform } from "../random";
import { cancel, Event, schedule } from "./event-queue";
import { logJob } from "./log";
import { elementAt, farm, jobAt, Life, lifeAt, Part } from "./records";
import { earlier, HOURS_PER_YEAR, later, roundedTime } from "./time";

export function partAt(life: Life, unit: i32): Part {
  return elementAt<Part>(life.parts, unit);
}

/** Two variants give the nth part in one place the same random number, and so the same life. */
export function bitsOf(part: Part): u64 {
  return mix(mix(part.life.stream + GOLDEN * u64(part.unit)) + GOLDEN * u64(part.fitted));
}

export function ageOf(part: Part): f64 {
  return part.stops > 0 ? part.age : part.age + (farm.now - part.since);
}

/** The age at which its task falls due, unless it has done so already. */
export function dueAge(part: Part): f64 {
  const task = part.life.task;
  return task && !part.isDue ? task.everyHours : Infinity;
}

export function watch(part: Part): void {
  if (part.isWatched || part.stops > 0) return;
  const time = roundedTime(farm.now + earlier(part.failsAt, dueAge(part)) - ageOf(part));
  part.isWatched = time < farm.horizon;
  if (part.isWatched) schedule(later(time, farm.now), Event.Wears, part);
}

export function fit(part: Part, ageYears: f64): void {
  const life = part.life;
  if (part.isWatched) cancel(Event.Wears, part);
  part.isWatched = part.isDue = false;
  part.fitted++;
  part.age = ageYears * HOURS_PER_YEAR;
  part.since = farm.now;
  part.failsAt = ageAtFailure(life.table, life.scale, ageYears, toUniform(bitsOf(part))) * HOURS_PER_YEAR;
  watch(part);
}

export function renew(part: Part): void {
  logJob(Report.IsAsNew, jobAt(part.life.mode, part.unit), 0);
  fit(part, 0);
}

/** `change` is 1 as a stop begins, and -1 as it ends. */
export function stopPart(part: Part, change: i32): void {
  part.age = ageOf(part);
  part.since = farm.now;
  part.stops += change;
  watch(part);
}

/** `asset` is the first mode of a shared asset, or NONE for the parts that are a turbine's own. */
export function stopParts(asset: i32, unit: i32, change: i32): void {
  for (let i = 0; i < farm.lifeCount; i++) if (lifeAt(i).mode.asset == asset) stopPart(partAt(lifeAt(i), unit), change);
}

/** Ages start when the warm-up ends. */
export function startAgeing(): void {
  for (let i = 0; i < farm.lifeCount; i++) {
    const life = lifeAt(i);
    for (let unit = 0; unit < life.mode.units; unit++) stopPart(partAt(life, unit), -1);
  }
}
