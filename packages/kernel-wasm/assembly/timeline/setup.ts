// Lays out one trial's state from the caller's plan.
import { FarmPlan, JobTypePlan, LifePlan, NONE, VesselPlan, Way } from "../../build/layout";
import { setFloat } from "../arrays";
import { branch } from "../random";
import { comesWhenOrdered } from "./charters";
import { clearNews } from "./dispatch";
import { eventQueueBytes, openEventQueue } from "./event-queue";
import { clearLog } from "./log";
import { fit, partAt } from "./parts";
import { clearQueues, emptyQueue } from "./queues";
import {
  Berth,
  Boat,
  boatAt,
  bytesOf,
  choiceAt,
  elementAt,
  farm,
  Farm,
  Hire,
  Job,
  jobAt,
  JobType,
  Life,
  lifeAt,
  Part,
  Place,
  Team,
  Turbine,
  typeAt,
  Vessel,
  vesselAt,
  vesselOf,
} from "./records";
import { takeStation } from "./service-vessels";
import { scheduleTask } from "./tasks";

let free: usize = 0;

function take(bytes: usize): usize {
  free += bytes;
  return free - bytes;
}

function unitsOf(plan: FarmPlan, type: JobTypePlan): i32 {
  return (plan.turbineCount + type.covers - 1) / type.covers;
}

/** The most events that can be pending: two for a job and one for its part, and a few for each other record. */
function mostEvents(plan: FarmPlan): i32 {
  let events = plan.teamRoom + plan.typeCount;
  for (let i = 0; i < plan.typeCount; i++) events += 3 * unitsOf(plan, elementAt<JobTypePlan>(plan.typePlans, i));
  for (let i = 0; i < plan.vesselCount; i++) events += 5 + elementAt<VesselPlan>(plan.vesselPlans, i).count;
  return events;
}

export function farmBytes(plan: FarmPlan): usize {
  let bytes = eventQueueBytes(mostEvents(plan)) + bytesOf<Turbine>(plan.turbineCount) + bytesOf<Team>(plan.teamRoom);
  for (let i = 0; i < plan.vesselCount; i++) {
    const vessel = elementAt<VesselPlan>(plan.vesselPlans, i);
    bytes += bytesOf<Vessel>(1) + bytesOf<Boat>(vessel.count) + bytesOf<Berth>(vessel.berthCount);
  }
  for (let i = 0; i < plan.typeCount; i++) {
    const type = elementAt<JobTypePlan>(plan.typePlans, i),
      units = unitsOf(plan, type);
    bytes += bytesOf<JobType>(1) + bytesOf<Job>(units + 1) + usize(units + type.stock) * 8;
  }
  for (let i = 0; i < plan.lifeCount; i++) {
    const mode = elementAt<JobTypePlan>(plan.typePlans, elementAt<LifePlan>(plan.lifePlans, i).modeIndex);
    bytes += bytesOf<Life>(1) + bytesOf<Part>(unitsOf(plan, mode));
  }
  return bytes;
}

/** Makes a list of records, each of which starts as its plan. */
function fromPlans<Record, Plan>(plans: usize, count: i32): usize {
  const records = take(bytesOf<Record>(count));
  for (let i = 0; i < count; i++) memory.copy(records + bytesOf<Record>(i), plans + bytesOf<Plan>(i), offsetof<Plan>());
  return records;
}

