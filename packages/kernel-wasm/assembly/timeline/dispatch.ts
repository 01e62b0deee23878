// Offers the waiting jobs to their vessels, in the order of service: all of them as a shift starts, and between shifts
// those that a vessel on call could take. It waits until all else at that moment has happened, so that no tie matters.
import { Choice, NONE, State, Way } from "../../build/layout";
import { setState } from "./accounts";
import { absenceOf, callCharter, needsCharter, sendHome } from "./charters";
import { board, castOff, expectCrewBoats } from "./crew-boats";
import { Event, schedule } from "./event-queue";
import { nextRepair, nextTask, skipTask, walkRepairs, walkTasks } from "./queues";
import { choiceAt, farm, inSeason, Job, NOT_NOW, Phase, TAKEN, Vessel, vesselAt, vesselOf } from "./records";
import { sendByRoad } from "./road";
import { sendRoundTheClock } from "./round-the-clock";
import { sendFromFarm } from "./service-vessels";
import { hasTeamRecord } from "./teams";
import { earlier, TINY } from "./time";
import { isTowedAway, serveAtBerth, towIn } from "./tow";

/** What has happened since the last offers. */
const enum News {
  None,
  /** One job has come, and nothing has been freed, so no other job need be offered again. */
  NewJob,
  FreeTeam,
  Change,
}

let news = News.None;
let newJob: Job | null = null;
/** Whether a job that is on call waits for some team to be done. */
let awaitsTeam = false;

export function clearNews(): void {
  news = News.None;
  awaitsTeam = false;
}

export function hasNews(): bool {
  return news != News.None;
}

export function isTeamAwaited(): bool {
  return awaitsTeam;
}

export function noteNewJob(job: Job): void {
  news = news == News.None ? News.NewJob : News.Change;
  newJob = job;
}

export function noteFreeTeam(): void {
  if (awaitsTeam) news = news == News.None || news == News.FreeTeam ? News.FreeTeam : News.Change;
}

export function noteChange(): void {
  news = News.Change;
}

export function planShift(): void {
  expectCrewBoats();
  farm.nextShift += 24;
  farm.shiftEnd = earlier(farm.now + farm.shiftLength, farm.nextShift);
  news = News.None;
  offerAll(true, false);
  for (let i = 0; i < farm.vesselCount; i++) {
    const vessel = vesselAt(i);
    if (vessel.isLoading) castOff(vessel);
    if (vessel.way == Way.AtTheFarm && isFinite(vessel.jobsPerShift)) schedule(farm.shiftEnd, Event.ShiftEnds, vessel);
    // Another vessel may have taken over its last job in hand.
    sendHome(vessel);
  }
}

export function dispatch(): void {
  expectCrewBoats();
  const latest = news;
  news = News.None;
  if (latest != News.NewJob) return offerAll(false, latest == News.FreeTeam && !farm.hasTugs);
  const job = newJob!;
  if (job.phase == Phase.Waiting && inSeason(job.type)) offer(job, false);
}

/** Where the only news is of free technicians, the offers end once the pool is empty again. */
function offerAll(isPlanning: bool, endsWithPool: bool): void {
  awaitsTeam = false;
  walkRepairs(!isPlanning);
  for (let job = nextRepair(); job; job = nextRepair()) {
    if (job.type.isTask && !inSeason(job.type)) continue;
    if (offer(job, isPlanning) == State.Crew && endsWithPool && farm.freeTechnicians < TINY) return;
  }
  // Waiting tasks stop no turbine, so once one has been refused the rest of its type need not be looked at.
  walkTasks(!isPlanning);
  for (let job = nextTask(); job; job = nextTask()) {
    const answer = offer(job, isPlanning);
    if (answer != TAKEN && answer != State.TurbineInUse) skipTask(job.type);
  }
}

/** The first of a job's vessels that can start it takes it. If none can, the wait is put down to the first. */
function offer(job: Job, isPlanning: bool): State {
  const type = job.type;
  if (!hasTeamRecord()) return NOT_NOW;
  let first: State = NOT_NOW;
  let isPassedOver = true;
  for (let i = 0; i < type.choiceCount; i++) {
    const answer = job.berth ? serveAtBerth(job) : offerTo(choiceAt(type, i), job, isPlanning);
    if (answer == TAKEN) return TAKEN;
    if (i == 0) first = answer;
    if (answer == State.Crew || answer == State.TurbineInUse) {
      if (type.isOnCall) awaitsTeam = true;
      isPassedOver = false;
    } else if (answer == NOT_NOW) isPassedOver = false;
  }
  if (first != NOT_NOW && !job.type.isTask) setState(job, first);
  if (isPassedOver && type.charterCount > 0) callForPassedOver(job);
  return first;
}

function offerTo(choice: Choice, job: Job, isPlanning: bool): State {
  const vessel = vesselOf(choice),
    absence = absenceOf(vessel, job);
  if (absence != NONE) return absence;
  if (isTowedAway(job)) return State.TurbineInUse;
  if (vessel.way == Way.CrewBoat) return isPlanning ? board(job, choice, vessel) : NOT_NOW;
  return sendOnCall(job, choice, vessel);
}

function sendOnCall(job: Job, choice: Choice, vessel: Vessel): State {
  switch (vessel.way) {
    case Way.Road:
      return sendByRoad(job, choice, vessel);
    case Way.AtTheFarm:
      return sendFromFarm(job, choice, vessel);
    case Way.RoundTheClock:
      return sendRoundTheClock(job, choice, vessel);
    default:
      return towIn(job, choice, vessel);
  }
}

/** A task that is passed over speaks for those behind it, which are not offered. */
function callForPassedOver(job: Job): void {
  if (!job.charter) callCharter(job, farm.now);
  if (!job.type.isTask || job.power > 0 || needsCharter(job.type)) return;
  for (let other = job.next; other != job.type.queue; other = other.next)
    if (!other.charter && !other.team) callCharter(other, farm.now);
}
