// A crew boat leaves its base once a shift, in the shift's longest calm, with the jobs that were waiting as it began.
import { Choice, NONE, Report, State } from "../../build/layout";
import { setState, vesselAccount } from "./accounts";
import { absenceOf, sendHome } from "./charters";
import { isTeamAwaited } from "./dispatch";
import { Event, schedule } from "./event-queue";
import { leastWork } from "./jobs";
import { logBoat } from "./log";
import { nextRepair, nextTask, skipTask, walkRepairs, walkTasks } from "./queues";
import {
  Boat,
  boatAt,
  choiceAt,
  farm,
  Job,
  moveBoat,
  moveTeam,
  Phase,
  Place,
  TAKEN,
  Team,
  Vessel,
  vesselOf,
} from "./records";
import { assign, disembark, embark, emptyBoat, formTeam, hasPlaces, lackOfPlaces, poolLacks, spare } from "./teams";
import { earlier, later, TINY } from "./time";
import { isTowedAway } from "./tow";
import { fetch, hasTimeFor, lastAboard, planFetches, planLanding, recallTime, sendOver } from "./transfers";
import { deferVisit, enterVisit, isQuietDay } from "./visits";
import { longestCalm, windowStart } from "./weather";

export function board(job: Job, choice: Choice, vessel: Vessel): State {
  const technicians = job.type.technicians;
  if (vessel.plannedAt != farm.now) chooseWindow(vessel);
  if (hoursAtFarm(vessel) < 2 * vessel.transferHours + leastWork(job)) return State.Weather;
  if (poolLacks(vessel, technicians)) return State.Crew;
  const unbroken = job.type.isUnbroken ? leastWork(job) : 0;
  const boat = technicians < vessel.smallestRefused ? boatFor(vessel, technicians, unbroken) : null;
  if (!boat) {
    if (unbroken == 0) vessel.smallestRefused = earlier(vessel.smallestRefused, technicians);
    return lackOfPlaces(boatAt(vessel, 0));
  }

  const team = formTeam(vessel, technicians, Place.Base);
  embark(team, boat);
  assign(team, job, choice);
  boat.longestUnbroken = later(boat.longestUnbroken, unbroken);
  vessel.isLoading = true;
  if (vessel.sailAt > farm.now) setState(job, State.Weather);
  return TAKEN;
}

function chooseWindow(vessel: Vessel): void {
  const hours = longestCalm(vessel.spells, farm.now, farm.shiftEnd);
  vessel.plannedAt = farm.now;
  vessel.sailAt = windowStart;
  vessel.backBy = hours + TINY < vessel.minWindowHours ? windowStart : earlier(windowStart + hours, farm.shiftEnd);
  vessel.nextBoat = 0;
  vessel.smallestRefused = Infinity;
}

function hoursAtFarm(vessel: Vessel): f64 {
  return vessel.backBy - vessel.sailAt - 2 * vessel.sailHours;
}

/** Even the team that is landed last and fetched first must have time to work, and for all of any unbroken job. */
function canTake(boat: Boat, technicians: f64, unbroken: f64): bool {
  if (boat.place != Place.Base || !hasPlaces(boat, technicians)) return false;
  const transfers = 2 * (boat.teamCount + 1) * boat.vessel.transferHours;
  return hoursAtFarm(boat.vessel) >= transfers + later(later(unbroken, boat.longestUnbroken), TINY);
}

/** Teams are dealt to the boats in turn. */
function boatFor(vessel: Vessel, technicians: f64, unbroken: f64): Boat | null {
  for (let tried = 0; tried < vessel.count; tried++) {
    const boat = boatAt(vessel, vessel.nextBoat);
    if (++vessel.nextBoat == vessel.count) vessel.nextBoat = 0;
    if (canTake(boat, technicians, unbroken)) return boat;
  }
  return unbroken == 0 ? makeRoom(vessel, technicians) : null;
}

/** Spreading teams must not leave a large one ashore, so a smaller one changes boats if that makes room. */
function makeRoom(vessel: Vessel, technicians: f64): Boat | null {
  for (let from = 0; from < vessel.count; from++) {
    const boat = boatAt(vessel, from);
    for (let team = boat.firstTeam; team != null; team = team!.next) {
      const fits = boat.technicians - team.technicians + technicians <= vessel.places + TINY;
      if (!fits || team.technicians >= technicians || team.job!.type.isUnbroken) continue;
      for (let to = 0; to < vessel.count; to++) {
        if (to == from || !canTake(boatAt(vessel, to), team.technicians, 0)) continue;
        disembark(team);
        embark(team, boatAt(vessel, to));
        return boat;
      }
    }
  }
  return null;
}

/** To be called once every waiting job has been offered. */
export function castOff(vessel: Vessel): void {
  vessel.isLoading = false;
  vesselAccount(vessel).usedHours += 24 * vessel.busy;
  if (vessel.sailAt == farm.now) sailCrewBoats(vessel);
  else schedule(vessel.sailAt, Event.CrewBoatsSail, vessel);
}

export function sailCrewBoats(vessel: Vessel): void {
  const isQuiet = isQuietDay(vessel);
  for (let index = 0, left = vessel.busy; left > 0; index++) {
    const boat = boatAt(vessel, index);
    if (boat.teamCount == 0) continue;
    sail(boat, vessel, isQuiet);
    left--;
  }
}

