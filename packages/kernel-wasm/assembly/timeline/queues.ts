// The jobs that wait, in the order in which they are served: failures before tasks, and within each the jobs already
// begun, then the oldest. Shift work and round-the-clock work each have these four queues.
import { blame } from "./books";
import { CREW, elementAt, farm, inSeason, Job, kindAt, SHIFT, Vessel } from "./records";

export const BY_SHIFT = 0,
  ROUND_THE_CLOCK = 4;
const TASKS = 2;

/** What `offer` gets back for a job that has been taken on. */
export const TAKEN = -1;

/** Each queue is a ring through a job that stands for its ends. */
const ENDS = memory.data(8 * (offsetof<Job>() + 8), 16);

let round = 0;

export function clearQueues(): void {
  round = 0;
  for (let queue = 0; queue < 8; queue++) {
    const ends = elementAt<Job>(ENDS, queue);
    ends.previous = ends.next = ends;
    ends.since = -Infinity;
  }
}

export function enqueue(job: Job): void {
  const kind = job.kind;
  const queue =
    (kind.vessel!.roundTheClock ? ROUND_THE_CLOCK : BY_SHIFT) + (kind.isTask ? TASKS : 0) + (job.begun ? 0 : 1);
  let before = elementAt<Job>(ENDS, queue).previous;
  while (before.since > job.since) before = before.previous;
  job.previous = before;
  job.next = before.next;
  before.next.previous = job;
  before.next = job;
  kind.queued++;
}

export function dequeue(job: Job): void {
  job.previous.next = job.next;
  job.next.previous = job.previous;
  job.kind.queued--;
}

/** Offers each waiting job to `take`, which gives the cause that keeps it waiting, or TAKEN. */
export function offer(queues: i32, take: (job: Job) => i32): void {
  for (let queue = queues; queue < queues + TASKS; queue++) {
    const ends = elementAt<Job>(ENDS, queue);
    for (let job = ends.next, next = job.next; job != ends; job = next, next = job.next) {
      const cause = take(job);
      if (cause != TAKEN) blame(job, cause);
    }
  }
  // Waiting tasks stop no turbine, so once a kind has been refused the rest of it need not be looked at.
  round++;
  let hopeful = 0;
  for (let k = farm.firstTask; k < farm.kindCount; k++) {
    hopeful += i32(kindAt(k).queued > 0 && kindAt(k).vessel!.roundTheClock == (queues == ROUND_THE_CLOCK));
  }
  for (let queue = queues + TASKS; queue < queues + 4 && hopeful > 0; queue++) {
    const ends = elementAt<Job>(ENDS, queue);
    for (let job = ends.next, next = job.next; job != ends && hopeful > 0; job = next, next = job.next) {
      if (job.kind.refusedInRound == round || (inSeason(job.kind) ? take(job) : SHIFT) == TAKEN) continue;
      job.kind.refusedInRound = round;
      hopeful--;
    }
  }
}

/** The jobs in season that wait for this vessel: those already begun, or those not. */
export function waitingFor(vessel: Vessel, begun: bool): i32 {
  let count = 0;
  for (let queue = begun ? 0 : 1; queue < 8; queue += 2) {
    const ends = elementAt<Job>(ENDS, queue);
    for (let job = ends.next; job != ends; job = job.next)
      count += i32(job.kind.vessel == vessel && inSeason(job.kind));
  }
  return count;
}

/** Whether the last planning left a failure without a team. */
export function repairsLackCrew(): bool {
  for (let queue = BY_SHIFT; queue < BY_SHIFT + TASKS; queue++) {
    const ends = elementAt<Job>(ENDS, queue);
    for (let job = ends.next; job != ends; job = job.next) if (job.cause == CREW) return true;
  }
  return false;
}
