// A scenario as the event simulation takes it: plain data, with every vessel, mode and task given by its number.
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { byId, total } from "../common/numbers.ts";
import { isCovered } from "../costs/contract.ts";
import { failuresOf, rateDuring, repairCost, tripHours, type Failure } from "../reliability/failures.ts";
import type { Workload } from "../sampling/job.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { Logistics, Scenario, Task } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { ownedBy, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import type { Amounts } from "./amounts.ts";
import { dueDates, openMonths, type DueDates } from "./due-dates.ts";
import { plannedLives, type PlannedLife } from "./lives.ts";
import { plannedRate, type PlannedRate } from "./rates.ts";
import { weatherPool } from "./weather/pool.ts";
import { spellsOf, yieldsOf, type Yields } from "./weather/tables.ts";

export interface TimelinePlan {
  turbines: number;
  horizonHours: number;
  crew: number;
  shiftStartHours: number;
  shiftHours: number;
  /** The scenario's, then the road, then the control room. */
  vessels: PlannedVessel[];
  modes: PlannedMode[];
  tasks: PlannedTask[];
  lives: PlannedLife[];
  weather: Yields & { stream: string };
}

export interface PlannedVessel {
  count: number;
  seats: number;
  tripHours: Uncertain;
  roundTheClock: boolean;
  charterHours: number;
  mobilisationHours: Uncertain;
  spells?: Int16Array;
}

/** The kernel's number for no vessel: nobody goes, and the failure only waits its time out. */
const UNATTENDED = -1;

export interface PlannedMode {
  stream: string;
  /** Absent for a mode with a life. */
  rate?: PlannedRate;
  /** The failures of the farm that are expected over the horizon, were no turbine ever stopped. */
  expected: number;
  amounts: Amounts;
  vessel: number;
  team: number;
  /** By the contract. */
  isCovered: boolean;
  covers: number;
  /** For a shared asset: the first of its modes, and how many there are. */
  siblings: [first: number, count: number];
  derate: number;
  stock: number;
  leadHours: Uncertain;
}

export interface PlannedTask {
  vessel: number;
  team: number;
  isCovered: boolean;
  /** A bit for each month. */
  season: number;
  due: DueDates;
  workHours: Uncertain;
  /** It may change by year. */
  money: Uncertain;
}

/** In the kernel's order, which keeps a component's modes together and owes nothing to the order in the file. */
export const plannedFailures = (scenario: Scenario): Failure[] =>
  failuresOf(scenario).sort((a, b) => +(a.mode.component > b.mode.component) - +(a.mode.component < b.mode.component));

export function timelinePlan(scenario: Scenario, logistics: Logistics): TimelinePlan {
  const pool = weatherPool(scenario);
  const byRoad = { count: 1, seats: Infinity, roundTheClock: false, charterHours: 0, mobilisationHours: 0 };
  const vessels = logistics.vessels.map((vessel) => ({
    count: vessel.count,
    seats: vessel.seats ?? Infinity,
    tripHours: tripHours(scenario, vessel.name),
    roundTheClock: vessel.roundTheClock,
    charterHours: vessel.charter?.hours ?? 0,
    mobilisationHours: vessel.charter?.mobilisationHours ?? 0,
    spells: spellsOf(pool, vessel),
  }));
  const carrier = (name: string | undefined) =>
    name === undefined ? vessels.length : logistics.vessels.findIndex((vessel) => vessel.name === name);
  const controlRoom = vessels.length + 1;
  const carrierOf = ({ mode, detected }: Failure) => {
    if (detected || "downtimeHours" in mode.outage || (mode.remote && mode.technicians === 0)) return UNATTENDED;
    return mode.remote ? controlRoom : carrier(mode.vessels?.[0]);
  };
  const failures = plannedFailures(scenario);
  return {
    turbines: scenario.site.turbines,
    horizonHours: Math.round(scenario.simulation.horizonYears * HOURS_PER_YEAR * 1e6) / 1e6,
    crew: logistics.technicians ?? Infinity,
    shiftStartHours: logistics.shiftStartHours,
    shiftHours: logistics.shiftHours,
    vessels: [...vessels, { ...byRoad, tripHours: tripHours(scenario, undefined) }, { ...byRoad, tripHours: 0 }],
    modes: failures.map((failure) => {
      const { mode } = failure;
      const isSibling = (other: Failure) => other.mode.component === mode.component;
      return {
        ...plannedMode(scenario, failure),
        vessel: carrierOf(failure),
        siblings:
          mode.sharedBy === undefined ? [0, 0] : [failures.findIndex(isSibling), failures.filter(isSibling).length],
      };
    }),
    tasks: byId(scenario.tasks).map((task) => ({ ...plannedTask(scenario, task), vessel: carrier(task.vessels?.[0]) })),
    lives: plannedLives(scenario, failures, byId(scenario.tasks)),
    weather: { stream: "weather years", ...yieldsOf(pool, scenario) },
  };
}

function plannedMode(scenario: Scenario, failure: Failure): Omit<PlannedMode, "vessel" | "siblings"> {
  const { site, simulation } = scenario;
  const { id, mode, detected } = failure;
  const outage = detected ? { downtimeHours: mode.detected!.downtimeHours } : mode.outage;
  const [delay, work] = "downtimeHours" in outage ? [0, outage.downtimeHours] : [outage.delayHours, outage.repairHours];
  const spares = detected ? undefined : mode.spares;
  return {
    stream: id,
    rate: mode.life ? undefined : plannedRate(scenario, failure),
    expected:
      expectation(rateDuring(scenario, failure, wholeHorizon(scenario))) * site.turbines * simulation.horizonYears,
    amounts: { delayHours: ownedBy(id, delay), workHours: ownedBy(id, work), money: ownedBy(id, repairCost(failure)) },
    isCovered: isCovered(scenario, mode),
    team: mode.technicians as number,
    covers: mode.sharedBy ?? 1,
    derate: detected ? 0 : (mode.derate ?? 0),
    stock: spares?.stock ?? 0,
    leadHours: spares?.leadHours ?? 0,
  };
}

function plannedTask(scenario: Scenario, task: Task): Omit<PlannedTask, "vessel"> {
  return {
    team: task.technicians as number,
    isCovered: isCovered(scenario, task),
    season: openMonths(task).reduce((bits, month) => bits | (1 << month), 0),
    due: dueDates(scenario, task),
    workHours: task.durationHours,
    money: sum(task.cost, product(task.technicians, scenario.costs.technicianRatePerHour, task.durationHours)),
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
      ({ due: { everyHours }, workHours }) =>
        ((turbines * horizonHours) / expectation(everyHours)) * (WORK.task + WORK.taskHour * expectation(workHours)),
    ),
  ];
  return { plan, nanosecondsPerTrial: total(work), grain: 1 };
}