function sail(boat: Boat, vessel: Vessel, isQuiet: bool): void {
  moveBoat(boat, Place.Base, Place.AtSea);
  logBoat(Report.Sails, boat);
  boat.transferEnds = farm.now + vessel.sailHours;
  boat.allAboardBy = vessel.backBy - vessel.sailHours;
  boat.longestUnbroken = 0;
  const share = 1 / f64(boat.teamCount);
  const firstRecall = recallTime(boat, boat.teamCount);
  let last: Team | null = null;
  let late = 0;
  for (let i = 0; i < boat.teamCount; i++) {
    const team = bringForward(boat, last);
    moveTeam(team, Place.Base, Place.AtSea);
    team.share = share;
    planLanding(team, boat);
    if (!isQuiet || !deferVisit(team)) schedule(team.landsAt, Event.TeamLands, team.job!);
    late += i32(team.doneAt > firstRecall);
    last = team;
  }
  boat.lastTeam = last;
  if (late > 1) planFetches(boat);
  if (isQuiet && !isTeamAwaited()) {
    boat.nextQuiet = farm.firstQuiet;
    farm.firstQuiet = boat;
  } else if (vessel.jobsPerShift == 1) schedule(backAt(boat), Event.CrewBoatBack, boat);
}

function backAt(boat: Boat): f64 {
  return earlier(lastAboard(boat) + boat.vessel.sailHours, boat.vessel.backBy);
}

/** A boat that nobody waits for has no event for its return. This must be called before the pool is next looked at. */
export function expectCrewBoats(): void {
  for (let boat = farm.firstQuiet; boat != null; boat = boat!.nextQuiet) {
    if (boat.vessel.backBy <= farm.now || backAt(boat) <= farm.now) dockCrewBoat(boat);
    else schedule(backAt(boat), Event.CrewBoatBack, boat);
  }
  farm.firstQuiet = null;
}

/** Puts next after `last` the team with the longest job that can still be finished, or else the first in order of service. */
function bringForward(boat: Boat, last: Team | null): Team {
  const first = last ? last.next! : boat.firstTeam!;
  const transferHours = boat.vessel.transferHours;
  if (transferHours == 0) return first;
  const hours = boat.allAboardBy - boat.transferEnds - 2 * transferHours + TINY;
  let longest = first.job!.workLeft < hours ? first.job!.workLeft : -1;
  let before: Team | null = null;
  for (let team = first; team.next; team = team.next!) {
    const work = team.next!.job!.workLeft;
    if (work >= hours || work <= longest) continue;
    longest = work;
    before = team;
  }
  if (!before) return first;
  const chosen = before.next!;
  before.next = chosen.next;
  chosen.next = first;
  if (last) last.next = chosen;
  else boat.firstTeam = chosen;
  return chosen;
}

/** Where teams may take second jobs, the boat turns for home once none has found one. */
export function fetchToCrewBoat(team: Team, boat: Boat): void {
  const vessel = boat.vessel;
  fetch(team);
  if (vessel.jobsPerShift == 1) return;
  if (team.jobsTaken < vessel.jobsPerShift && takeAnother(team, boat)) return sendOver(team, boat);
  if (boat.landed > 0) return;
  schedule(later(earlier(boat.transferEnds + vessel.sailHours, vessel.backBy), farm.now), Event.CrewBoatBack, boat);
}

function takeAnother(team: Team, boat: Boat): bool {
  walkRepairs(false);
  for (let job = nextRepair(); job; job = nextRepair()) if (takes(team, boat, job)) return true;
  walkTasks(false);
  for (let job = nextTask(); job; job = nextTask()) {
    if (takes(team, boat, job)) return true;
    if (!choiceFor(team, boat, job)) skipTask(job.type);
  }
  return false;
}

/** Null if this team could not do the job in the time that is left. */
function choiceFor(team: Team, boat: Boat, job: Job): Choice | null {
  const type = job.type;
  if (type.technicians > team.technicians + TINY || absenceOf(boat.vessel, job) != NONE) return null;
  if (!hasTimeFor(boat, job)) return null;
  for (let i = 0; i < type.choiceCount; i++) if (vesselOf(choiceAt(type, i)) == boat.vessel) return choiceAt(type, i);
  return null;
}

function takes(team: Team, boat: Boat, job: Job): bool {
  if (job.phase != Phase.Waiting || job.waitingSince > boat.vessel.plannedAt || isTowedAway(job)) return false;
  const choice = choiceFor(team, boat, job);
  if (choice) assign(team, job, choice);
  return choice != null;
}

export function dockCrewBoat(boat: Boat): void {
  assert(boat.place == Place.AtSea || boat.place == Place.AtFarm);
  boat.place = Place.Base;
  logBoat(Report.Returns, boat);
  let team = boat.firstTeam;
  while (team) {
    if (team.job) enterVisit(team);
    moveTeam(team, Place.AtSea, Place.Base);
    const next = team.next;
    spare(team);
    team = next;
  }
  boat.landed = 0;
  boat.unbrokenUntil = -Infinity;
  emptyBoat(boat);
  sendHome(boat.vessel);
}