/** `room` must hold `farmBytes` of zeros. */
export function openFarm(plan: FarmPlan, room: usize): void {
  memory.fill(changetype<usize>(farm), 0, offsetof<Farm>());
  memory.copy(changetype<usize>(farm), changetype<usize>(plan), offsetof<FarmPlan>());
  farm.now = farm.start;
  farm.freeTechnicians = farm.technicians;
  farm.shiftEnd = -Infinity;
  farm.nextShift = farm.shiftStart + farm.start;
  free = room;
  openEventQueue(take(eventQueueBytes(mostEvents(plan))), mostEvents(plan));
  clearQueues();
  clearNews();
  clearLog();
  farm.turbines = take(bytesOf<Turbine>(farm.turbineCount));
  farm.teams = take(bytesOf<Team>(farm.teamRoom));
  farm.vessels = fromPlans<Vessel, VesselPlan>(farm.vesselPlans, farm.vesselCount);
  farm.types = fromPlans<JobType, JobTypePlan>(farm.typePlans, farm.typeCount);
  farm.lives = fromPlans<Life, LifePlan>(farm.lifePlans, farm.lifeCount);
  for (let i = 0; i < farm.vesselCount; i++) openVessel(vesselAt(i));
  for (let i = 0; i < farm.typeCount; i++) openType(typeAt(i));
  for (let i = 0; i < farm.lifeCount; i++) openLife(lifeAt(i));
  assert(free <= room + farmBytes(plan));
}

function openVessel(vessel: Vessel): void {
  const isOwned = vessel.charterHours == 0;
  vessel.hire = isOwned ? Hire.OnHire : Hire.Away;
  vessel.hired = isOwned ? vessel.count : 0;
  vessel.hiredSince = farm.now;
  vessel.wakeAt = vessel.reviewAt = Infinity;
  vessel.plannedAt = -Infinity;
  vessel.berthCrew = vessel.crew * vessel.count;
  vessel.boats = take(bytesOf<Boat>(vessel.count));
  vessel.berths = take(bytesOf<Berth>(vessel.berthCount));
  if (vessel.way == Way.Tow) farm.hasTugs = true;
  for (let index = 0; index < vessel.berthCount; index++) elementAt<Berth>(vessel.berths, index).index = index;
  for (let index = 0; index < vessel.count; index++) {
    const boat = boatAt(vessel, index);
    boat.vessel = vessel;
    boat.index = index;
    boat.transferEnds = boat.unbrokenUntil = boat.usedUntil = -Infinity;
    if (!isOwned) continue;
    boat.place = vessel.way == Way.AtTheFarm ? Place.AtSea : Place.Base;
    if (vessel.way == Way.AtTheFarm) takeStation(boat, true);
  }
}

function openType(type: JobType): void {
  type.units = unitsOf(farm, type);
  type.jobs = take(bytesOf<Job>(type.units));
  type.spares = take(usize(type.stock) * 8);
  for (let slot = 0; slot < type.stock; slot++) setFloat(type.spares, slot, farm.start);
  for (let unit = 0; unit < type.units; unit++) {
    const job = jobAt(type, unit);
    job.type = type;
    job.unit = unit;
    job.firstTurbine = unit * type.covers;
    job.endTurbine = min(job.firstTurbine + type.covers, farm.turbineCount);
  }
  for (let i = 0; i < type.choiceCount; i++) {
    const vessel = vesselOf(choiceAt(type, i));
    if (vessel.way != Way.CrewBoat) type.isOnCall = true;
    type.charterCount += i32(comesWhenOrdered(vessel));
  }
  if (type.asset != NONE)
    type.assetStops = typeAt(type.asset) == type ? take(usize(type.units) * 8) : typeAt(type.asset).assetStops;
  if (type.derate > 0) {
    type.nextDerating = farm.firstDerating;
    farm.firstDerating = type;
  }
  if (type.isTask) {
    type.queue = changetype<Job>(take(bytesOf<Job>(1)));
    emptyQueue(type.queue);
    scheduleTask(type);
  } else farm.firstTask++;
}

function openLife(life: Life): void {
  life.mode = link(life.modeIndex, life);
  if (life.detectedIndex != NONE) life.detected = link(life.detectedIndex, life);
  if (life.taskIndex != NONE) life.task = link(life.taskIndex, life);
  life.stream = branch(life.keyHigh, life.keyLow, life.trial);
  life.parts = take(bytesOf<Part>(life.mode.units));
  for (let unit = 0; unit < life.mode.units; unit++) {
    const part = partAt(life, unit);
    part.life = life;
    part.unit = unit;
    // Until `startAgeing`.
    part.stops = 1;
    fit(part, life.startAgeYears);
  }
}

function link(index: i32, life: Life): JobType {
  typeAt(index).life = life;
  return typeAt(index);
}
