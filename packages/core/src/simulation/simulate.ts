import { annualPlan, availabilityWith, failureSources } from "../annual/plan.ts";
import type { Period } from "../calendar.ts";
import { InputError, warning, type Note } from "../problems.ts";
import { wholeHorizon } from "../reliability/failures.ts";
import { RESULTS, type ResultName } from "../results/catalogue.ts";
import { ledgerOf, type Ledger, type Operation } from "../results/ledger.ts";
import { asRatioOfMeans, type Summary } from "../results/summary.ts";
import type { Scenario } from "../scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { isFixed } from "../uncertainty/uncertain.ts";
import { runHere, sample, type Runner } from "./sample.ts";

export type Summaries = Partial<Record<ResultName, Summary>>;

export interface Simulated {
  /** The results that the scenario's inputs allow. */
  results: Summaries;
  extremeLcoe?: number;
  /** False where every trial has the same wind, so that the spread of energy is that of failures only. */
  windVaries: boolean;
  notes: Note[];
}

export interface SimulateOptions {
  /** A part of the horizon. By default, all of it. */
  period?: Period;
  runner?: Runner;
}

/** Throws the `InputError` that `simulate` would throw before its first trial, without the work. */
export function checkScenario(scenario: Scenario): void {
  failureSources(scenario, wholeHorizon(scenario));
}

export async function simulate(scenario: Scenario, options: SimulateOptions = {}): Promise<Simulated> {
  const { sources, operation } = annualPlan(scenario, options.period ?? wholeHorizon(scenario));
  const ledger = ledgerOf(scenario, operation);
  const names = Object.keys(ledger) as (keyof Ledger)[];
  const wanted = names.map(
    (name) => ({ value: ledger[name]!, better: name === "annual_cost" ? "lower" : RESULTS[name].better }) as const,
  );
  const summaries = await sample(wanted, sources, scenario.simulation, options.runner ?? runHere);
  const { annual_cost: annualCost, ...results }: Summaries & { annual_cost?: Summary } = Object.fromEntries(
    names.map((name, i) => [name, summaries[i]]),
  );
  if (results.lcoe) results.lcoe = asRatioOfMeans(results.lcoe, annualCost!, results.aep!, scenario.simulation.trials);
  checkFinite(results);
  return {
    results,
    extremeLcoe: results.lcoe && extremeLcoe(scenario, operation, results),
    windVaries: !isFixed(operation.grossPowerKw ?? 0),
    notes: deadTrials(results),
  };
}

/** Budisetyawan's stress figure. Every other input stands at its mean. */
function extremeLcoe(scenario: Scenario, operation: Operation, results: Summaries): number {
  const availability = expectation(availabilityWith(scenario, results.downtime!.worst));
  const grossPowerKw = results.gross_aep!.mean / (scenario.site.turbines * 8.76);
  const stressed = {
    ...operation,
    availability,
    energyAvailability: availability,
    grossPowerKw,
    repairCost: results.repair_cost!.worst,
  };
  const { annual_cost: cost = 0, aep = 0 } = ledgerOf(scenario, stressed);
  return expectation(aep) > 0 ? expectation(cost) / expectation(aep) : Infinity;
}

function checkFinite(results: Summaries): void {
  for (const [name, { mean, sd }] of Object.entries(results)) {
    if (name === "lcoe" ? !Number.isNaN(mean + sd) : Number.isFinite(mean + sd)) continue;
    throw new InputError({
      code: "out-of-range",
      message: `\`${name}\` is too large to compute, or undefined, in some trials.`,
      remedy: "Look for a huge input or a very wide distribution, and cap it with `min` or `max`.",
    });
  }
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
