// What happens when a part reaches the age for its renewal, or the end of its life.
import { Amounts, Damage, Outcome } from "../../build/layout";
import { mix, toUniform } from "../random";
import { firstTurbineOf, setDamage } from "./amounts";
import { strike } from "./failures";
import { ageOf, bitsOf, dueAge, renew, stopPart, watch } from "./parts";
import { farm, jobAt, Part } from "./records";
import { drop, fallDueOn } from "./tasks";
import { TICK } from "./time";

const damage = changetype<Damage>(memory.data(offsetof<Damage>(), 16));

export function inspect(part: Part): void {
  part.isWatched = false;
  if (part.stops > 0) return;
  const age = ageOf(part) + TICK;
  if (age >= dueAge(part)) {
    part.isDue = true;
    const job = jobAt(part.life.task!, part.unit);
    if (job.owed == 0) fallDueOn(job);
  } else if (age >= part.failsAt) fail(part);
  watch(part);
}

/** A life ends when the fault can first be seen, so any notice runs from then. */
function fail(part: Part): void {
  const life = part.life,
    task = life.task,
    bits = mix(bitsOf(part));
  const isDetected = toUniform(bits) < life.detectedShare;
  const type = isDetected ? life.detected : life.mode;
  if (type) {
    if (part.failures == life.rounds) {
      farm.outcome = Outcome.LacksAmounts;
      return stopPart(part, 1);
    }
    const index = part.failures++ * type.units + part.unit;
    setDamage(damage, type, changetype<Amounts>(isDetected ? life.detectedAmounts : life.amounts), index, farm.year);
    strike(damage, firstTurbineOf(type, part.unit, u32(mix(bits))));
  } else renew(part);
  if (task) drop(jobAt(task, part.unit));
}
