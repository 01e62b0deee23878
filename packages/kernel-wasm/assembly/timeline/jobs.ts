// The life of a job, whoever does it: it joins a queue, is worked on, and is done.
import { DONE, DUE, schedule } from "./agenda";
import { blame, book, TASK_MONEY } from "./books";
import { serves } from "./charters";
import { FALLS_DUE, IS_DONE, logJob } from "./log";
import { dequeue, enqueue } from "./queues";
import { farm, inSeason, Job, jobAt, Kind, MOBILISING, SHIFT, WORK } from "./records";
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
  if (job.kind.isTask) book(TASK_MONEY, job.kind.money);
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
  release(job);
  if (kind.derate > 0) derate(job, -1);
  if (--job.owed == 0) return;
  open(job, job.since + kind.everyHours, kind.workHours);
  makeReady(job);
}

/** Rounded, so that three times four months is a year and not a hair less. */
export function nextDue(task: Kind): f64 {
  return nearest((task.firstDue + task.timesDue * task.everyHours) * 1e6) / 1e6;
}

export function fallDue(task: Kind): void {
  task.timesDue++;
  schedule(nextDue(task), DUE, task);
  if (task.workHours == 0) return book(TASK_MONEY, task.money * task.units);
  for (let unit = 0; unit < task.units; unit++) {
    const job = jobAt(task, unit);
    logJob(FALLS_DUE, job, task.workHours);
    if (job.owed++ > 0) continue;
    open(job, farm.now, task.workHours);
    makeReady(job);
  }
}
