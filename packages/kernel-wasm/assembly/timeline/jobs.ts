// The life of a job, whoever does it: it joins a queue, is worked on, and is done.
import { NONE, Report, State } from "../../build/layout";
import { setState } from "./accounts";
import { absenceOf, withdrawCall } from "./charters";
import { noteNewJob } from "./dispatch";
import { Event, schedule } from "./event-queue";
import { forestall } from "./failures";
import { logJob } from "./log";
import { partAt, renew, stopPart } from "./parts";
import { dequeue, enqueue, moveUp, rankAsRepair } from "./queues";
import { choiceAt, farm, inSeason, Job, Phase, Team, vesselOf } from "./records";
import { hold, release, setDerating } from "./stops";
import { openTask, payForTask } from "./tasks";
import { later, TINY } from "./time";

export function open(job: Job, since: f64, workHours: f64): void {
  assert(job.phase == Phase.Closed && !job.team && job.weight == 0);
  job.phase = Phase.Parts;
  job.state = NONE;
  job.since = since;
  job.workLeft = workHours;
  job.power = 0;
  job.isBegun = false;
  job.choice = null;
}

/** Its parts are there. */
export function makeReady(job: Job): void {
  assert(job.phase == Phase.Parts);
  const type = job.type;
  if (type.choiceCount == 0) {
    if (job.isUnderNotice) forestall(job);
    job.phase = Phase.Work;
    setState(job, State.Work);
    return schedule(farm.now + job.workLeft, Event.Mended, job);
  }
  enqueue(job);
  const absence = inSeason(type) ? absenceOf(vesselOf(choiceAt(type, 0)), job) : NONE;
  wait(job, absence == NONE ? State.Shift : absence);
}

function wait(job: Job, state: State): void {
  job.phase = Phase.Waiting;
  job.waitingSince = farm.now;
  setState(job, state);
  if (job.type.isOnCall) noteNewJob(job);
}

/** A team has set out for it for the first time. A task's parts are paid for now, and a failure's when it came. */
export function begin(job: Job): void {
  job.isBegun = true;
  moveUp(job);
  if (job.type.isTask) payForTask(job.type);
}

/** The least time on site that is worth going for. */
export function leastWork(job: Job): f64 {
  return job.type.isUnbroken ? later(job.workLeft - TINY / 2, TINY) : TINY;
}

export function startWork(job: Job): void {
  job.phase = Phase.Work;
  setState(job, State.Work);
  if (job.isUnderNotice) forestall(job);
  if (job.type.staysStopped && job.power == 0) rankAsRepair(job);
  if (job.type.stops || !job.type.isTask) hold(job);
}

/** Most tasks, and a failure that only derates, stop the turbine just while they are worked on. */
export function pauseWork(job: Job): void {
  assert(!job.type.isUnbroken || job.phase != Phase.Work);
  if (job.type.isTask ? !job.type.staysStopped : !job.type.stops) release(job);
}

/** The team leaves its job, done or not. */
export function leaveJob(team: Team, waitsFor: State): void {
  const job = team.job!;
  assert(job.team == team);
  if (job.phase == Phase.Work) job.workLeft = team.doneAt - farm.now;
  team.job = null;
  if (job.phase == Phase.Work && job.workLeft < TINY) return finish(job);
  job.team = null;
  pauseWork(job);
  wait(job, waitsFor);
}

export function finish(job: Job): void {
  const type = job.type;
  logJob(Report.IsDone, job, 0);
  if (type.life) {
    const part = partAt(type.life!, job.unit);
    // Parts keep their starting ages through the warm-up.
    if (farm.now >= 0) renew(part);
    if (!type.isTask) stopPart(part, -1);
  }
  release(job);
  if (job.isDerating) setDerating(job, false);
  close(job);
  if (--job.owed > 0) openTask(job, job.since + type.everyHours);
}

export function close(job: Job): void {
  if (job.phase != Phase.Closed && job.type.choiceCount > 0) dequeue(job);
  if (job.charter) withdrawCall(job);
  job.phase = Phase.Closed;
  job.team = null;
}
