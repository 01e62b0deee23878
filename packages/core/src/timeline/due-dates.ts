// When each task falls due in the timeline.
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { SLACK } from "../common/numbers.ts";
import type { Scenario, Task } from "../scenario/scenario.ts";
import { firstDue } from "../scenario/tasks.ts";
import { firstChoice, monthsOfSeason } from "../scenario/vessels.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { generatorFor } from "../uncertainty/streams.ts";
import { product, type Uncertain } from "../uncertainty/uncertain.ts";
import { MONTH_STARTS } from "./weather/recorded.ts";

export interface DueDates {
  /**
   * A task that is `regular` comes at least once a year, from the start of its season. One that is `spread` starts at
   * a point of its interval that differs by trial. One that `renews` follows the age of its part.
   */
  rule: "regular" | "dated" | "spread" | "renews";
  /** Of a regular or a dated task. */
  firstHours: Uncertain;
  everyHours: Uncertain;
  /** Whether the turbines take turns, evenly through each interval. */
  isStaggered: boolean;
  /** The hour of the year to which every date in that year is moved. */
  hourOfYear?: number;
}

export function dueDates(scenario: Scenario, task: Task): DueDates {
  const together = { everyHours: product(task.everyYears, HOURS_PER_YEAR), isStaggered: false };
  if (task.renews !== undefined) return { ...together, rule: "renews", firstHours: Infinity };
  const firstYears = firstDue(scenario, task);
  if (firstYears !== undefined) return { ...together, rule: "dated", firstHours: product(firstYears, HOURS_PER_YEAR) };
  const opens = MONTH_STARTS[monthsOfSeason(task.season)[0]!]!;
  if (expectation(task.everyYears) <= 1 + SLACK) return { ...together, rule: "regular", firstHours: opens };
  // Turbines that took turns would each pay to mobilise a charter, where a farm hires it once for them all.
  const vessel = firstChoice(scenario, task);
  const isCampaign = vessel?.charter !== undefined && task.durationHours !== 0;
  return {
    ...together,
    rule: "spread",
    firstHours: 0,
    isStaggered: !isCampaign,
    hourOfYear: isCampaign || task.season ? opens : undefined,
  };
}

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * For each trial, how far through their intervals the spread tasks start. Steps of the golden ratio fill an interval
 * far more evenly than chance would, so that even a few trials of a few turbines pay their share.
 */
export function phases(seed: string): (trial: number) => number {
  const first = generatorFor(seed, "phase of tasks")();
  return (trial) => (first + trial * GOLDEN_RATIO) % 1;
}

/** How often, on average, a task with dates falls due on one turbine. */
export function timesDue({ rule, firstHours, everyHours, hourOfYear }: DueDates, horizonHours: number): number {
  const every = expectation(everyHours);
  const count = (first: number, step: number) => Math.max(0, Math.ceil((horizonHours - first) / step - SLACK));
  if (rule !== "spread") return count(expectation(firstHours), every);
  return (hourOfYear === undefined ? horizonHours : count(hourOfYear, HOURS_PER_YEAR) * HOURS_PER_YEAR) / every;
}
