// Shift work. It is planned once, as the shift starts: each team gets one job, and its vessel takes the day's longest calm.
import { getFloat, setFloat } from "../arrays";
import { DONE, KNOCK_OFF, ON_SITE, SAIL, schedule, TRIP_OVER } from "./agenda";
import { blame, bookVessel, USED_HOURS } from "./books";
import { sendHome, serves } from "./charters";
import { begin, pauseWork, startWork } from "./jobs";
import { logVessel, RETURNS, SAILS } from "./log";
import { BY_SHIFT, dequeue, enqueue, offer, TAKEN } from "./queues";
import {
  CREW,
  earlier,
  farm,
  Job,
  later,
  MOBILISING,
  NO_SEAT,
  SHIFT,
  TINY,
  TRAVEL,
  Vessel,
  vesselAt,
  WEATHER,
} from "./records";
import { longestCalm, windowStart } from "./weather";

let shiftEnd: f64 = 0;

export function planShift(nextShift: f64): void {
  shiftEnd = earlier(farm.now + farm.shiftLength, nextShift);
  offer(BY_SHIFT, board);
  for (let v = 0; v < farm.vesselCount; v++) {
    const vessel = vesselAt(v);
    if (!vessel.aboard) continue;
    bookVessel(vessel, USED_HOURS, 24 * vessel.busy);
    if (vessel.sailAt == farm.now) sail(vessel);
    else schedule(vessel.sailAt, SAIL, vessel);
  }
}

function board(job: Job): i32 {
  const team = job.kind.team,
    vessel = job.kind.vessel!;
  if (!serves(vessel, job)) return MOBILISING;
  if (vessel.plannedAt != farm.now) planTrip(vessel);
  if (vessel.backBy - vessel.sailAt < 2 * vessel.tripHours + TINY) return WEATHER;
  if (team > farm.freeCrew + TINY) return CREW;
  if (!takeSeats(vessel, team)) return NO_SEAT;

  farm.freeCrew -= team;
  vessel.crew += team;
  job.nextAboard = vessel.aboard;
  vessel.aboard = job;
  if (job.begun) dequeue(job);
  else begin(job);
  if (vessel.sailAt > farm.now) blame(job, WEATHER);
  return TAKEN;
}

function planTrip(vessel: Vessel): void {
  const hours = longestCalm(vessel.spells, farm.now, shiftEnd);
  vessel.plannedAt = farm.now;
  vessel.sailAt = windowStart;
  vessel.backBy = earlier(windowStart + hours, shiftEnd);
  vessel.firstOpenBoat = 0;
  vessel.crew = 0;
}

/** A team stays together, in the first boat that has room. */
function takeSeats(vessel: Vessel, team: f64): bool {
  let boat = vessel.firstOpenBoat;
  while (boat < vessel.busy && getFloat(vessel.seatsLeft, boat) + TINY < team) boat++;
  if (boat == vessel.hired) return false;
  if (boat == vessel.busy) setFloat(vessel.seatsLeft, vessel.busy++, vessel.seats);
  setFloat(vessel.seatsLeft, boat, getFloat(vessel.seatsLeft, boat) - team);
  while (
    vessel.firstOpenBoat < vessel.busy &&
    getFloat(vessel.seatsLeft, vessel.firstOpenBoat) + TINY < vessel.smallestTeam
  )
    vessel.firstOpenBoat++;
  return true;
}

export function sail(vessel: Vessel): void {
  logVessel(SAILS, vessel, vessel.busy, vessel.crew);
  for (let job = vessel.aboard; job != null; job = job!.nextAboard) blame(job, TRAVEL);
  schedule(farm.now + vessel.tripHours, ON_SITE, vessel);
}

/** Afterwards only the jobs that will not be done today are still on the vessel's list. */
export function dropTeams(vessel: Vessel): void {
  const knockOff = vessel.backBy - vessel.tripHours,
    hours = knockOff - farm.now;
  let last = farm.now;
  let job = vessel.aboard;
  vessel.aboard = null;
  while (job) {
    const next = job.nextAboard;
    startWork(job);
    const until = earlier(farm.now + job.workLeft, knockOff);
    last = later(last, until);
    job.workLeft -= hours;
    if (job.workLeft < TINY) schedule(until, DONE, job);
    else {
      job.nextAboard = vessel.aboard;
      vessel.aboard = job;
    }
    job = next;
  }
  if (vessel.aboard) schedule(knockOff, KNOCK_OFF, vessel);
  schedule(earlier(last + vessel.tripHours, vessel.backBy), TRIP_OVER, vessel);
}

export function fetchTeams(vessel: Vessel): void {
  for (let job = vessel.aboard; job != null; job = job!.nextAboard) {
    pauseWork(job, SHIFT);
    enqueue(job);
  }
  vessel.aboard = null;
}

export function endTrip(vessel: Vessel): void {
  logVessel(RETURNS, vessel, vessel.busy, vessel.crew);
  farm.freeCrew += vessel.crew;
  vessel.busy = 0;
  sendHome(vessel);
}
