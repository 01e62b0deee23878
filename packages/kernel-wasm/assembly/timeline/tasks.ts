// When scheduled tasks fall due.
import { NONE, Report } from "../../build/layout";
import { getFloat } from "../arrays";
import { pay } from "./accounts";
import { callCharter, needsCharter } from "./charters";
import { Event, schedule } from "./event-queue";
import { close, finish, makeReady, open } from "./jobs";
import { logJob } from "./log";
import { farm, Job, jobAt, JobType } from "./records";
import { firstTimeIn, roundedTime, startOfYear, TINY } from "./time";
import { meetVisit } from "./visits";

function stepOf(task: JobType): f64 {
  return task.isStaggered ? task.everyHours / task.units : task.everyHours;
}

/** Due dates are numbered from the first after the warm-up, so those within it are below 0. */
function dueTime(task: JobType, dueNumber: i32): f64 {
  const time = roundedTime(task.firstDue + dueNumber * stepOf(task));
  return task.dueInYear == NONE ? time : startOfYear(time) + task.dueInYear;
}

function unitDue(task: JobType, dueNumber: i32): i32 {
  return ((dueNumber % task.units) + task.units) % task.units;
}

export function scheduleTask(task: JobType): void {
  if (!isFinite(task.firstDue)) return;
  if (task.isRoutine && farm.start < 0) while (dueTime(task, task.dueNumber - 1) >= farm.start) task.dueNumber--;
  schedule(dueTime(task, task.dueNumber), Event.Due, task);
}

export function fallDue(task: JobType): void {
  const dueNumber = task.dueNumber++;
  schedule(dueTime(task, task.dueNumber), Event.Due, task);
  if (task.isStaggered) return fallDueOn(jobAt(task, unitDue(task, dueNumber)));
  for (let unit = 0; unit < task.units; unit++) fallDueOn(jobAt(task, unit));
}

export function fallDueOn(job: Job): void {
  const task = job.type;
  meetVisit(job.firstTurbine);
  logJob(Report.FallsDue, job, task.workHours);
  if (job.owed++ > 0) return;
  if (task.workHours > 0) return openTask(job, farm.now);
  payForTask(task);
  finish(job);
}

export function openTask(job: Job, dueAt: f64): void {
  open(job, dueAt, job.type.workHours);
  if (needsCharter(job.type)) callCharter(job, farm.now);
  makeReady(job);
}

export function payForTask(task: JobType): void {
  pay(task, getFloat(task.money, farm.year));
}

/** A renewal is not needed once its part has failed. One that has been begun is paid for, and goes on. */
export function drop(job: Job): void {
  if (job.owed == 0 || job.isBegun) return;
  logJob(Report.IsDropped, job, 0);
  close(job);
  job.owed = 0;
}

/** When a task that is owed falls due again. A renewal does not, but is as late as if it did. */
function nextDue(job: Job): f64 {
  const task = job.type;
  if (task.life) return job.since + task.everyHours;
  return dueTime(task, task.dueNumber + (task.isStaggered ? unitDue(task, job.unit - task.dueNumber) : 0));
}

/** A task is overdue once no month of its season is left before it is due again. */
export function timesOverdue(job: Job): i32 {
  return job.owed - i32(firstTimeIn(job.type.season, farm.now) + TINY < nextDue(job));
}
