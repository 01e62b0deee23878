// What a trial adds up. Hours are entered when what they measure changes, and as a month or a year ends.
import {
  Choice,
  ChoiceAccount,
  JobAccount,
  JobTotals,
  NONE,
  Report,
  State,
  VesselAccount,
  Way,
  YearAccount,
} from "../../build/layout";
import { addFloat } from "../arrays";
import { logJob } from "./log";
import { Berth, elementAt, farm, Job, jobAt, JobType, Team, typeAt, Vessel, vesselAt, vesselOf } from "./records";
import { timesOverdue } from "./tasks";
import { HOURS_PER_YEAR, TINY } from "./time";
import { energyAt, energyOfYear } from "./weather";

let page: usize = 0,
  yearEnergy: usize = 0;
let yearStart: f64 = 0;

/** The years of the warm-up are below 0. They use the first year's page, which is then wiped. */
export function openYear(year: i32): void {
  if (year == 0) memory.fill(farm.accounts, 0, farm.accountBytes);
  farm.year = max(year, 0);
  page = farm.pages + usize(farm.year) * farm.pageBytes;
  yearStart = f64(year) * HOURS_PER_YEAR;
  yearEnergy = energyOfYear(year);
  for (let i = 0; i < farm.typeCount; i++) typeAt(i).energySince = 0;
}

export function yearAccount(): YearAccount {
  return changetype<YearAccount>(page);
}

export function vesselAccount(vessel: Vessel): VesselAccount {
  return changetype<VesselAccount>(page + vessel.account);
}

function jobAccount(type: JobType): JobAccount {
  return changetype<JobAccount>(page + type.account);
}

function choiceAccount(choice: Choice): ChoiceAccount {
  return changetype<ChoiceAccount>(page + choice.account);
}

export function totalsOf(type: JobType): JobTotals {
  return changetype<JobTotals>(type.totals);
}

export function pay(type: JobType, amount: f64): void {
  jobAccount(type).money += amount;
}

/** From now on a job type is to blame for so many more stopped turbines, and so much more power. */
export function addLoss(type: JobType, turbines: f64, power: f64): void {
  const energy = energyAt(yearEnergy, farm.now - yearStart);
  type.stoppedHours += type.stopped * (farm.now - type.lossSince);
  type.lostEnergy += type.lostPower * (energy - type.energySince);
  type.lossSince = farm.now;
  type.energySince = energy;
  type.stopped += turbines;
  type.lostPower += power;
  assert(type.stopped >= 0 && type.lostPower > -TINY);
}

/** Enters a stop of one turbine that is over, and lay within this month. */
export function addStop(type: JobType, from: f64, to: f64): void {
  type.stoppedHours += to - from;
  type.lostEnergy += energyAt(yearEnergy, to - yearStart) - energyAt(yearEnergy, from - yearStart);
}

/** Puts the hours since it was last settled down to the job's state. */
export function settleJob(job: Job): void {
  if (job.weight != 0) addFloat(farm.stateHours, job.state, job.weight * (farm.now - job.settledUntil));
  job.settledUntil = farm.now;
}

export function setState(job: Job, state: State): void {
  if (job.state == state) return;
  if (job.state != NONE) settleJob(job);
  job.state = state;
  logJob(Report.TurnsTo, job, state);
}

export function addVesselHours(choice: Choice, hours: f64): void {
  choiceAccount(choice).vesselHours += hours;
}

/** Puts a vessel's hours down to the job that its team is out for. */
export function settleTeam(team: Team): void {
  const choice = team.choice;
  if (!choice) return;
  const hours = farm.now - team.since,
    vessel = team.vessel!;
  team.since = farm.now;
  addVesselHours(choice, team.share * hours);
  if (vessel.way == Way.RoundTheClock || vessel.way == Way.Tow) vesselAccount(vessel).usedHours += hours;
}

export function settleBerth(berth: Berth): void {
  if (berth.isOccupied) {
    const choice = berth.job!.choice!;
    choiceAccount(choice).berthHours += farm.now - berth.since;
    vesselAccount(vesselOf(choice)).berthHours += farm.now - berth.since;
  }
  berth.since = farm.now;
}

export function setHired(vessel: Vessel, boats: i32): void {
  vesselAccount(vessel).hiredHours += vessel.hired * (farm.now - vessel.hiredSince);
  vessel.hired = boats;
  vessel.hiredSince = farm.now;
}

export function closeMonth(): void {
  const year = yearAccount();
  for (let i = 0; i < farm.typeCount; i++) {
    const type = typeAt(i);
    addLoss(type, 0, 0);
    const hours = type.stoppedHours;
    addFloat(farm.monthHours, farm.month, hours);
    totalsOf(type).stoppedHours += hours;
    if (type.isTask) year.scheduledHours += hours;
    else year.unplannedHours += hours;
    if (type.isCovered) year.coveredHours += hours;
    jobAccount(type).lostEnergy += type.lostEnergy;
    type.stoppedHours = type.lostEnergy = 0;
  }
}

export function closeYear(): void {
  for (let i = 0; i < farm.teamCount; i++) settleTeam(elementAt<Team>(farm.teams, i));
  for (let i = 0; i < farm.vesselCount; i++) {
    const vessel = vesselAt(i);
    setHired(vessel, vessel.hired);
    for (let berth = 0; berth < vessel.berthCount; berth++) settleBerth(elementAt<Berth>(vessel.berths, berth));
  }
  for (let i = 0; i < farm.typeCount; i++) closeYearOf(typeAt(i));
}

function closeYearOf(type: JobType): void {
  const year = yearAccount(),
    money = jobAccount(type).money;
  let open = 0;
  for (let unit = 0; unit < type.units; unit++) {
    const job = jobAt(type, unit);
    if (job.owed == 0) continue;
    settleJob(job);
    open += job.owed;
    if (type.isTask) year.overdueTasks += timesOverdue(job);
  }
  totalsOf(type).undone = open;
  year.lostEnergy += jobAccount(type).lostEnergy;
  if (type.isTask) {
    year.openTasks += open;
    year.taskMoney += money;
    if (type.isCovered) year.coveredTaskMoney += money;
  } else {
    year.openRepairs += open;
    year.repairMoney += money;
    if (type.isCovered) year.coveredRepairMoney += money;
  }
}
