// What a trial adds up. `bookLayout` in src/timeline.ts reads the same layout: hours by cause, by month and by kind,
// each kind's jobs not done at the end, and then a page for each year, which ends with three entries for each vessel.
import { addFloat } from "../arrays";
import { logJob, TURNS_TO } from "./log";
import { CAUSES, farm, HOURS_PER_YEAR, Job, Kind, Vessel } from "./records";
import { energyAt, energyOfYear } from "./weather";

const BY_MONTH = CAUSES,
  BY_KIND = BY_MONTH + 12;

// A year's page.
export const FAILURES = 0,
  UNPLANNED_HOURS = 1,
  SCHEDULED_HOURS = 2,
  LOST_ENERGY = 3,
  REPAIR_MONEY = 4,
  TASK_MONEY = 5,
  OPEN_REPAIRS = 6,
  OPEN_TASKS = 7,
  OVERDUE_TASKS = 8,
  COVERED_HOURS = 9,
  COVERED_REPAIR_MONEY = 10,
  COVERED_TASK_MONEY = 11;
const VESSELS = 12;
export const HIRED_HOURS = 0,
  USED_HOURS = 1,
  CHARTERS = 2;

/** What the farm is losing just now, and has lost this month. */
@unmanaged
class Losses {
  unplanned: f64;
  scheduled: f64;
  /** The stops, of either sort, that are put down to what the contract covers. */
  covered: f64;
  coveredSince: f64;
  /** In turbines' worth of power. */
  power: f64;
  unplannedHours: f64;
  scheduledHours: f64;
  energy: f64;
  energySoFar: f64;
}

export const losses = changetype<Losses>(memory.data(offsetof<Losses>(), 16));

let books: usize = 0,
  page: usize = 0,
  yearEnergy: usize = 0;
let yearStart: f64 = 0;

/** `address` must hold zeros. */
export function openBooks(address: usize): void {
  books = address;
  memory.fill(changetype<usize>(losses), 0, offsetof<Losses>());
}

export function openYear(year: i32): void {
  page = books + usize(BY_KIND + 2 * farm.kindCount + year * (VESSELS + 3 * farm.vesselCount)) * 8;
  farm.year = year;
  yearStart = f64(year) * HOURS_PER_YEAR;
  yearEnergy = energyOfYear(year);
  losses.energySoFar = 0;
}

export function book(entry: i32, amount: f64): void {
  addFloat(page, entry, amount);
}

export function bookMoney(kind: Kind, amount: f64): void {
  book(kind.isTask ? TASK_MONEY : REPAIR_MONEY, amount);
  if (kind.isCovered) book(kind.isTask ? COVERED_TASK_MONEY : COVERED_REPAIR_MONEY, amount);
}

export function bookUndone(kind: Kind, jobs: i32): void {
  addFloat(books, BY_KIND + farm.kindCount + kind.index, jobs);
}

export function bookVessel(vessel: Vessel, entry: i32, amount: f64): void {
  book(VESSELS + 3 * vessel.index + entry, amount);
}

/** Moves the clock on, within the month. */
export function advanceTo(time: f64): void {
  const hours = time - farm.now,
    energy = energyAt(yearEnergy, time - yearStart);
  losses.unplannedHours += losses.unplanned * hours;
  losses.scheduledHours += losses.scheduled * hours;
  losses.energy += losses.power * (energy - losses.energySoFar);
  losses.energySoFar = energy;
  farm.now = time;
}

export function addCoveredStops(turbines: i32): void {
  book(COVERED_HOURS, losses.covered * (farm.now - losses.coveredSince));
  losses.covered += turbines;
  losses.coveredSince = farm.now;
}

export function closeMonth(): void {
  addFloat(books, BY_MONTH + farm.month, losses.unplannedHours + losses.scheduledHours);
  book(UNPLANNED_HOURS, losses.unplannedHours);
  book(SCHEDULED_HOURS, losses.scheduledHours);
  addCoveredStops(0);
  book(LOST_ENERGY, losses.energy);
  losses.unplannedHours = losses.scheduledHours = losses.energy = 0;
}

/** Puts the hours since it was last booked down to the job's cause. */
export function bookJob(job: Job): void {
  if (job.weight != 0 && farm.now > job.bookedUntil) {
    const hours = job.weight * (farm.now - job.bookedUntil);
    addFloat(books, job.cause, hours);
    addFloat(books, BY_KIND + job.kind.index, hours);
  }
  job.bookedUntil = farm.now;
}

export function blame(job: Job, cause: i32): void {
  if (job.cause == cause) return;
  bookJob(job);
  job.cause = cause;
  logJob(TURNS_TO, job, cause);
}

export function setHired(vessel: Vessel, boats: i32): void {
  bookVessel(vessel, HIRED_HOURS, vessel.hired * (farm.now - vessel.hiredSince));
  vessel.hired = boats;
  vessel.hiredSince = farm.now;
}
