// When a task falls due: by the age of a part that it renews, on dates, or spread evenly over the years.
import { SLACK } from "../common/numbers.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { minus, over, product, sum, unary, type Uncertain } from "../uncertainty/uncertain.ts";
import type { FailureMode, Scenario, Task } from "./scenario.ts";
import { teamRate } from "./vessels.ts";

/** The parts and labour of doing a task once, on one turbine or shared asset. */
export const taskCost = (scenario: Scenario, task: Task): Uncertain =>
  sum(task.cost, product(teamRate(scenario, task), task.durationHours));

/** The task that makes this mode's part new. There is one at most. */
export const renewalOf = ({ tasks }: Pick<Scenario, "tasks">, mode: FailureMode): Task | undefined =>
  tasks.find(({ renews }) => renews === mode.id);

/**
 * The years from the start until a dated task first falls due, on every turbine. It then comes again at each interval.
 * Undefined for a task that is spread, or that renews a part.
 */
export function firstDue(scenario: Scenario, task: Task): Uncertain | undefined {
  if (task.renews !== undefined) return undefined;
  if (task.firstDueYears !== undefined) return task.firstDueYears;
  if (expectation(task.everyYears) <= 1 + SLACK || !coversLifetime(scenario)) return undefined;
  const { ageYears } = scenario.site;
  // A task that fell due on the very day of the start has been done.
  const next = ageYears === 0 ? 1 : unary("ceil", sum(over(ageYears, task.everyYears), SLACK));
  return minus(product(next, task.everyYears), ageYears);
}

/** A fixed charge rate knows no dates, so a lifetime beside it counts for nothing. */
export function coversLifetime({ costs, simulation }: Scenario): boolean {
  const hasFixedCharge = costs.chargeRatePerYear !== undefined && costs.discountRate === undefined;
  if (hasFixedCharge || costs.lifetimeYears === undefined) return false;
  return simulation.horizonYears >= expectation(costs.lifetimeYears) - SLACK;
}

/** Within this share of the farm's life, and of its own interval, a renewal comes too late to be worth doing. */
const TOO_LATE = { life: 0.1, interval: 0.25 };

/** Whether a part that never fails is renewed just before the farm closes, when no owner would do it. */
export function renewsTooLate(scenario: Scenario, task: Task): boolean {
  if (task.renews === undefined || !coversLifetime(scenario)) return false;
  const [every, life] = [task.everyYears, scenario.costs.lifetimeYears!].map(expectation) as [number, number];
  const first = Math.max(0, every - expectation(scenario.site.ageYears));
  const left = (life - first) % every;
  return left > SLACK && left < Math.min(TOO_LATE.life * life, TOO_LATE.interval * every);
}
