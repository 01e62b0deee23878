// The state of one trial. Times are hours from its start, which is the first of January.

export const HOURS_PER_YEAR = 8760;
/** Less than this, of an hour or of a technician, is rounding. */
export const TINY: f64 = 1e-7;
/** Due dates are rounded to whole ticks. */
const TICKS_PER_HOUR: f64 = 1_000_000;
export const TICK: f64 = 1 / TICKS_PER_HOUR;

// What a job waits for, or is busy with. src/timeline.ts names them in this order.
export const PARTS = 0,
  MOBILISING = 1,
  NO_SEAT = 2,
  WEATHER = 3,
  CREW = 4,
  SHIFT = 5,
  TRAVEL = 6,
  WORK = 7,
  CAUSES = 8;

// Where a vessel is. One that is owned is always here.
export const AWAY = 0,
  ORDERED = 1,
  HERE = 2,
  OVERSTAYING = 3;

/** A class of like boats. The road, and the control room, are classes with one boat of endless seats. */
@unmanaged
export class Vessel {
  index: i32;
  count: i32;
  seats: f64;
  /** One way, with the transfer. */
  tripHours: f64;
  roundTheClock: bool;
  /** 0 for a vessel that is owned. */
  charterHours: f64;
  mobilisationHours: f64;
  /** See weather.ts. 0 where the weather sets no limit. */
  spells: usize;

  status: i32;
  hired: i32;
  hiredSince: f64;
  /** The boats that are out. */
  busy: i32;
  /** Until when it is known to be kept in port. */
  calmAt: f64;

  // Today's trip, which all the boats that sail make together.
  plannedAt: f64;
  sailAt: f64;
  backBy: f64;
  crew: f64;
  aboard: Job | null;
  /** An f64 for each boat. */
  seatsLeft: usize;
  firstOpenBoat: i32;
  smallestTeam: f64;
}

/** A failure mode, or a scheduled task. */
@unmanaged
export class Kind {
  index: i32;
  /** Null where a failure only waits its time out. */
  vessel: Vessel | null;
  team: f64;
  /** By the contract. */
  isCovered: bool;
  /** Its jobs, one for each unit: a turbine, or an asset that `covers` turbines share. */
  jobs: usize;
  units: i32;
  covers: i32;
  /** For a shared asset, the range of kinds that are its modes. */
  firstSibling: i32;
  siblings: i32;
  /** The share of power lost while it waits. 0 where it stops the turbine. */
  derate: f64;
  leadHours: f64;
  stock: i32;
  /** A ring of the times at which each spare is to hand. */
  spares: usize;
  sparesUsed: i32;
  /** The parts that are as new once its job is done. */
  wear: Wear | null;

  isTask: bool;
  /** A bit for each month in which it may be worked on. */
  season: i32;
  firstDue: f64;
  everyHours: f64;
  /** Whether the units take turns to fall due, evenly through each interval. */
  isStaggered: bool;
  /** The hour of the year to which every due date in that year is moved. -1 where they stay. */
  dueInYear: f64;
  timesDue: i32;
  workHours: f64;
  /** An f64 for each year. */
  money: usize;

  queued: i32;
  refusedInRound: i32;
}

@unmanaged
export class Job {
  kind: Kind;
  unit: i32;
  /** 1 for a failure. For a task, how often it has fallen due and not been done. */
  owed: i32;
  begun: bool;
  holding: bool;
  since: f64;
  workLeft: f64;
  cause: i32;
  /** The turbines whose stop is put down to it. */
  weight: i32;
  bookedUntil: f64;
  previous: Job;
  next: Job;
  nextAboard: Job | null;
}

/** The parts of a mode with a life. */
@unmanaged
export class Wear {
  mode: Kind;
  /** Null where a failure that is detected costs nothing. */
  detected: Kind | null;
  detectedShare: f64;
  /** The task that renews them. */
  task: Kind | null;
  /** See `stopParts`. */
  asset: i32;
  /** See ../life.ts. */
  table: usize;
  scale: f64;
  stream: u64;
  /** See amounts.ts. They have `rounds` failures for each unit. */
  amounts: usize;
  detectedAmounts: usize;
  rounds: i32;
  /** One for each of the mode's units. */
  parts: usize;
  next: Wear | null;
}

/** Its ages are in running hours. */
@unmanaged
export class Part {
  wear: Wear;
  unit: i32;
  /** How many parts this place has had, and how many of them have failed. */
  fitted: i32;
  failures: i32;
  /** Its age at the time `since`. */
  age: f64;
  since: f64;
  life: f64;
  /** How many things keep it from ageing. */
  stops: i32;
  /** Whether its task has fallen due. */
  isDue: bool;
  /** Whether it is in the agenda. */
  isWatched: bool;
}

@unmanaged
export class Turbine {
  /** How many jobs keep it stopped, and the one that takes the blame. */
  holds: i32;
  owner: Job | null;
  derates: i32;
  output: f64;
}

@unmanaged
export class Farm {
  now: f64;
  horizon: f64;
  /** From 0. */
  year: i32;
  /** From 0 in January. */
  month: i32;
  shiftStart: f64;
  shiftLength: f64;
  freeCrew: f64;
  /** True while a round-the-clock task leaves free technicians to the next shift's repairs. */
  holdingBack: bool;

  turbines: usize;
  turbineCount: i32;
  /** The tasks come last. */
  kinds: usize;
  kindCount: i32;
  firstTask: i32;
  vessels: usize;
  vesselCount: i32;
  wears: Wear | null;
  /** True once a part has failed more often than its amounts were drawn for. The trial is then void. */
  lacksAmounts: bool;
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

export function kindAt(index: i32): Kind {
  return elementAt<Kind>(farm.kinds, index);
}

export function vesselAt(index: i32): Vessel {
  return elementAt<Vessel>(farm.vessels, index);
}

export function jobAt(kind: Kind, unit: i32): Job {
  return elementAt<Job>(kind.jobs, unit);
}

export function inSeason(kind: Kind): bool {
  return (kind.season & (1 << farm.month)) != 0;
}

/** Rounded, so that three times four months is a year and not a hair less. */
export function roundedTime(hours: f64): f64 {
  return nearest(hours * TICKS_PER_HOUR) / TICKS_PER_HOUR;
}

// Plain comparisons: WASM's own min and max spend time on NaN.
export function earlier(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

export function later(a: f64, b: f64): f64 {
  return a > b ? a : b;
}
