// The JSON of a run: the tree of results, in the shapes that were released. Scripts depend on it, so fields may be
// added, and never renamed or removed.
import {
  chooseVariant,
  criticality,
  criticalityFigures,
  impactFigures,
  isSettled,
  isSkewed,
  missingFor,
  modesBy,
  namesOver,
  pricedRisks,
  rankChanges,
  resultNodes,
  type Grouping,
  type Impact,
  type ResultNode,
  type ResultSpan,
  type Summaries,
  type SweepOutcomes,
} from "@owt/core";
import type { DataSource, Findings, Outcome } from "@owt/fleet";
import { choicesIn } from "../subjects/sweep/best.ts";
import { choiceJson, differencesJson, moneyVerdictJson } from "./analysis-json.ts";
import { figureJson, figuresJson, jsonUnit, partsOf, summaryJson, treeOf, withUnit } from "./figures.ts";
import { historyJson } from "./history-json.ts";
import { studiesJson } from "./studies-json.ts";

/** An infinite cost of energy becomes `null`, as JSON has no infinity. */
export function runJson({ file, version, outcomes, sweep }: Findings): object {
  const scenarios = outcomes.map((outcome, i) => ({
    ...scenarioJson(outcome),
    money_verdict: i === 0 ? null : moneyVerdictJson(outcomes[0]!, outcome),
    differences: i === 0 ? null : differencesJson(outcomes[0]!, outcome),
  }));
  const choice = chooseVariant(outcomes);
  return {
    version,
    file,
    scenarios,
    choice: choice && isSettled(choice) ? choiceJson(choice, ({ variant }) => variant ?? null) : null,
    sweep: sweep ? sweepJson(sweep, outcomes[0]!) : null,
  };
}

function scenarioJson(outcome: Outcome): object {
  const { scenario, results } = outcome;
  const { currency, simulation } = scenario;
  const tree = treeOf(outcome);
  const root = (name: string) => tree.find((node) => node.name === name)!;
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
    results: { ...resultsJson(outcome, results), ...figuresJson([root("extreme_lcoe")], outcome) },
    missing: Object.fromEntries(
      namesOver("life")
        .filter((name) => !results[name])
        .map((name) => [name, missingFor(scenario, name)]),
    ),
    criticality: criticalityJson(outcome, "component"),
    criticality_by: Object.fromEntries(
      (["mode", "system", "tag"] as const).map((grouping) => [grouping, criticalityJson(outcome, grouping)]),
    ),
    impact: impactJson(outcome),
    risk: riskJson(root("risk"), outcome),
    timeline: timelineJson(root, outcome),
    history: historyJson(outcome),
    studies: studiesJson(outcome),
    capex_items: (scenario.costs.capexItems ?? []).map(({ name, share }) => ({
      name,
      value: capex * share,
      unit: currency,
    })),
    years: outcome.years.map((year, i) => ({ year: i + 1, results: resultsJson(outcome, year, "years") })),
    first_years: outcome.firstYears.map(({ years, results }) => ({
      years,
      results: resultsJson(outcome, results, "years"),
    })),
    data: outcome.sources.map(sourceJson),
    expectations: outcome.verdicts,
  };
}

function sourceJson(source: DataSource): object {
  const { input, file, format, column, unit, heightM, period, stepMinutes, rows, coverage, shear } = source;
  return {
    ...{ input, file, format, column, unit },
    height: heightM === undefined ? undefined : { value: heightM, unit: "m" },
    from: period?.[0],
    to: period?.[1],
    step: stepMinutes === undefined ? undefined : { value: stepMinutes / 60, unit: "h" },
    rows,
    coverage,
    shear: shear?.exponent,
    dropped: source.dropped,
    remarks: source.remarks,
  };
}

const resultsJson = (outcome: Outcome, results: Summaries, span: ResultSpan = "life"): object =>
  figuresJson(resultNodes(outcome.scenario, results, span), outcome);

function criticalityJson(outcome: Outcome, grouping: Grouping): object[] {
  const { scenario } = outcome;
  const members = modesBy(scenario, grouping);
  return criticality(scenario, grouping).map(({ name }) => ({
    name,
    ...figuresJson(criticalityFigures(scenario, grouping, name, members.get(name)!), outcome),
  }));
}

function impactJson(outcome: Outcome): object | null {
  const { scenario, impacts } = outcome;
  if (!impacts) return null;
  const rows = (list: Impact[]) =>
    list.map((one) => ({ name: one.name, kind: one.kind, ...figuresJson(impactFigures(scenario, one), outcome) }));
  const { salaries, idleVessels, fixedOpex, variableOpex, fee, damages } = impacts.rest;
  const rest = {
    salaries,
    idle_vessels: idleVessels,
    fixed_opex: fixedOpex,
    variable_opex: variableOpex,
    fee,
    damages,
  };
  const amounts = Object.entries(rest).map(([name, mean]) => [name, withUnit(mean, "¤/yr", scenario.currency)]);
  return {
    by_component: rows(impacts.byComponent),
    by_mode: rows(impacts.byMode),
    rest: scenario.currency === undefined ? null : Object.fromEntries(amounts),
  };
}

function riskJson(risk: ResultNode, outcome: Outcome): object[] {
  const nodes = new Map(partsOf(risk).map((node) => [node.name, node]));
  return pricedRisks(outcome.scenario).map(({ name, kind, rank }) => {
    const parts = partsOf(nodes.get(name)!);
    const months = parts.filter(({ unit }) => unit === undefined);
    return {
      ...{ name, kind, rank },
      ...figuresJson(parts, outcome),
      months: months.map((month) => ({ month: month.name, ...figuresJson(partsOf(month), outcome) })),
    };
  });
}

function timelineJson(root: (name: string) => ResultNode, outcome: Outcome): object | null {
  if (!outcome.timeline) return null;
  const { components, salaries, weather } = outcome.timeline;
  const byMonth = (node: ResultNode) =>
    partsOf(node).map((month) => ({ month: month.name, ...(figureJson(month, outcome) as object) }));
  return {
    downtime_by_cause: figuresJson(partsOf(root("downtime")), outcome),
    downtime_by_component: components.map(({ name, downtime }) => ({ name, ...summaryJson(downtime, "h/yr") })),
    availability_by_month: byMonth(root("availability")),
    vessels: partsOf(root("vessels")).map((vessel) => ({
      name: vessel.name,
      // A vessel has its cost here even where the scenario has no money.
      ...figuresJson(
        vessel.parts!().map((figure) => ({ ...figure, lack: undefined })),
        outcome,
      ),
      access_by_month: byMonth(partsOf(vessel).find(({ name }) => name === "access")!),
    })),
    salaries: summaryJson(salaries, jsonUnit("¤/yr", outcome.scenario.currency)),
    backlog: figuresJson([{ ...root("backlog"), name: "all" }, ...partsOf(root("backlog"))], outcome),
    weather: { years: weather.years, wind: weather.wind ?? null, waves: weather.waves ?? null },
  };
}

function sweepJson(sweep: SweepOutcomes<Outcome>, base: Outcome): object {
  const { axes, points } = sweep;
  const indices = new Map(points.map(({ outcome }, i) => [outcome, i]));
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
      money_verdict: moneyVerdictJson(base, outcome),
    })),
    choices: choicesIn(sweep)
      .filter(isSettled)
      .map((choice) => choiceJson(choice, (run) => indices.get(run)!)),
    rank_changes: rankChanges(sweep).changes.map(({ ranking, from, to, axis, moves }) => ({
      ranking,
      input: axes[axis]!.path,
      from_point: from,
      to_point: to,
      moves,
    })),
  };
}
