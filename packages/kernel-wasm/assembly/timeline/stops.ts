// Which turbines stand, and whose fault that is. Several jobs may hold one turbine, but each hour has one owner:
// the failure that came first, or else a scheduled task. Of two tasks, one that the contract does not cover is the owner.
import { NONE, Report } from "../../build/layout";
import { getInt, setInt } from "../arrays";
import { addLoss, settleJob } from "./accounts";
import { logTurbine } from "./log";
import { stopParts } from "./parts";
import { farm, Job, jobAt, JobType, turbineAt, typeAt } from "./records";
import { meetVisit } from "./visits";

/** Whether a job takes the blame from another that holds the same turbine. */
function outranks(job: Job, other: Job): bool {
  if (job.type.isTask) return other.type.isTask && other.type.isCovered && !job.type.isCovered;
  return other.type.isTask || job.since < other.since;
}

function own(job: Job, turbines: i32): void {
  addLoss(job.type, turbines, turbines);
  if (job.type.isTask) return;
  settleJob(job);
  job.weight += turbines;
}

/** The job of this type that bears on a turbine, if there is one. */
function jobOn(type: JobType, turbine: i32): Job | null {
  const job = jobAt(type, turbine / type.covers);
  return job.owed > 0 && turbine >= job.firstTurbine ? job : null;
}

function stopAsset(job: Job, change: i32): void {
  const stops = job.type.assetStops;
  setInt(stops, job.unit, getInt(stops, job.unit) + change);
  stopParts(job.type.asset, job.unit, change);
}

/** A shared asset fails whether or not its turbines run. */
export function isStopped(type: JobType, unit: i32): bool {
  if (type.asset != NONE) return getInt(type.assetStops, unit) > 0;
  meetVisit(unit);
  return turbineAt(unit).holds > 0;
}

export function hold(job: Job): void {
  if (job.isHolding) return;
  job.isHolding = true;
  if (job.type.asset != NONE) stopAsset(job, 1);
  let owned = 0;
  for (let index = job.firstTurbine; index < job.endTurbine; index++) {
    meetVisit(index);
    const turbine = turbineAt(index);
    const owner = turbine.owner;
    turbine.holds++;
    if (!owner) {
      if (turbine.derates > 0) shareDerates(index, -1);
      if (farm.lifeCount > 0) stopParts(NONE, index, 1);
      logTurbine(Report.Stops, job, index);
    } else if (owner.type.isTask && outranks(job, owner)) own(owner, -1);
    else continue;
    turbine.owner = job;
    owned++;
  }
  own(job, owned);
}

export function release(job: Job): void {
  if (!job.isHolding) return;
  job.isHolding = false;
  if (job.type.asset != NONE) stopAsset(job, -1);
  let owned = 0;
  for (let index = job.firstTurbine; index < job.endTurbine; index++) {
    const turbine = turbineAt(index);
    assert(!turbine.visit);
    turbine.holds--;
    if (turbine.owner != job) continue;
    owned++;
    turbine.owner = null;
    if (turbine.holds > 0) handOver(index);
    else {
      if (turbine.derates > 0) shareDerates(index, 1);
      if (farm.lifeCount > 0) stopParts(NONE, index, -1);
      logTurbine(Report.Runs, job, index);
    }
  }
  own(job, -owned);
}

function handOver(turbine: i32): void {
  let heir: Job | null = null;
  for (let i = 0; i < farm.typeCount; i++) {
    const job = jobOn(typeAt(i), turbine);
    if (job && job.isHolding && (!heir || outranks(job, heir))) heir = job;
  }
  turbineAt(turbine).owner = heir;
  own(heir!, 1);
}

/** A derate costs nothing while its turbine stands: those hours are the owner's. */
export function setDerating(job: Job, isDerating: bool): void {
  for (let index = job.firstTurbine; index < job.endTurbine; index++) meetVisit(index);
  shareDeratesUnder(job, -1);
  job.isDerating = isDerating;
  for (let index = job.firstTurbine; index < job.endTurbine; index++) turbineAt(index).derates += isDerating ? 1 : -1;
  shareDeratesUnder(job, 1);
}

function shareDeratesUnder(job: Job, sign: f64): void {
  for (let index = job.firstTurbine; index < job.endTurbine; index++)
    if (turbineAt(index).holds == 0 && turbineAt(index).derates > 0) shareDerates(index, sign);
}

function derates(type: JobType, turbine: i32): bool {
  const job = jobOn(type, turbine);
  return job != null && job.isDerating;
}

/** Derates multiply, and share the power that is lost in proportion to their sizes. `sign` adds the loss or takes it back. */
function shareDerates(turbine: i32, sign: f64): void {
  let kept = 1.0,
    sizes = 0.0;
  for (let type = farm.firstDerating; type != null; type = type!.nextDerating) {
    if (!derates(type, turbine)) continue;
    kept *= 1 - type.derate;
    sizes += type.derate;
  }
  for (let type = farm.firstDerating; type != null; type = type!.nextDerating)
    if (derates(type, turbine)) addLoss(type, 0, (sign * (1 - kept) * type.derate) / sizes);
}
