// The order of service. A job is in a queue from when its parts come until it is done, also while a team has it.
// Repairs go by the power that they give back, then those begun, then the oldest. Tasks follow: first those whose
// charter is on hire, then those begun, the longest due, and the shortest. A task that keeps its turbines stopped
// goes with the repairs from when its work starts.
import { State } from "../../build/layout";
import { choiceAt, farm, inSeason, Job, JobType, typeAt, Vessel, vesselOf } from "./records";

// Each queue is a ring through a job that stands for its ends. Repairs that only crew boats can do have their own,
// which is passed by between shifts.
const BY_SHIFT = changetype<Job>(memory.data(offsetof<Job>(), 16));
const ON_CALL = changetype<Job>(memory.data(offsetof<Job>(), 16));

export function emptyQueue(ends: Job): void {
  ends.previous = ends.next = ends;
}

export function clearQueues(): void {
  emptyQueue(BY_SHIFT);
  emptyQueue(ON_CALL);
}

function queueOf(job: Job): Job {
  if (job.type.isTask && job.power == 0) return job.type.queue;
  return job.type.isOnCall ? ON_CALL : BY_SHIFT;
}

function goesBefore(job: Job, other: Job): bool {
  if (job.power != other.power) return job.power > other.power;
  if (job.isBegun != other.isBegun) return job.isBegun;
  if (job.since != other.since) return job.since < other.since;
  return changetype<usize>(job) < changetype<usize>(other);
}

/** Puts it in its place, which is no later than just after `before`. */
function insert(job: Job, before: Job): void {
  const ends = queueOf(job);
  while (before != ends && goesBefore(job, before)) before = before.previous;
  job.previous = before;
  job.next = before.next;
  before.next.previous = job;
  before.next = job;
}

export function enqueue(job: Job): void {
  insert(job, queueOf(job).previous);
}

export function dequeue(job: Job): void {
  assert(job.previous.next == job && job.next.previous == job);
  job.previous.next = job.next;
  job.next.previous = job.previous;
}

/** To be called once a job has been begun. */
export function moveUp(job: Job): void {
  if (job.previous == queueOf(job) || job.previous.isBegun) return;
  dequeue(job);
  insert(job, job.previous);
}

/** For a task that has begun to keep its turbines stopped. */
export function rankAsRepair(job: Job): void {
  dequeue(job);
  job.power = job.endTurbine - job.firstTurbine;
  enqueue(job);
}

// A walk gives the jobs that have no team, in the order of service.
let byShift = BY_SHIFT,
  onCall = ON_CALL;

function unserved(job: Job): Job {
  while (job.team) job = job.next;
  return job;
}

export function walkRepairs(onCallOnly: bool): void {
  byShift = onCallOnly ? BY_SHIFT : unserved(BY_SHIFT.next);
  onCall = unserved(ON_CALL.next);
}

export function nextRepair(): Job | null {
  if (byShift != BY_SHIFT && (onCall == ON_CALL || goesBefore(byShift, onCall))) {
    const job = byShift;
    byShift = unserved(job.next);
    return job;
  }
  if (onCall == ON_CALL) return null;
  const job = onCall;
  onCall = unserved(job.next);
  return job;
}

export function walkTasks(onCallOnly: bool): void {
  for (let i = farm.firstTask; i < farm.typeCount; i++) {
    const task = typeAt(i);
    task.cursor = inSeason(task) && (task.isOnCall || !onCallOnly) ? unserved(task.queue.next) : task.queue;
  }
}

export function nextTask(): Job | null {
  let first: Job | null = null;
  for (let i = farm.firstTask; i < farm.typeCount; i++) {
    const job = typeAt(i).cursor;
    if (job != typeAt(i).queue && (!first || taskGoesBefore(job, first))) first = job;
  }
  if (first) first.type.cursor = unserved(first.next);
  return first;
}

/** Leaves the rest of a task's jobs out of the walk. */
export function skipTask(task: JobType): void {
  task.cursor = task.queue;
}

function taskGoesBefore(job: Job, other: Job): bool {
  const isOnHire = hasCharterOnHire(job.type);
  if (isOnHire != hasCharterOnHire(other.type)) return isOnHire;
  if (job.isBegun != other.isBegun) return job.isBegun;
  if (job.since != other.since) return job.since < other.since;
  return other.type.workHours > job.type.workHours;
}

function hasCharterOnHire(task: JobType): bool {
  for (let i = 0; i < task.choiceCount; i++) {
    const vessel = vesselOf(choiceAt(task, i));
    if (vessel.charterHours > 0 && vessel.hired > 0) return true;
  }
  return false;
}

/** The jobs that a vessel has begun and can go on with. */
export function jobsInHand(vessel: Vessel): i32 {
  let count = begunBy(vessel, BY_SHIFT) + begunBy(vessel, ON_CALL);
  for (let i = farm.firstTask; i < farm.typeCount; i++)
    if (inSeason(typeAt(i))) count += begunBy(vessel, typeAt(i).queue);
  return count;
}

function begunBy(vessel: Vessel, ends: Job): i32 {
  let count = 0;
  for (let job = ends.next; job != ends && (job.isBegun || !job.type.isTask); job = job.next)
    count += i32(job.isBegun && inSeason(job.type) && vesselOf(job.choice!) == vessel);
  return count;
}

/** Whether a repair has been left without technicians from the pool. */
export function repairsLackCrew(): bool {
  return lacksCrew(BY_SHIFT) || lacksCrew(ON_CALL);
}

function lacksCrew(ends: Job): bool {
  for (let job = ends.next; job != ends; job = job.next)
    if (job.state == State.Crew && vesselOf(choiceAt(job.type, 0)).crew == 0) return true;
  return false;
}
