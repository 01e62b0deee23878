// The state of one trial. What the caller says of the farm is in the plans that these records extend.
import { Choice, FarmPlan, JobTypePlan, LifePlan, Outcome, State, VesselPlan } from "../../build/layout";

export const enum Place {
  OffHire,
  Base,
  /** On the way out or back. For a team by road, on the road. */
  AtSea,
  AtFarm,
  AtTurbine,
  Towing,
}

/** How far a job has come. Notice runs beside the phases before its work, and is `Job.isUnderNotice`. */
export const enum Phase {
  Closed,
  Parts,
  Waiting,
  Travel,
  Work,
  TowIn,
  AtBerth,
  TowOut,
}

/** A vessel that is owned is always on hire. */
export const enum Hire {
  Away,
  Ordered,
  OnHire,
  Overstaying,
}

// A vessel that is offered a job answers with the State that keeps the job waiting, or with one of these.
export const TAKEN = -2;
/** Nothing starts at this time of day, so the job goes on waiting for what it was. */
export const NOT_NOW = -3;

@unmanaged
export class Vessel extends VesselPlan {
  boats: usize;
  berths: usize;
  /** The technicians of all its boats who are not at work on a berth. */
  berthCrew: f64;
  /** When the present season closes. It has passed while the vessel is out of season. */
  seasonEnd: f64;
  /** When the weather is next worth a look. */
  wakeAt: f64;
  /** The boats that have a team. */
  busy: i32;

  hire: Hire;
  hired: i32;
  hiredSince: f64;
  /** The jobs that call for this charter, and when they are next counted. */
  calls: i32;
  reviewAt: f64;

  // Today's window for crew boats, and how far their loading has come.
  plannedAt: f64;
  sailAt: f64;
  backBy: f64;
  nextBoat: i32;
  isLoading: bool;
  smallestRefused: f64;
}

@unmanaged
export class Boat {
  vessel: Vessel;
  index: i32;
  place: Place;
  /** In the order of their landing. */
  firstTeam: Team | null;
  lastTeam: Team | null;
  teamCount: i32;
  technicians: f64;
  /** The work of the longest job aboard that cannot be paused. */
  longestUnbroken: f64;

  // See transfers.ts.
  landed: i32;
  transferEnds: f64;
  allAboardBy: f64;
  unbrokenUntil: f64;
  /** For a crew boat: the next of those whose return has no event. */
  nextQuiet: Boat | null;

  /** For a boat that lies at the farm: when it next leaves for port, and until when it counts as in use. */
  leavesAt: f64;
  usedUntil: f64;
  isHomeward: bool;
}

/** Technicians who go out together. A tug's own hands are a team of none. */
@unmanaged
export class Team {
  technicians: f64;
  /** Null while the record is spare. */
  vessel: Vessel | null;
  /** Null by road, and at a berth. */
  boat: Boat | null;
  place: Place;
  job: Job | null;
  jobsTaken: i32;
  /** When its job will be done if nothing stops it. */
  doneAt: f64;
  /** See transfers.ts. */
  landsAt: f64;
  leavesAt: f64;
  isTimed: bool;
  /** Whose account its vessel's hours go to, since when, and what share of them. */
  choice: Choice | null;
  since: f64;
  share: f64;
  next: Team | null;
}

@unmanaged
export class Berth {
  index: i32;
  /** It is kept for a job from when the tug sails, and paid for while the turbine lies at it. */
  job: Job | null;
  isOccupied: bool;
  since: f64;
}

@unmanaged
export class JobType extends JobTypePlan {
  /** One for each unit: a turbine, or an asset that `covers` turbines share. */
  jobs: usize;
  units: i32;
  /** Whether one of its vessels can start a job between the plannings of shifts. */
  isOnCall: bool;
  /** How many of its vessels are charters that come when ordered. */
  charterCount: i32;
  /** For a shared asset, an i32 for each unit: how many of its failures keep it stopped. */
  assetStops: usize;
  /** A ring of the times at which each spare is to hand. */
  spares: usize;
  sparesUsed: i32;
  /** The parts that are as new once its job is done. */
  life: Life | null;
  nextDerating: JobType | null;

  /** A task's own queue, how far a walk through it has come, and the number of its next due date. */
  queue: Job;
  cursor: Job;
  dueNumber: i32;

  // What it costs just now, in turbines and in turbines' worth of power, and what it has cost this month.
  stopped: f64;
  lostPower: f64;
  lossSince: f64;
  energySince: f64;
  stoppedHours: f64;
  lostEnergy: f64;
}

