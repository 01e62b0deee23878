// The timeline keeps its books by year, so a term that ends within a year takes a share of that whole year's costs.
import { expectation, firstDue, isCovered, rounded, SLACK, type Scenario } from "@owt/core";
import { Builder } from "../../building/builder.ts";

/** The share of a task's cost in that year that may go to the wrong side without a warning. */
const NOTABLE_SHARE = 0.05;

/** Warns of a covered task that has a date in that year, as its cost belongs wholly to one side. */
export function checkEndOfTerm({ root, report }: Builder, scenario: Scenario): void {
  const { termYears = Infinity } = scenario.contract!;
  const { horizonYears } = scenario.simulation;
  if (termYears >= horizonYears - SLACK || Math.abs(termYears - Math.round(termYears)) <= SLACK) return;
  const year = { from: Math.floor(termYears), to: Math.min(Math.ceil(termYears), horizonYears) };
  for (const task of scenario.tasks) {
    const first = firstDue(scenario, task);
    if (first === undefined || !isCovered(scenario, task) || (task.cost === 0 && task.durationHours === 0)) continue;
    const before = (time: number) =>
      Math.max(0, Math.ceil((time - SLACK - expectation(first)) / expectation(task.everyYears)));
    const [within, all] = [before(termYears) - before(year.from), before(year.to) - before(year.from)];
    const share = (termYears - year.from) / (year.to - year.from);
    if (all === 0 || Math.abs(within / all - share) <= NOTABLE_SHARE) continue;
    report.warn(
      "uneven-horizon",
      root.locate("contract.term"),
      `The term ends within year ${year.from + 1}, so the timeline gives the contractor ${rounded(100 * share)} % of that year's \`${task.name}\`, where its dates would give ${rounded((100 * within) / all)} %.`,
      "Make `term` a whole number of years, or leave the task out of `covers`.",
    );
  }
}
