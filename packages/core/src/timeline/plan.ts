// Plans a scenario for the event simulation.
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { byId, total } from "../common/numbers.ts";
import { isCovered } from "../costs/contract.ts";
import { failuresOf, rateDuring, repairCost, type Failure } from "../reliability/failures.ts";
import type { Workload } from "../sampling/job.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { FailureMode, Logistics, Scenario, Task } from "../scenario/scenario.ts";
import { taskCost } from "../scenario/tasks.ts";
import { monthsOfSeason } from "../scenario/vessels.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { ownedBy } from "../uncertainty/uncertain.ts";
import { dueDates } from "./due-dates.ts";
import { plannedLives } from "./lives.ts";
import { kernelOrder } from "./order.ts";
import type { PlannedJob, PlannedMode, PlannedTask, TimelinePlan } from "./planned.ts";
import { plannedRate, warmUpRate } from "./rates.ts";
import { choicesOf, monthBits, plannedVessels } from "./vessels.ts";
import { weatherPool } from "./weather/pool.ts";
import { calmSharesOf, yieldsOf } from "./weather/tables.ts";

/** As they are numbered in the plan, where a component's modes lie together. Tasks follow them, by id. */
export const plannedFailures = (scenario: Scenario): Failure[] =>
  failuresOf(scenario).sort((a, b) => +(a.mode.component > b.mode.component) - +(a.mode.component < b.mode.component));

export function timelinePlan(scenario: Scenario, logistics: Logistics): TimelinePlan {
  const [failures, tasks] = [plannedFailures(scenario), byId(scenario.tasks)];
  const pool = weatherPool(scenario);
  const parts = {
    vessels: plannedVessels(scenario, logistics),
    modes: failures.map((failure) => plannedMode(scenario, logistics, failure, failures)),
    tasks: tasks.map((task) => plannedTask(scenario, logistics, task)),
    lives: plannedLives(scenario, failures, tasks),
  };
  return {
    turbines: scenario.site.turbines,
    horizonHours: Math.round(scenario.simulation.horizonYears * HOURS_PER_YEAR * 1e6) / 1e6,
    warmUpYears: scenario.simulation.warmUpYears,
    crew: logistics.technicians ?? Infinity,
    shiftStartHours: logistics.shiftStartHours,
    shiftHours: logistics.shiftHours,
    ...parts,
    order: kernelOrder(logistics, parts),
    weather: {
      stream: "weather years",
      ...yieldsOf(pool, scenario),
      calmShares: calmSharesOf(pool, logistics.vessels),
    },
  };
}

function plannedJob(scenario: Scenario, job: FailureMode | Task): Omit<PlannedJob, "vessels" | "stops"> {
  return {
    team: job.technicians as number,
    isCovered: isCovered(scenario, job),
    covers: job.sharedBy ?? 1,
    isUnbroken: job.unbroken ?? false,
  };
}

function plannedMode(scenario: Scenario, logistics: Logistics, failure: Failure, all: Failure[]): PlannedMode {
  const { site, simulation } = scenario;
  const { id, mode, detected } = failure;
  const notice = detected ? mode.detected!.warningHours : undefined;
  // A failure that is detected with no notice is only a stop, for which nobody goes and no spare is taken.
  const isMereStop = detected && notice === undefined;
  const outage = isMereStop ? { downtimeHours: mode.detected!.downtimeHours } : mode.outage;
  const [delay, work] = "downtimeHours" in outage ? [0, outage.downtimeHours] : [outage.delayHours, outage.repairHours];
  const isAttended = "repairHours" in outage && !(mode.remote && mode.technicians === 0);
  const spares = detected ? undefined : mode.spares;
  const full = all.findIndex((other) => other.mode === mode && !other.detected);
  return {
    ...plannedJob(scenario, mode),
    vessels: isAttended ? choicesOf(logistics, mode) : [],
    stops: isMereStop || mode.derate === undefined,
    stream: id,
    rate: mode.life ? undefined : plannedRate(scenario, failure),
    warmUpRate: simulation.warmUpYears > 0 ? warmUpRate(scenario, failure) : undefined,
    expected:
      expectation(rateDuring(scenario, failure, wholeHorizon(scenario))) * site.turbines * simulation.horizonYears,
    amounts: {
      delayHours: ownedBy(id, delay),
      workHours: ownedBy(id, work),
      money: ownedBy(id, repairCost(failure)),
      ...(notice !== undefined && { noticeHours: ownedBy(id, notice), fullMoney: ownedBy(id, repairCost(all[full]!)) }),
    },
    asset: mode.sharedBy === undefined ? undefined : all.findIndex((other) => other.mode.component === mode.component),
    inSeries: mode.inSeries ?? false,
    derate: isMereStop ? 0 : (mode.derate ?? 0),
    store: isMereStop ? all.indexOf(failure) : full,
    stock: spares?.stock ?? 0,
    leadHours: isMereStop ? 0 : (mode.spares?.leadHours ?? 0),
  };
}

function plannedTask(scenario: Scenario, logistics: Logistics, task: Task): PlannedTask {
  return {
    ...plannedJob(scenario, task),
    vessels: choicesOf(logistics, task),
    stops: task.stops,
    staysStopped: task.staysStopped ?? false,
    season: monthBits(monthsOfSeason(task.season)),
    due: dueDates(scenario, task),
    workHours: task.durationHours,
    money: taskCost(scenario, task),
  };
}

/** In nanoseconds. */
const WORK = { trial: 20_000, failure: 130, task: 100, taskHour: 5 };

export function timelineWorkload(plan: TimelinePlan): Workload {
  const { turbines, horizonHours, modes, tasks } = plan;
  const work = [
    WORK.trial + horizonHours,
    ...modes.map(({ expected }) => WORK.failure * expected),
    ...tasks.map(
      ({ due: { everyHours }, workHours, covers }) =>
        ((Math.ceil(turbines / covers) * horizonHours) / expectation(everyHours)) *
        (WORK.task + WORK.taskHour * expectation(workHours)),
    ),
  ];
  const withWarmUp = 1 + (plan.warmUpYears * HOURS_PER_YEAR) / horizonHours;
  return { plan, nanosecondsPerTrial: total(work) * withWarmUp, grain: 1 };
}
