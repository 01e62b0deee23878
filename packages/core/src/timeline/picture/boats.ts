// Where each boat is, from an event log.
import type { Vessel } from "../../scenario/scenario.ts";
import type { TimelineEvent } from "../events.ts";
import { turn, type Stretch } from "./spans.ts";

export type BoatState = "on order" | "in port" | "at sea" | "at the farm" | "towing";

const STATE_AFTER: Partial<Record<string, BoatState>> = {
  "vessel is ordered": "on order",
  "vessel sails": "at sea",
  "vessel reaches farm": "at the farm",
  "vessel leaves farm": "at sea",
  "vessel returns": "in port",
};

/** A tug's moves are told by those of its job. */
const TUG_STATE_AFTER: Partial<Record<string, BoatState>> = {
  "unhooking starts": "at the farm",
  "tow in starts": "towing",
  "tow out starts": "towing",
  "hook-up starts": "at the farm",
  "is done": "at sea",
};

/** `boat` counts from 1. A boat that is paid for all year starts in port. */
export function movesOf(events: TimelineEvent[], vessel: Vessel, boat: number): Stretch<BoatState>[] {
  const stretches: Stretch<BoatState>[] = vessel.charter ? [] : [{ from: -Infinity, to: Infinity, state: "in port" }];
  const now = () => (stretches.at(-1)?.to === Infinity ? stretches.at(-1)!.state : undefined);
  // A boat that sails for each job or shift is at the farm from the first work of a trip to the last.
  const makesTrips = !vessel.endurance && !vessel.tow;
  const atWork = new Set<string>();
  let lastWork = 0;
  for (const { hour, event, job, unit, ...by } of events) {
    const isOwn = by.vessel === vessel.name && (job === undefined ? (by.boat ?? boat) : by.boat) === boat;
    if (by.vessel !== undefined && atWork.size > 0 && atWork.delete(`${unit} ${job}`)) lastWork = hour;
    if (!isOwn) continue;
    if (event === "vessel leaves") turn(stretches, hour);
    else if (event === "vessel arrives") turn(stretches, hour, now() === "on order" ? "in port" : (now() ?? "in port"));
    else if (makesTrips && event === "work starts") {
      turn(stretches, hour, "at the farm");
      atWork.add(`${unit} ${job}`);
    } else {
      if (makesTrips && event === "vessel returns" && now() === "at the farm") turn(stretches, lastWork, "at sea");
      const state = STATE_AFTER[event] ?? (vessel.tow && TUG_STATE_AFTER[event]);
      if (state) turn(stretches, hour, state);
    }
  }
  return stretches;
}
