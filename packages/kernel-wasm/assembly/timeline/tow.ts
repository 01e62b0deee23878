// Tow to port. A tug fetches the turbine in one calm, a team mends it at a berth in any weather, and a tug takes it
// back in another calm. The turbine stands from when it is unhooked until it is hooked up again.
import { Choice, NONE, State } from "../../build/layout";
import { setState, settleBerth } from "./accounts";
import { absenceOf } from "./charters";
import { noteChange } from "./dispatch";
import { Event, schedule } from "./event-queue";
import { forestall } from "./failures";
import { finish } from "./jobs";
import { dequeue, enqueue } from "./queues";
import {
  Berth,
  elementAt,
  farm,
  Job,
  jobAt,
  JobType,
  Phase,
  Place,
  TAKEN,
  Team,
  turbineAt,
  typeAt,
  Vessel,
  vesselOf,
} from "./records";
import { dock, moveBoth, putToSea, tripHours, turnForHome } from "./round-the-clock";
import { hold } from "./stops";
import { assign, disband, formTeam, poolLacks, startClock } from "./teams";
import { later, TINY } from "./time";
import { meetVisit } from "./visits";
import { hasWindow } from "./weather";

/** Nobody else can work on a turbine that a tug has been sent for. */
export function isTowedAway(job: Job): bool {
  if (!farm.hasTugs || !isOnOneTurbine(job.type)) return false;
  const towedFor = turbineAt(job.unit).towedFor;
  return towedFor != null && towedFor != job;
}

function isOnOneTurbine(type: JobType): bool {
  return type.covers == 1 && type.asset == NONE;
}

function hasTeamOnIt(turbine: i32): bool {
  meetVisit(turbine);
  for (let i = 0; i < farm.typeCount; i++) if (isOnOneTurbine(typeAt(i)) && jobAt(typeAt(i), turbine).team) return true;
  return false;
}

function freeBerth(tug: Vessel): Berth | null {
  for (let i = 0; i < tug.berthCount; i++)
    if (!elementAt<Berth>(tug.berths, i).job) return elementAt<Berth>(tug.berths, i);
  return null;
}

/** NONE if a tug is free and has a calm of so many hours. */
function hindrance(tug: Vessel, hours: f64): State {
  if (tug.busy == tug.hired) return State.NoSeat;
  if (farm.now + hours - TINY > tug.seasonEnd) return State.OutOfSeason;
  return hasWindow(tug, later(hours - TINY, TINY)) ? NONE : State.Weather;
}

export function towIn(job: Job, choice: Choice, tug: Vessel): State {
  const berth = freeBerth(tug);
  if (!berth) return State.NoBerth;
  const state = hindrance(tug, tripHours(tug) + tug.hookupHours + tug.towHours);
  if (state != NONE) return state;
  if (isOnOneTurbine(job.type)) {
    if (hasTeamOnIt(job.unit)) return State.TurbineInUse;
    turbineAt(job.unit).towedFor = job;
  }
  berth.job = job;
  job.berth = berth;
  const hands = putToSea(job, choice, 0);
  job.phase = Phase.TowIn;
  startClock(hands);
  startStep(hands, State.TugSails, tripHours(tug));
  return TAKEN;
}

function startStep(hands: Team, state: State, hours: f64): void {
  setState(hands.job!, state);
  schedule(farm.now + hours, Event.TowStep, hands.job!);
}

export function endTowStep(hands: Team): void {
  const job = hands.job!,
    tug = hands.vessel!;
  switch (job.state) {
    case State.TugSails:
      moveBoth(hands, Place.AtSea, Place.AtTurbine);
      startStep(hands, State.Unhooking, tug.hookupHours);
      return takeOutOfService(job);
    case State.Unhooking:
      moveBoth(hands, Place.AtTurbine, Place.Towing);
      return startStep(hands, State.TowingIn, tug.towHours);
    case State.TowingIn:
      settleBerth(job.berth!);
      job.berth!.isOccupied = true;
      job.phase = Phase.AtBerth;
      job.isMended = false;
      job.team = null;
      hands.job = null;
      return dock(hands, Place.Towing);
    case State.TowingOut:
      moveBoth(hands, Place.Towing, Place.AtTurbine);
      return startStep(hands, State.HookingUp, tug.hookupHours);
    default:
      if (isOnOneTurbine(job.type)) turbineAt(job.unit).towedFor = null;
      hands.job = null;
      finish(job);
      turnForHome(hands);
      noteChange();
  }
}

/** Whatever the job cost before, its end now gives back whole turbines. */
function takeOutOfService(job: Job): void {
  if (job.isUnderNotice) forestall(job);
  hold(job);
  dequeue(job);
  job.power = job.endTurbine - job.firstTurbine;
  enqueue(job);
}

/** A turbine at a berth waits for a team, and then for a tug of the class that brought it. */
export function serveAtBerth(job: Job): State {
  const choice = job.choice!,
    tug = vesselOf(choice),
    technicians = job.type.technicians;
  assert(job.berth!.job == job && job.berth!.isOccupied);
  if (job.isMended) return towOut(job, choice, tug);
  if (poolLacks(tug, technicians) || (tug.crew > 0 && technicians > tug.berthCrew + TINY)) return State.Crew;
  const team = formTeam(tug, technicians, Place.Base);
  tug.berthCrew -= technicians;
  assign(team, job, choice);
  setState(job, State.Work);
  schedule(farm.now + job.workLeft, Event.BerthWorkDone, job);
  return TAKEN;
}

export function endBerthWork(team: Team): void {
  const job = team.job!;
  job.isMended = true;
  job.team = null;
  team.job = null;
  team.vessel!.berthCrew += team.technicians;
  disband(team);
  noteChange();
}

function towOut(job: Job, choice: Choice, tug: Vessel): State {
  let state = absenceOf(tug, job);
  if (state == NONE) state = hindrance(tug, tug.towHours + tug.hookupHours);
  if (state != NONE) return state;
  const hands = putToSea(job, choice, 0),
    berth = job.berth!;
  moveBoth(hands, Place.AtSea, Place.Towing);
  job.phase = Phase.TowOut;
  startClock(hands);
  startStep(hands, State.TowingOut, tug.towHours);
  settleBerth(berth);
  berth.isOccupied = false;
  berth.job = null;
  job.berth = null;
  // A job that was passed over just now may have the berth.
  noteChange();
  return TAKEN;
}
