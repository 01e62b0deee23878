// What happens when a part reaches the age for its renewal, or the end of its life.
import { mix, toUniform } from "../random";
import { Failure, setAmounts } from "./amounts";
import { strike } from "./failures";
import { drop, fallDueOn } from "./jobs";
import { ageOf, bitsOf, dueAge, renew, stopPart, watch } from "./parts";
import { farm, jobAt, Part, TICK } from "./records";

const failure = changetype<Failure>(memory.data(offsetof<Failure>(), 16));

export function inspect(part: Part): void {
  part.isWatched = false;
  if (part.stops > 0) return;
  const age = ageOf(part) + TICK;
  if (age >= dueAge(part)) {
    part.isDue = true;
    const job = jobAt(part.wear.task!, part.unit);
    if (job.owed == 0) fallDueOn(job);
  } else if (age >= part.life) fail(part);
  watch(part);
}

function fail(part: Part): void {
  const wear = part.wear,
    task = wear.task;
  const isDetected = toUniform(mix(bitsOf(part))) < wear.detectedShare;
  const kind = isDetected ? wear.detected : wear.mode;
  if (kind) {
    if (part.failures == wear.rounds) {
      farm.lacksAmounts = true;
      return stopPart(part, 1);
    }
    const index = part.failures++ * kind.units + part.unit;
    setAmounts(failure, isDetected ? wear.detectedAmounts : wear.amounts, index, farm.year);
    failure.kind = kind;
    failure.unit = part.unit;
    // Until it is mended it ages no more, even if its turbine runs on at a derate.
    stopPart(part, 1);
    strike(failure);
  } else renew(part);
  if (task) drop(jobAt(task, part.unit));
}
