// A charter is ordered by the jobs that call for it, or comes on the dates of its campaign. It stays for its charter, or
// until its jobs in hand are done.
import { NONE, Report, State, Way } from "../../build/layout";
import { setHired, vesselAccount } from "./accounts";
import { noteChange } from "./dispatch";
import { cancel, Event, schedule } from "./event-queue";
import { logBoat, logVessel } from "./log";
import { jobsInHand } from "./queues";
import {
  boatAt,
  choiceAt,
  farm,
  Hire,
  inSeason,
  Job,
  jobAt,
  JobType,
  moveBoat,
  Place,
  typeAt,
  Vessel,
  vesselOf,
} from "./records";
import { sailForFarm, standDownIfIdle } from "./service-vessels";
import { ALL_MONTHS, earlier, firstTimeIn, later, TINY } from "./time";

/** Why a vessel cannot be had for a job at all, or NONE. */
export function absenceOf(vessel: Vessel, job: Job): State {
  if (farm.now >= vessel.seasonEnd) return State.OutOfSeason;
  if (vessel.hire == Hire.OnHire) return NONE;
  return vessel.hire == Hire.Overstaying && job.isBegun && vesselOf(job.choice!) == vessel ? NONE : State.Mobilising;
}

export function comesWhenOrdered(vessel: Vessel): bool {
  return vessel.charterHours > 0 && vessel.campaign == 0;
}

/** A job that has another vessel to turn to calls for a charter only once it has been passed over. */
export function needsCharter(type: JobType): bool {
  return type.charterCount > 0 && type.charterCount == type.choiceCount;
}

/** The first of a job's charters whose season lets it come soonest. */
function charterFor(job: Job, ready: f64): Vessel {
  const type = job.type;
  let chosen: Vessel | null = null;
  let leastWait = Infinity;
  for (let i = 0; i < type.choiceCount; i++) {
    const vessel = vesselOf(choiceAt(type, i));
    if (!comesWhenOrdered(vessel)) continue;
    const arrival = later(ready, farm.now + vessel.mobilisationHours);
    const wait = firstTimeIn(vessel.season, arrival) - arrival;
    if (wait >= leastWait) continue;
    leastWait = wait;
    chosen = vessel;
  }
  return chosen!;
}

/** The call is timed so that the vessel comes no sooner than the job's parts, which are there at `ready`. */
export function callCharter(job: Job, ready: f64): void {
  const vessel = charterFor(job, ready);
  if (!comesWhenOrdered(vessel)) return;
  job.charter = vessel;
  job.callsFrom = later(farm.now, ready - vessel.mobilisationHours);
  vessel.calls++;
  reviewBy(vessel, job.callsFrom);
}

export function withdrawCall(job: Job): void {
  job.charter!.calls--;
  job.charter = null;
}

function reviewBy(vessel: Vessel, time: f64): void {
  if (vessel.hire != Hire.Away || vessel.calls == 0 || time >= vessel.reviewAt) return;
  if (isFinite(vessel.reviewAt)) cancel(Event.Review, vessel);
  vessel.reviewAt = time;
  schedule(time, Event.Review, vessel);
}

/** Now if enough jobs call for it, or one that cannot wait. Otherwise the next time at which that could be so. */
function timeToOrder(vessel: Vessel): f64 {
  let calling = 0;
  let time = Infinity;
  for (let i = 0; i < farm.typeCount; i++) {
    const type = typeAt(i);
    if (type.charterCount == 0) continue;
    for (let unit = 0; unit < type.units; unit++) {
      const job = jobAt(type, unit);
      if (job.charter != vessel || !inSeason(type)) continue;
      if (job.callsFrom > farm.now) time = earlier(time, job.callsFrom);
      else if (++calling >= vessel.callAt || job.isBegun || type.asset != NONE) return farm.now;
      else time = earlier(time, job.since + vessel.maxWaitHours);
    }
  }
  return later(time, farm.now);
}

export function review(vessel: Vessel): void {
  vessel.reviewAt = Infinity;
  const time = timeToOrder(vessel);
  if (time > farm.now) return reviewBy(vessel, time);
  // It is not brought in to lie idle until its season opens.
  const soonest = farm.now + vessel.mobilisationHours,
    arrival = firstTimeIn(vessel.season, soonest);
  if (arrival > soonest + TINY) return reviewBy(vessel, arrival - vessel.mobilisationHours);
  vessel.hire = Hire.Ordered;
  vesselAccount(vessel).charters += vessel.count;
  logVessel(Report.IsOrdered, vessel, vessel.count);
  schedule(arrival, Event.Mobilised, vessel);
}

export function arrive(vessel: Vessel): void {
  if (vessel.hired < vessel.count) logVessel(Report.Arrives, vessel, vessel.count - vessel.hired);
  vessel.hire = Hire.OnHire;
  setHired(vessel, vessel.count);
  for (let index = 0; index < vessel.count; index++) {
    const boat = boatAt(vessel, index);
    if (boat.place != Place.OffHire) continue;
    moveBoat(boat, Place.OffHire, Place.Base);
    boat.leavesAt = Infinity;
    if (vessel.way == Way.AtTheFarm) sailForFarm(boat);
  }
  schedule(farm.now + vessel.charterHours, Event.CharterEnds, vessel);
  noteChange();
}

/** A campaign that finds the vessel still there starts its charter afresh. Each campaign pays to mobilise. */
function startCampaign(vessel: Vessel): void {
  if (vessel.hire == Hire.OnHire) cancel(Event.CharterEnds, vessel);
  vesselAccount(vessel).charters += vessel.count;
  arrive(vessel);
}

/** Seasons open and close as a month starts, and campaigns begin. */
export function turnMonth(vessel: Vessel): void {
  vessel.seasonEnd = firstTimeIn(ALL_MONTHS & ~vessel.season, farm.now);
  if (vessel.campaign & (1 << farm.month)) startCampaign(vessel);
  sendHome(vessel);
  reviewBy(vessel, farm.now);
}

export function endCharter(vessel: Vessel): void {
  vessel.hire = Hire.Overstaying;
  sendHome(vessel);
  noteChange();
}

/** Once the charter is over, lets go the boats that no job in hand needs. */
export function sendHome(vessel: Vessel): void {
  if (vessel.hire == Hire.Overstaying) releaseBoats(vessel);
}

function releaseBoats(vessel: Vessel): void {
  const needed = farm.now < vessel.seasonEnd ? jobsInHand(vessel) : 0;
  for (let index = vessel.count - 1; index >= 0 && vessel.hired > needed; index--) {
    const boat = boatAt(vessel, index);
    if (vessel.way == Way.AtTheFarm) standDownIfIdle(boat);
    if (boat.place == Place.OffHire || boat.teamCount > 0) continue;
    if (vessel.way == Way.AtTheFarm) cancel(Event.PortStep, boat);
    else assert(boat.place == Place.Base);
    boat.place = Place.OffHire;
    logBoat(Report.Leaves, boat);
    setHired(vessel, vessel.hired - 1);
  }
  if (vessel.hired > 0) return;
  vessel.hire = Hire.Away;
  reviewBy(vessel, farm.now);
}
