// What a failure does as it comes. One that gives notice leaves its turbine running until work starts or time runs out.
import { Damage, Report, State } from "../../build/layout";
import { getFloat, setFloat } from "../arrays";
import { pay, setState, yearAccount } from "./accounts";
import { callCharter, needsCharter } from "./charters";
import { cancel, Event, schedule } from "./event-queue";
import { makeReady, open } from "./jobs";
import { logJob } from "./log";
import { partAt, stopPart } from "./parts";
import { dequeue, enqueue } from "./queues";
import { farm, Job, jobAt, JobType, Phase, typeAt } from "./records";
import { hold, isStopped, setDerating } from "./stops";
import { later } from "./time";

export function strike(damage: Damage, firstTurbine: i32): void {
  const type = changetype<JobType>(damage.type),
    job = jobAt(type, type.covers == 1 ? firstTurbine : firstTurbine / type.covers);
  if (isStopped(type, job.unit) || job.owed > 0) return;
  job.owed = 1;
  job.firstTurbine = firstTurbine;
  open(job, farm.now, damage.workHours);
  // Until it is mended a part ages no more, even if its turbine runs on.
  if (type.life) stopPart(partAt(type.life!, job.unit), 1);
  yearAccount().failures += 1;
  pay(type, damage.money);
  logJob(type.givesNotice ? Report.IsDetected : Report.Fails, job, damage.workHours);
  if (type.givesNotice) {
    job.isUnderNotice = true;
    job.extraMoney = damage.fullMoney - damage.money;
    schedule(farm.now + damage.noticeHours, Event.NoticeEnds, job);
  } else takeEffect(job);

  const ready = later(farm.now + damage.delayHours, takeSpare(typeAt(type.store)));
  if (needsCharter(type)) callCharter(job, ready);
  if (ready == farm.now) return makeReady(job);
  setState(job, State.Parts);
  schedule(ready, Event.PartsCome, job);
}

function takeEffect(job: Job): void {
  const type = job.type;
  job.power = (job.endTurbine - job.firstTurbine) * (type.stops ? 1 : type.derate);
  if (type.stops) hold(job);
  else if (type.derate > 0) setDerating(job, true);
}

function endNotice(job: Job): void {
  job.isUnderNotice = false;
  const isQueued = job.phase != Phase.Parts;
  if (isQueued) dequeue(job);
  takeEffect(job);
  if (isQueued) enqueue(job);
}

/** Work starts in time. */
export function forestall(job: Job): void {
  cancel(Event.NoticeEnds, job);
  endNotice(job);
}

/** The job keeps its age, its parts, and any team that is on its way. */
export function failInFull(job: Job): void {
  pay(job.type, job.extraMoney);
  logJob(Report.Fails, job, job.workLeft);
  endNotice(job);
}

/** When this failure's spare is to hand. Each one taken is ordered again at once. */
function takeSpare(store: JobType): f64 {
  const replaced = farm.now + store.leadHours;
  if (store.stock == 0) return replaced;
  const slot = store.sparesUsed++ % store.stock;
  const toHand = getFloat(store.spares, slot);
  setFloat(store.spares, slot, replaced);
  return toHand;
}
