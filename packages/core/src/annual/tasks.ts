// Scheduled tasks in the annual engine: how often each falls due in each year, and what that comes to.
import { lengthOf, type Period } from "../common/calendar.ts";
import { byId, SLACK } from "../common/numbers.ts";
import { renewalRates, serviceOf } from "../reliability/renewal.ts";
import { assetsOf } from "../reliability/strings.ts";
import type { Scenario, Task } from "../scenario/scenario.ts";
import { firstDue, taskCost } from "../scenario/tasks.ts";
import { atLeast, minus, over, product, sum, tally, unary, type Uncertain } from "../uncertainty/uncertain.ts";
import { byYear } from "../uncertainty/years.ts";

/** Turns what a task takes once into what it takes on one turbine in a year. */
export type Yearlong = (task: Task, amount: Uncertain) => Uncertain;

/** The account in which a trial's renewals of one year are counted. */
export const renewalAccount = ({ id }: Task, year: number): string => `year ${year + 1}, ${id}`;

/** Renewals stand at their mean. */
export const onAverage =
  (scenario: Scenario): Yearlong =>
  (task, amount) => {
    if (task.renews !== undefined) return product(amount, meanRenewals(scenario, task));
    const first = firstDue(scenario, task);
    if (first === undefined) return over(amount, task.everyYears);
    return product(
      amount,
      byYear(scenario.simulation.horizonYears, (_, year) => timesAYear(task, first, year)),
    );
  };

/** Renewals are those of the trial. */
export const asCounted =
  (scenario: Scenario): Yearlong =>
  (task, amount) => {
    if (task.renews === undefined) return onAverage(scenario)(task, amount);
    const counted = (year: number, period: Period) =>
      over(tally(`${renewalAccount(task, year)} failures`), scenario.site.turbines * lengthOf(period));
    return product(amount, byYear(scenario.simulation.horizonYears, counted));
  };

/**
 * As a contract sees it. The ledger takes the share of a year that lies within the term, so in the year in which the
 * term ends, a dated task must stand at its pace within the term.
 */
export const duringTerm =
  (scenario: Scenario, otherwise: Yearlong): Yearlong =>
  (task, amount) => {
    const [first, term] = [firstDue(scenario, task), scenario.contract?.termYears];
    if (first === undefined || term === undefined) return otherwise(task, amount);
    const within = ({ from, to }: Period) =>
      term > from ? timesAYear(task, first, { from, to: Math.min(to, term) }) : 0;
    return product(
      amount,
      byYear(scenario.simulation.horizonYears, (_, year) => within(year)),
    );
  };

export function meanRenewals(scenario: Scenario, task: Task): Uncertain {
  const mode = scenario.modes.find(({ id }) => id === task.renews)!;
  return renewalRates(mode.life!, serviceOf(scenario, mode)).renewals;
}

/** A date on the very end of a period belongs to the next. */
function timesAYear({ everyYears }: Task, first: Uncertain, period: Period): Uncertain {
  const before = (time: number) => atLeast(unary("ceil", over(minus(time - SLACK, first), everyYears)), 0);
  return over(minus(before(period.to), before(period.from)), lengthOf(period));
}

/** For one turbine and a year. */
export const scheduledHours = (tasks: Task[], yearlong: Yearlong): Uncertain[] =>
  byId(tasks).map((task) => yearlong(task, task.stops ? task.durationHours : 0));

/** For the farm and a year. */
export function scheduledCost(scenario: Scenario, tasks: Task[], yearlong: Yearlong): Uncertain {
  const { site } = scenario;
  const perTurbine = (task: Task) => product(taskCost(scenario, task), assetsOf(site, task) / site.turbines);
  return product(site.turbines, sum(...byId(tasks).map((task) => yearlong(task, perTurbine(task)))));
}
