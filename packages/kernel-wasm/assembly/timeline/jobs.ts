// The life of a job, whoever does it: it joins a queue, is worked on, and is done.
import { getFloat } from "../arrays";
import { DONE, DUE, schedule } from "./agenda";
import { blame, bookMoney } from "./books";
import { serves } from "./charters";
import { FALLS_DUE, IS_DONE, IS_DROPPED, logJob } from "./log";
import { partAt, renew, stopPart } from "./parts";
import { dequeue, enqueue } from "./queues";
import { farm, HOURS_PER_YEAR, inSeason, Job, jobAt, Kind, MOBILISING, roundedTime, SHIFT, WORK } from "./records";
import { derate, hold, release } from "./stops";

export function open(job: Job, since: f64, workHours: f64): void {
  job.since = since;
  job.workLeft = workHours;
  job.begun = false;
  job.cause = -1;
}

/** Its parts are there. */
export function makeReady(job: Job): void {
  const vessel = job.kind.vessel;
  if (vessel) {
    enqueue(job);
    blame(job, !inSeason(job.kind) || serves(vessel, job) ? SHIFT : MOBILISING);
  } else {
    blame(job, WORK);
    schedule(farm.now + job.workLeft, DONE, job);
  }
}

/** A team has set out for it for the first time. A task's parts are paid for now, and a failure's when it came. */
export function begin(job: Job): void {
  dequeue(job);
  job.begun = true;
  if (job.kind.isTask) payForTask(job.kind);
}

export function startWork(job: Job): void {
  blame(job, WORK);
  hold(job);
}

/** A task, and a failure that only derates, stop the turbine just while they are worked on. */
export function pauseWork(job: Job, cause: i32): void {
  if (job.kind.isTask || job.kind.derate > 0) release(job);
  blame(job, cause);
}

export function finish(job: Job): void {
  const kind = job.kind;
  logJob(IS_DONE, job, 0);
  if (kind.wear) {
    const part = partAt(kind.wear!, job.unit);
    renew(part);
    if (!kind.isTask) stopPart(part, -1);
  }
  release(job);
  if (kind.derate > 0) derate(job, -1);
  if (--job.owed == 0) return;
  open(job, job.since + kind.everyHours, kind.workHours);
  makeReady(job);
}

/** A renewal is not needed once its part has failed. One that has been begun is paid for, and goes on. */
export function drop(job: Job): void {
  if (job.owed == 0 || job.begun) return;
  logJob(IS_DROPPED, job, 0);
  dequeue(job);
  job.owed = 0;
}

function payForTask(task: Kind): void {
  bookMoney(task, getFloat(task.money, farm.year));
}

export function dueTime(task: Kind, turn: i32): f64 {
  const step = task.isStaggered ? task.everyHours / task.units : task.everyHours;
  const time = roundedTime(task.firstDue + turn * step);
  return task.dueInYear < 0 ? time : Math.floor(time / HOURS_PER_YEAR) * HOURS_PER_YEAR + task.dueInYear;
}

/** When a task that is owed falls due again. A renewal does not, but is as late as if it did. */
export function nextDue(job: Job): f64 {
  const task = job.kind;
  if (task.wear) return job.since + task.everyHours;
  const turnsToWait = task.isStaggered ? (job.unit + task.units - (task.timesDue % task.units)) % task.units : 0;
  return dueTime(task, task.timesDue + turnsToWait);
}

export function fallDue(task: Kind): void {
  const turn = task.timesDue++;
  schedule(dueTime(task, task.timesDue), DUE, task);
  if (task.isStaggered) return fallDueOn(jobAt(task, turn % task.units));
  for (let unit = 0; unit < task.units; unit++) fallDueOn(jobAt(task, unit));
}

export function fallDueOn(job: Job): void {
  const task = job.kind;
  logJob(FALLS_DUE, job, task.workHours);
  if (job.owed++ > 0) return;
  if (task.workHours == 0) {
    payForTask(task);
    return finish(job);
  }
  open(job, farm.now, task.workHours);
  makeReady(job);
}
