import { annualPlan, annualWorkload, availabilityWith, failureSources } from "../annual/plan.ts";
import { HOURS_PER_YEAR, type Period } from "../common/calendar.ts";
import { warning, type Note } from "../common/problems.ts";
import { wholeHorizon } from "../reliability/failures.ts";
import type { Summaries } from "../results/catalogue.ts";
import { ledgerOf, type Operation } from "../results/ledger.ts";
import { sampleResults, type EngineResults } from "../results/sample-results.ts";
import type { Runner } from "../sampling/job.ts";
import { Sampling } from "../sampling/sampling.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { checkTimeline } from "../timeline/checks.ts";
import type { TimelineResults } from "../timeline/figures.ts";
import { simulateTimeline } from "../timeline/simulate.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { isFixed } from "../uncertainty/uncertain.ts";
import { runHere } from "./run-job.ts";

export interface Simulated {
  /** The results that the scenario's inputs allow. */
  results: Summaries;
  extremeLcoe?: number;
  /** False where every trial has the same wind, so that the spread of energy is that of failures only. */
  windVaries: boolean;
  timeline?: TimelineResults;
  notes: Note[];
}

export interface SimulateOptions {
  /** For the annual engine, a part of the horizon. By default, all of it. */
  period?: Period;
  runner?: Runner;
}

/** Throws the `InputError` that `simulate` would throw before its first trial, without the work. */
export function checkScenario(scenario: Scenario): void {
  if (scenario.logistics) checkTimeline(scenario, scenario.logistics);
  else failureSources(scenario, wholeHorizon(scenario));
}

export async function simulate(
  scenario: Scenario,
  { period, runner = runHere }: SimulateOptions = {},
): Promise<Simulated> {
  const { logistics } = scenario;
  const { results, operation, timeline, notes }: EngineResults & Pick<Simulated, "timeline"> = await (logistics
    ? simulateTimeline(scenario, logistics, runner)
    : simulateAnnual(scenario, period ?? wholeHorizon(scenario), runner));
  return {
    results,
    timeline,
    extremeLcoe: results.lcoe && extremeLcoe(scenario, operation, results),
    windVaries: !isFixed(operation.grossPowerKw ?? 0),
    notes: [...notes, ...deadTrials(results)],
  };
}

async function simulateAnnual(scenario: Scenario, period: Period, runner: Runner): Promise<EngineResults> {
  const { sources, operation } = annualPlan(scenario, period);
  const sampling = new Sampling(scenario.simulation);
  const results = sampleResults(sampling, scenario, operation);
  await sampling.run(annualWorkload(sources), runner);
  return { results: results(), operation, notes: [] };
}

/** Budisetyawan's stress figure. Every other input stands at its mean. */
function extremeLcoe(scenario: Scenario, operation: Operation, results: Summaries): number {
  const { mean, worst } = results.downtime!;
  const availability = scenario.logistics
    ? Math.max(0, results.energy_availability!.mean - (worst - mean) / HOURS_PER_YEAR)
    : expectation(availabilityWith(scenario, worst));
  const grossPowerKw = results.gross_aep!.mean / (scenario.site.turbines * 8.76);
  const stressed = {
    ...operation,
    availability,
    energyAvailability: availability,
    grossPowerKw,
    repairCost: results.repair_cost!.worst,
  };
  const { annualCost, aep } = ledgerOf(scenario, stressed);
  return expectation(aep) > 0 ? expectation(annualCost) / expectation(aep) : Infinity;
}

function deadTrials({ availability, aep }: Summaries): Note[] {
  const dead = aep ? aep.worst <= 0 : availability?.worst === 0;
  if (!dead) return [];
  const all = (aep ?? availability)!.best <= 0;
  return [
    warning({
      code: "no-energy",
      message: `The farm produces nothing in ${all ? "any trial" : "some trials"}, so its cost of energy there is infinite.`,
      remedy:
        availability?.worst === 0
          ? "Stops add up to more than the whole year: check the rates and downtimes."
          : "Check the wind, the power curve and the losses.",
    }),
  ];
}
