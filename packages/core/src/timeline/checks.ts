// What can never be done is refused before any trial runs.
import { distinct, total } from "../common/numbers.ts";
import { InputError, type ProblemCode } from "../common/problems.ts";
import { failuresOf, rateDuring, type Failure } from "../reliability/failures.ts";
import { assetsOf } from "../reliability/strings.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { FailureMode, Scenario, Task, Vessel } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { isYearly } from "../uncertainty/uncertain.ts";
import { obstacleTo } from "./obstacles.ts";
import { MOST_FAILURES } from "./rates.ts";
import { workOf } from "./windows.ts";

/** Turbines times modes and tasks. */
const MOST_JOBS = 2e6;
/** Trials times years. Every year of every trial is kept, for its P-values. */
const MOST_TRIAL_YEARS = 1e6;

function refuse(input: string, message: string, remedy: string, code: ProblemCode = "never-done"): never {
  throw new InputError({ code, input, message, remedy });
}

export function checkTimeline(scenario: Scenario): void {
  checkSize(scenario);
  for (const work of workOf(scenario)) {
    const obstacles = work.choices.flatMap((vessel) => obstacleTo(scenario, work, vessel) ?? []);
    if (obstacles.length < work.choices.length) continue;
    const { input, message, remedy } = obstacles[0]!;
    if (obstacles.length === 1) refuse(input!, message, remedy);
    const reasons = distinct(obstacles.map((obstacle) => obstacle.message)).join(" ");
    refuse(`${work.id}.vessel`, `None of the vessels of ${work.label} can ever do it. ${reasons}`, remedy);
  }
  for (const vessel of scenario.logistics!.vessels) checkCall(scenario, vessel);
}

/** A turbine has one job of each kind at most, and one that stands cannot fail again. */
function checkCall(scenario: Scenario, { name, charter }: Vessel): void {
  if (!charter || charter.campaign || charter.maxWaitHours !== undefined) return;
  const { site } = scenario;
  const uses = ({ vessels }: FailureMode | Task) => vessels?.includes(name);
  const [modes, tasks] = [scenario.modes.filter(uses), scenario.tasks.filter(uses)];
  const hasNoOther = [...modes, ...tasks].some(({ vessels }) => vessels!.length === 1);
  if (!hasNoOther || modes.some(({ sharedBy }) => sharedBy !== undefined)) return;
  const perTurbine =
    Number(modes.some(({ derate }) => derate === undefined)) +
    modes.filter(({ derate }) => derate !== undefined).length +
    modes.filter(({ detected }) => detected?.warningHours !== undefined).length;
  const most = site.turbines * perTurbine + total(tasks.map((task) => assetsOf(site, task)));
  if (charter.callAt > most)
    refuse(
      `logistics.${name}.call_at`,
      `\`${name}\` is ordered once ${charter.callAt} jobs need it, but the farm never has more than ${most} waiting, so it never comes.`,
      "Lower `call_at`, or add `max_wait`.",
    );
}

/** A rate that changes by year is drawn as if its highest year's held throughout, and then thinned. */
function drawnRate(scenario: Scenario, failure: Failure): number {
  const { mode, ratePerYear } = failure;
  const isThinned = isYearly(ratePerYear) && !mode.life;
  const highest = isThinned ? Math.max(...ratePerYear.years.map(expectation)) : ratePerYear;
  return expectation(rateDuring(scenario, { ...failure, ratePerYear: highest }, wholeHorizon(scenario)));
}

function checkSize(scenario: Scenario): void {
  const { site, modes, tasks, simulation } = scenario;
  const years = simulation.horizonYears + simulation.warmUpYears;
  const shorten = simulation.warmUpYears > 0 ? "the horizon or the `warm_up`" : "the horizon";
  const perTurbine = [
    ...failuresOf(scenario).map((failure) => drawnRate(scenario, failure)),
    ...tasks.map(({ everyYears }) => 1 / expectation(everyYears)),
  ];
  if (!(total(perTurbine) * site.turbines * years <= MOST_FAILURES))
    refuse(
      "simulation.horizon",
      "One trial of the timeline would have over five million failures and tasks.",
      `Check the units of the rates, or shorten ${shorten}.`,
      "too-large",
    );
  if (site.turbines * (modes.length + tasks.length) > MOST_JOBS)
    refuse(
      "site.turbines",
      "Turbines times modes and tasks come to over two million, the timeline's limit.",
      "Simulate a part of the farm, or merge rare modes.",
      "too-large",
    );
  if (simulation.trials * Math.ceil(years) > MOST_TRIAL_YEARS)
    refuse(
      "simulation.trials",
      `Trials times years${simulation.warmUpYears > 0 ? ", with those of the `warm_up`," : ""} come to over a million, the timeline's limit.`,
      "Use fewer trials: a few hundred are usually enough.",
      "too-large",
    );
}