@unmanaged
export class Job {
  type: JobType;
  unit: i32;
  /** The turbines that it bears on. */
  firstTurbine: i32;
  endTurbine: i32;
  /** 1 for a failure. For a task, how often it has fallen due and not been done. */
  owed: i32;
  phase: Phase;
  state: State;
  isBegun: bool;
  isHolding: bool;
  isDerating: bool;
  isUnderNotice: bool;
  /** At a berth, whether only the tow out is left. */
  isMended: bool;
  /** When it failed or fell due, and when it last began to wait for a team. */
  since: f64;
  waitingSince: f64;
  workLeft: f64;
  /** In turbines' worth: what mending it gives back. */
  power: f64;
  /** What it costs on top if its notice runs out. */
  extraMoney: f64;

  team: Team | null;
  /** The vessel that took it last. */
  choice: Choice | null;
  berth: Berth | null;
  /** The charter that it calls for, and from when. */
  charter: Vessel | null;
  callsFrom: f64;

  /** The turbines whose stop is put down to it. */
  weight: i32;
  settledUntil: f64;
  previous: Job;
  next: Job;
}

/** The parts of a mode with a life. */
@unmanaged
export class Life extends LifePlan {
  mode: JobType;
  detected: JobType | null;
  /** The task that renews them. */
  task: JobType | null;
  stream: u64;
  /** One for each of the mode's units. */
  parts: usize;
}

/** Its ages are in running hours. */
@unmanaged
export class Part {
  life: Life;
  unit: i32;
  /** How many parts this place has had, and how many of them have failed. */
  fitted: i32;
  failures: i32;
  /** Its age at the time `since`. */
  age: f64;
  since: f64;
  failsAt: f64;
  /** How many things keep it from ageing. */
  stops: i32;
  /** Whether its task has fallen due. */
  isDue: bool;
  /** Whether it is in the event queue. */
  isWatched: bool;
}

@unmanaged
export class Turbine {
  /** How many jobs keep it stopped, and the one that takes the blame. */
  holds: i32;
  owner: Job | null;
  derates: i32;
  /** The job for which a tug is on its way, or has taken it to port. */
  towedFor: Job | null;
  /** See visits.ts. */
  visit: Team | null;
}

@unmanaged
export class Farm extends FarmPlan {
  now: f64;
  /** From 0, which also serves for the warm-up. */
  year: i32;
  /** From 0 in January. */
  month: i32;
  monthEnd: f64;
  /** Of the latest shift. */
  shiftEnd: f64;
  nextShift: f64;
  freeTechnicians: f64;

  turbines: usize;
  types: usize;
  firstTask: i32;
  firstDerating: JobType | null;
  vessels: usize;
  lives: usize;
  /** The records that have been used so far, and those of them that are spare. */
  teams: usize;
  teamCount: i32;
  spareTeam: Team | null;
  firstQuiet: Boat | null;
  hasTugs: bool;
  outcome: Outcome;
}

export const farm = changetype<Farm>(memory.data(offsetof<Farm>(), 16));

export function bytesOf<T>(count: i32): usize {
  return usize(count) * ((offsetof<T>() + 7) & ~7);
}

export function elementAt<T>(array: usize, index: i32): T {
  return changetype<T>(array + bytesOf<T>(index));
}

export function turbineAt(index: i32): Turbine {
  return elementAt<Turbine>(farm.turbines, index);
}

export function typeAt(index: i32): JobType {
  return elementAt<JobType>(farm.types, index);
}

export function vesselAt(index: i32): Vessel {
  return elementAt<Vessel>(farm.vessels, index);
}

export function lifeAt(index: i32): Life {
  return elementAt<Life>(farm.lives, index);
}

export function boatAt(vessel: Vessel, index: i32): Boat {
  return elementAt<Boat>(vessel.boats, index);
}

export function jobAt(type: JobType, unit: i32): Job {
  return elementAt<Job>(type.jobs, unit);
}

export function choiceAt(type: JobType, index: i32): Choice {
  return elementAt<Choice>(type.choices, index);
}

export function vesselOf(choice: Choice): Vessel {
  return vesselAt(choice.vessel);
}

export function inSeason(type: JobType): bool {
  return (type.season & (1 << farm.month)) != 0;
}

/** A boat can leave only the place where it is. */
export function moveBoat(boat: Boat, from: Place, to: Place): void {
  assert(boat.place == from);
  boat.place = to;
}

export function moveTeam(team: Team, from: Place, to: Place): void {
  assert(team.vessel != null && team.place == from);
  team.place = to;
}
