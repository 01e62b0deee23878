// Which turbines stand, and whose fault that is. Several jobs may hold one turbine, but each hour has one owner:
// the failure that came first, or else a scheduled task. Of two tasks, one that the contract does not cover is the owner.
import { addCoveredStops, bookJob, losses } from "./books";
import { logTurbine, RUNS, STOPS } from "./log";
import { stopParts, TURBINE } from "./parts";
import { farm, Job, jobAt, kindAt, Turbine, turbineAt } from "./records";

function endOfCover(job: Job): i32 {
  return min((job.unit + 1) * job.kind.covers, farm.turbineCount);
}

/** Whether a job takes the blame from another that holds the same turbine. */
function outranks(job: Job, other: Job): bool {
  if (job.kind.isTask) return other.kind.isTask && other.kind.isCovered && !job.kind.isCovered;
  return other.kind.isTask || job.since < other.since;
}

function own(job: Job, turbines: i32): void {
  if (job.kind.isCovered) addCoveredStops(turbines);
  if (job.kind.isTask) losses.scheduled += turbines;
  else {
    bookJob(job);
    job.weight += turbines;
    losses.unplanned += turbines;
  }
}

export function hold(job: Job): void {
  if (job.holding) return;
  job.holding = true;
  if (job.kind.siblings > 0) stopParts(job.kind.firstSibling, job.unit, 1);
  for (let index = job.unit * job.kind.covers, end = endOfCover(job); index < end; index++) {
    const turbine = turbineAt(index);
    const owner = turbine.owner;
    turbine.holds++;
    if (!owner) {
      losses.power += turbine.output;
      if (farm.wears) stopParts(TURBINE, index, 1);
      logTurbine(STOPS, job, index);
    } else if (owner.kind.isTask && outranks(job, owner)) own(owner, -1);
    else continue;
    turbine.owner = job;
    own(job, 1);
  }
}

export function release(job: Job): void {
  if (!job.holding) return;
  job.holding = false;
  if (job.kind.siblings > 0) stopParts(job.kind.firstSibling, job.unit, -1);
  for (let index = job.unit * job.kind.covers, end = endOfCover(job); index < end; index++) {
    const turbine = turbineAt(index);
    turbine.holds--;
    if (turbine.owner != job) continue;
    own(job, -1);
    turbine.owner = null;
    if (turbine.holds > 0) handOver(turbine, index);
    else {
      losses.power -= turbine.output;
      if (farm.wears) stopParts(TURBINE, index, -1);
      logTurbine(RUNS, job, index);
    }
  }
}

function handOver(turbine: Turbine, index: i32): void {
  let heir: Job | null = null;
  for (let k = 0; k < farm.kindCount; k++) {
    const job = jobAt(kindAt(k), index / kindAt(k).covers);
    if (job.holding && (!heir || outranks(job, heir))) heir = job;
  }
  turbine.owner = heir;
  own(heir!, 1);
}

/** `change` is 1 as the failure comes, and -1 as it is mended. Derates multiply. */
export function derate(job: Job, change: i32): void {
  const kept = 1 - job.kind.derate;
  for (let index = job.unit * job.kind.covers, end = endOfCover(job); index < end; index++) {
    const turbine = turbineAt(index);
    const before = turbine.output;
    turbine.derates += change;
    turbine.output = turbine.derates == 0 ? 1 : change > 0 ? before * kept : before / kept;
    if (turbine.holds == 0) losses.power += before - turbine.output;
  }
}
