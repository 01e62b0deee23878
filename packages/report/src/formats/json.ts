// The JSON of a run. Scripts depend on it: fields may be added, and never renamed or removed.
import {
  criticality,
  CRITICALITY_FIGURES,
  EXTREME_LCOE,
  isSkewed,
  missingInputs,
  needsOf,
  MONTHS,
  rankChanges,
  RISK_FIGURES,
  type MonthlyRisk,
  type SweepOutcomes,
  RESULT_NAMES,
  RESULTS,
  type Grouping,
  type Summaries,
} from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { isFailuresOnly } from "../tables/results.ts";
import { risksOf } from "../tables/risk.ts";
import { differencesJson } from "./analysis-json.ts";
import { allowedCriticality, RISK_KEYS } from "./exact-figures.ts";
import { jsonUnit, summaryJson, withUnit } from "./units.ts";
import { historyJson } from "../history/index.ts";
import { studiesJson } from "../studies/index.ts";
import { timelineJson } from "../timeline/data.ts";

/** An infinite cost of energy becomes `null`, as JSON has no infinity. */
export function runJson({ file, version, outcomes, sweep }: Findings): object {
  const scenarios = outcomes.map((outcome, i) => ({
    ...scenarioJson(outcome),
    differences: i === 0 ? null : differencesJson(outcomes[0]!, outcome),
  }));
  return { version, file, scenarios, sweep: sweep ? sweepJson(sweep) : null };
}

function scenarioJson(outcome: Outcome): object {
  const { scenario, results, extremeLcoe } = outcome;
  const { currency, simulation } = scenario;
  const capex = results.capex?.mean ?? 0;
  return {
    variant: outcome.variant ?? null,
    site: scenario.site.name ?? null,
    skewed: isSkewed(outcome),
    currency: currency ?? null,
    turbines: scenario.site.turbines,
    simulation: {
      engine: simulation.engine,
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
    criticality_by: Object.fromEntries(
      (["mode", "system", "tag"] as const).map((grouping) => [grouping, criticalityJson(outcome, grouping)]),
    ),
    risk: riskJson(outcome),
    timeline: timelineJson(outcome),
    history: historyJson(outcome),
    studies: studiesJson(outcome),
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

function resultsJson(outcome: Outcome, results: Summaries): object {
  const entries = RESULT_NAMES.flatMap((name) => {
    const summary = results[name];
    if (!summary) return [];
    const caveat = isFailuresOnly(outcome, name) && { spread: "failures only" };
    return [[name, { ...summaryJson(summary, RESULTS[name].unit, outcome.scenario.currency), ...caveat }]];
  });
  return Object.fromEntries(entries) as object;
}

/** Only the figures that the inputs allow. */
function criticalityJson({ scenario }: Outcome, grouping: Grouping): object[] {
  const keys = allowedCriticality(scenario);
  return criticality(scenario, grouping).map((row) => {
    const figures = keys.map((key) => {
      const { unit } = CRITICALITY_FIGURES[key];
      return [key, unit === "" ? row[key] : withUnit(row[key]!, unit, scenario.currency)] as const;
    });
    return { name: row.name, ...Object.fromEntries(figures) };
  });
}

function riskJson(outcome: Outcome): object[] {
  const figures = (risk: MonthlyRisk["months"][number]) =>
    Object.fromEntries(
      RISK_KEYS.map((key) => [key, withUnit(risk[key], RISK_FIGURES[key].unit, outcome.scenario.currency)]),
    );
  return risksOf(outcome).map(({ name, kind, rank, months, ...means }) => ({
    name,
    kind,
    rank,
    ...figures(means),
    months: months.map((risk, i) => ({ month: MONTHS[i], ...figures(risk) })),
  }));
}

function sweepJson(sweep: SweepOutcomes<Outcome>): object {
  const { axes, points } = sweep;
  const settingOf = (axis: number, index: number) => {
    const { path, unit, values } = axes[axis]!;
    const { label, number } = values[index]!;
    return { input: path, text: label, ...(number !== undefined && { value: number, unit: unit || "1" }) };
  };
  return {
    points: points.map(({ at, outcome }) => ({
      at: at.map((index, axis) => settingOf(axis, index)),
      skewed: isSkewed(outcome),
      results: resultsJson(outcome, outcome.results),
    })),
    rank_changes: rankChanges(sweep).changes.map(({ ranking, from, to, axis, moves }) => ({
      ranking,
      input: axes[axis]!.path,
      from_point: from,
      to_point: to,
      moves,
    })),
  };
}
