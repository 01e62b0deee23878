// A service operation vessel lies at the farm, and lands a free team at any time in the shift that leaves time to work.
// After its endurance it sails to base, stays in port, and sails back, in any weather.
import { Choice, Report, State } from "../../build/layout";
import { vesselAccount } from "./accounts";
import { sendHome } from "./charters";
import { noteChange } from "./dispatch";
import { Event, schedule } from "./event-queue";
import { logBoat } from "./log";
import { Boat, boatAt, farm, Job, moveBoat, moveTeam, NOT_NOW, Place, TAKEN, Team, Vessel } from "./records";
import { assign, disband, embark, formTeam, hasPlaces, lackOfPlaces, poolLacks } from "./teams";
import { earlier, later, TINY } from "./time";
import { fetch, hasTimeFor, sendOver } from "./transfers";
import { awaitCalm, calmSince, calmUntil } from "./weather";

export function sendFromFarm(job: Job, choice: Choice, vessel: Vessel): State {
  const technicians = job.type.technicians;
  if (farm.now >= farm.shiftEnd) return NOT_NOW;
  const calmEnds = endOfWindow(vessel, earlier(farm.shiftEnd, farm.now + vessel.enduranceHours));

  let refusal: State = State.InPort;
  let chosen: Boat | null = null;
  for (let index = 0; index < vessel.count; index++) {
    const boat = boatAt(vessel, index);
    if (boat.place != Place.AtFarm) continue;
    if (boat.landed == 0) boat.allAboardBy = earlier(calmEnds, boat.leavesAt);
    if (!hasTimeFor(boat, job)) {
      if (boat.allAboardBy == farm.shiftEnd) refusal = NOT_NOW;
      else if (boat.allAboardBy < boat.leavesAt) refusal = State.Weather;
    } else if (idleTeam(boat, technicians) || (!poolLacks(vessel, technicians) && hasPlaces(boat, technicians))) {
      if (!chosen || boat.landed < chosen.landed) chosen = boat;
    } else refusal = poolLacks(vessel, technicians) ? State.Crew : lackOfPlaces(boat);
  }
  if (!chosen) return refusal;

  let team = idleTeam(chosen, technicians);
  if (!team) {
    team = formTeam(vessel, technicians, Place.AtFarm);
    embark(team, chosen);
  }
  moveTeam(team, Place.AtFarm, Place.AtSea);
  assign(team, job, choice);
  sendOver(team, chosen);
  countDayOfUse(chosen);
  return TAKEN;
}

/** Now, if it is rough or the calm is under the least window. Only the calm within the shift counts. */
function endOfWindow(vessel: Vessel, limit: f64): f64 {
  const end = calmUntil(vessel.spells, limit);
  if (end < limit) awaitCalm(vessel, end);
  if (vessel.minWindowHours == 0 || end == farm.now) return end;
  const hours = calmUntil(vessel.spells, farm.shiftEnd) - calmSince(vessel.spells, farm.nextShift - 24);
  return hours + TINY < vessel.minWindowHours ? farm.now : end;
}

/** The smallest team aboard that is large enough, and may take another job. */
function idleTeam(boat: Boat, technicians: f64): Team | null {
  if (!isFinite(boat.vessel.jobsPerShift)) return null;
  let best: Team | null = null;
  for (let team = boat.firstTeam; team != null; team = team!.next) {
    const isFree = team.place == Place.AtFarm && team.jobsTaken < boat.vessel.jobsPerShift;
    if (isFree && team.technicians + TINY > technicians && (!best || team.technicians < best.technicians)) best = team;
  }
  return best;
}

function countDayOfUse(boat: Boat): void {
  if (boat.usedUntil > farm.now) return;
  vesselAccount(boat.vessel).usedHours += 24;
  boat.usedUntil = farm.nextShift;
}

export function fetchToFarm(team: Team, boat: Boat): void {
  fetch(team);
  schedule(later(earlier(boat.transferEnds, boat.allAboardBy), farm.now), Event.TeamAboard, team);
}

/** Where a team's jobs are not counted it breaks up, so that its technicians can form teams of other sizes. */
export function comeAboard(team: Team): void {
  const vessel = team.vessel!;
  moveTeam(team, Place.AtSea, Place.AtFarm);
  if (!isFinite(vessel.jobsPerShift)) disband(team);
  sendHome(vessel);
  noteChange();
}

function standDown(boat: Boat): void {
  while (boat.firstTeam) disband(boat.firstTeam!);
}

/** A boat that is let go need not wait for the shift to end, once all its teams are aboard. */
export function standDownIfIdle(boat: Boat): void {
  for (let team = boat.firstTeam; team != null; team = team!.next) if (team.place != Place.AtFarm) return;
  standDown(boat);
}

export function endShiftAtFarm(vessel: Vessel): void {
  for (let index = 0; index < vessel.count; index++) standDown(boatAt(vessel, index));
  sendHome(vessel);
}

/** The boats of a class cut their first stays short by even steps, so that they do not all go to port together. */
export function takeStation(boat: Boat, isFirstStay: bool): void {
  const vessel = boat.vessel;
  moveBoat(boat, Place.AtSea, Place.AtFarm);
  logBoat(Report.ReachesFarm, boat);
  const share = isFirstStay ? 1 - f64(boat.index) / vessel.count : 1;
  boat.leavesAt = farm.now + share * vessel.enduranceHours;
  schedule(boat.leavesAt, Event.PortStep, boat);
  noteChange();
}

export function sailForFarm(boat: Boat): void {
  moveBoat(boat, Place.Base, Place.AtSea);
  logBoat(Report.Sails, boat);
  boat.isHomeward = false;
  schedule(farm.now + boat.vessel.sailHours, Event.PortStep, boat);
}

export function stepPortCall(boat: Boat): void {
  const vessel = boat.vessel;
  if (boat.place == Place.Base) return sailForFarm(boat);
  if (boat.place == Place.AtFarm) {
    assert(boat.landed == 0);
    standDown(boat);
    moveBoat(boat, Place.AtFarm, Place.AtSea);
    logBoat(Report.LeavesFarm, boat);
    boat.isHomeward = true;
    noteChange();
    return schedule(farm.now + vessel.sailHours, Event.PortStep, boat);
  }
  if (!boat.isHomeward) return takeStation(boat, !isFinite(boat.leavesAt));
  moveBoat(boat, Place.AtSea, Place.Base);
  logBoat(Report.Returns, boat);
  schedule(farm.now + vessel.portHours, Event.PortStep, boat);
}
