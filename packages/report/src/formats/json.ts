// The JSON of a run. Scripts depend on it: fields may be added, and never renamed or removed.
import {
  criticality,
  CRITICALITY_FIGURES,
  EXTREME_LCOE,
  missingInputs,
  needsOf,
  percentile,
  RESULT_NAMES,
  RESULTS,
  type Findings,
  type Grouping,
  type Outcome,
  type Summaries,
} from "@owt/core";
import { isFailuresOnly } from "../tables/results.ts";

export const JSON_SCHEMA = 1;

const PERCENTS = [1, 5, 10, 25, 50, 75, 90, 95, 99];

/** A share or a pure number has the unit `1`. */
export const jsonUnit = (held: string, currency = ""): string =>
  held === "%" || held === "" ? "1" : held.replace("¤", currency);

/** An infinite cost of energy becomes `null`, as JSON has no infinity. */
export function runJson({ file, version, outcomes }: Findings): object {
  return { schema: JSON_SCHEMA, version, file, scenarios: outcomes.map(scenarioJson) };
}

function scenarioJson(outcome: Outcome): object {
  const { scenario, results, extremeLcoe } = outcome;
  const { currency, simulation } = scenario;
  const capex = results.capex?.mean ?? 0;
  return {
    variant: outcome.variant ?? null,
    site: scenario.site.name ?? null,
    currency: currency ?? null,
    turbines: scenario.site.turbines,
    simulation: {
      trials: simulation.trials,
      seed: simulation.seed,
      failures: simulation.failures,
      horizon: { value: simulation.horizonYears, unit: "yr" },
    },
    results: {
      ...resultsJson(outcome, results),
      ...(extremeLcoe !== undefined && {
        extreme_lcoe: { value: extremeLcoe, unit: jsonUnit(EXTREME_LCOE.unit, currency) },
      }),
    },
    missing: Object.fromEntries(
      RESULT_NAMES.filter((name) => !results[name]).map((name) => [
        name,
        missingInputs(scenario, needsOf(scenario, name)),
      ]),
    ),
    criticality: criticalityJson(outcome, "component"),
    capex_items: (scenario.costs.capexItems ?? []).map(({ name, share }) => ({
      name,
      value: capex * share,
      unit: currency,
    })),
    years: outcome.years.map((year, i) => ({ year: i + 1, results: resultsJson(outcome, year) })),
    data: outcome.sources.map(
      ({
        input,
        file,
        format,
        column,
        unit,
        heightM,
        period,
        stepMinutes,
        rows,
        coverage,
        shear,
        dropped,
        remarks,
      }) => ({
        input,
        file,
        format,
        column,
        unit,
        height: heightM === undefined ? undefined : { value: heightM, unit: "m" },
        from: period?.[0],
        to: period?.[1],
        step: stepMinutes === undefined ? undefined : { value: stepMinutes / 60, unit: "h" },
        rows,
        coverage,
        shear: shear?.exponent,
        dropped,
        remarks,
      }),
    ),
    expectations: outcome.verdicts,
  };
}

export function resultsJson(outcome: Outcome, results: Summaries): object {
  const entries = RESULT_NAMES.flatMap((name) => {
    const summary = results[name];
    if (!summary) return [];
    const { mean, sd, se, best, worst } = summary;
    const percentiles = Object.fromEntries(PERCENTS.map((percent) => [`p${percent}`, percentile(summary, percent)]));
    const caveat = isFailuresOnly(outcome, name) && { spread: "failures only" };
    return [
      [
        name,
        {
          unit: jsonUnit(RESULTS[name].unit, outcome.scenario.currency),
          mean,
          sd,
          se,
          best,
          worst,
          ...percentiles,
          ...caveat,
        },
      ],
    ];
  });
  return Object.fromEntries(entries) as object;
}

/** Only the figures that the inputs allow. */
function criticalityJson({ scenario }: Outcome, grouping: Grouping): object[] {
  const allowed = Object.entries(CRITICALITY_FIGURES).filter(
    ([, { needs }]) => missingInputs(scenario, needs).length === 0,
  );
  return criticality(scenario, grouping).map((row) => {
    const figures = allowed.map(([key, { unit }]) => {
      const value = row[key as keyof typeof CRITICALITY_FIGURES];
      return [key, unit === "" ? value : { value, unit: jsonUnit(unit, scenario.currency) }];
    });
    return { name: row.name, ...(Object.fromEntries(figures) as object) };
  });
}
