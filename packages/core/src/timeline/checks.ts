// What can never be done is refused before any trial runs.
import { rounded, total } from "../common/numbers.ts";
import { InputError, type ProblemCode } from "../common/problems.ts";
import { failuresOf, rateDuring, tripHours, type Failure } from "../reliability/failures.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { boundsOf, LIKELY_SCORE } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { isYearly } from "../uncertainty/uncertain.ts";
import { MOST_FAILURES } from "./rates.ts";
import { weatherPool } from "./weather/pool.ts";
import { accessByMonth } from "./weather/tables.ts";

const LEAST_WORK_HOURS = 1e-6;
/** Turbines times modes and tasks. */
const MOST_JOBS = 2e6;
/** Trials times years. Every year of every trial is kept, for its P-values. */
const MOST_TRIAL_YEARS = 1e6;

function refuse(input: string, message: string, remedy: string, code: ProblemCode = "never-done"): never {
  throw new InputError({ code, input, message, remedy });
}

export function checkTimeline(scenario: Scenario, logistics: Logistics): void {
  checkSize(scenario);
  const repairs = scenario.modes.filter(({ outage }) => "repairHours" in outage);
  const jobs = [
    ...repairs,
    ...scenario.tasks.filter(({ durationHours }) => durationHours !== 0).map((task) => ({ ...task, remote: false })),
  ];
  for (const { id, technicians, vessels, remote } of jobs) {
    const name = vessels?.[0];
    const [job, team] = [`\`${id.replace(/^\w+\./, "")}\``, technicians as number];
    const pool = logistics.technicians ?? Infinity;
    if (team > pool)
      refuse(
        `${id}.technicians`,
        `${job} needs a team of ${team}, but \`logistics\` has ${pool} technicians in all.`,
        "Add technicians, or make the team smaller.",
      );
    if (remote) continue;

    const vessel = logistics.vessels.find((one) => one.name === name);
    const path = `logistics.${name}`;
    if (vessel?.count === 0)
      refuse(
        `${path}.count`,
        `${job} needs \`${name}\`, and there is none.`,
        "Give it a `count` of 1 or more, or give the job another vessel.",
      );
    if (team > (vessel?.seats ?? Infinity))
      refuse(
        `${id}.technicians`,
        `${job} needs a team of ${team}, but \`${name}\` has ${vessel!.seats} seats.`,
        "Add seats, or make the team smaller.",
      );
    const trip = tripHours(scenario, name);
    const longest = 2 * boundsOf(trip, LIKELY_SCORE)[1];
    if (!vessel?.roundTheClock && longest > logistics.shiftHours - LEAST_WORK_HOURS) {
      const message = `The trip out and back ${vessel ? `in \`${name}\` ` : ""}${typeof trip === "number" ? "takes" : "can take"} ${rounded(longest)} h, which leaves no time to work in a shift of ${rounded(logistics.shiftHours)} h.`;
      refuse(
        vessel ? path : "site.distance_to_base",
        message,
        `Lengthen \`shift_length\` or raise the speed${vessel ? ", or set `round_the_clock = true`" : ""}.`,
      );
    }
    if (!vessel) continue;
    if (vessel.charter && !vessel.roundTheClock && vessel.charter.hours < 24)
      refuse(
        `${path}.charter`,
        `A charter of ${rounded(vessel.charter.hours)} h can end before a shift starts.`,
        "Make it a day or more, or set `round_the_clock = true`.",
      );
    if (
      (vessel.maxWaveM ?? vessel.maxWindMs) !== undefined &&
      total(accessByMonth(weatherPool(scenario), vessel, expectation(trip), logistics)) === 0
    ) {
      refuse(
        path,
        `The weather is never within the limits of \`${name}\` for long enough to work.`,
        "Check `max_wave` and `max_wind`, and the units of the weather.",
      );
    }
  }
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
  const perTurbine = [
    ...failuresOf(scenario).map((failure) => drawnRate(scenario, failure)),
    ...tasks.map(({ everyYears }) => 1 / expectation(everyYears)),
  ];
  if (!(total(perTurbine) * site.turbines * simulation.horizonYears <= MOST_FAILURES))
    refuse(
      "simulation.horizon",
      "One trial of the timeline would have over five million failures and tasks.",
      "Check the units of the rates, or shorten the horizon.",
      "too-large",
    );
  if (site.turbines * (modes.length + tasks.length) > MOST_JOBS)
    refuse(
      "site.turbines",
      "Turbines times modes and tasks come to over two million, the timeline's limit.",
      "Simulate a part of the farm, or merge rare modes.",
      "too-large",
    );
  if (simulation.trials * Math.ceil(simulation.horizonYears) > MOST_TRIAL_YEARS)
    refuse(
      "simulation.trials",
      "Trials times years come to over a million, the timeline's limit.",
      "Use fewer trials: a few hundred are usually enough.",
      "too-large",
    );
}
