// Reads a result's path, such as `lcoe.p90` or `criticality.gearbox.cost`.
import {
  CRITICALITY_FIGURES,
  EXTREME_LCOE,
  missingInputs,
  MONTHS,
  needsOf,
  percentile,
  RESULT_NAMES,
  RESULTS,
  RISK_FIGURES,
  riskNeeds,
  type Figure,
  type Grouping,
  type Need,
  type ResultName,
  type Scenario,
  type Summaries,
  type Summary,
} from "@owt/core";
import type { Reporter } from "../diagnostics/reporter.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { quantity, UNKNOWN, type Quantity } from "../evaluation/values.ts";
import { textOf } from "../syntax/source.ts";
import type { Path, Step } from "../syntax/tree.ts";
import { resultUnit } from "../units/parse-unit.ts";
import type { Figures } from "./figures.ts";

export const STATISTICS = {
  mean: "The mean over the trials, which is also what the bare result gives.",
  sd: "The standard deviation over the trials.",
  se: "The standard error of the mean: how far another seed might move it.",
  best: "The best of the trials.",
  worst: "The worst of the trials.",
};

/** Walks a path one step at a time, and says what could have come where it goes wrong. */
export class Walk {
  private at = 0;

  constructor(
    readonly path: Path,
    readonly scenario: Scenario,
    readonly report: Reporter,
  ) {}

  get next(): Step | undefined {
    return this.path.steps[this.at];
  }

  /** Takes the next step if it is one of `names`. */
  maybe<N extends string>(names: readonly N[]): N | undefined {
    const found = names.find((name) => name === this.next?.text);
    if (found !== undefined) this.at++;
    return found;
  }

  take<N extends string>(names: readonly N[], others: readonly string[] = []): N {
    const step = this.next;
    const before = this.path.steps
      .slice(0, this.at)
      .map(({ text }) => text)
      .join(".");
    if (!step)
      this.report.fail(
        "unknown-name",
        this.path.span,
        `\`${before}\` needs another part.`,
        didYouMean({ text: "", span: this.path.span }, [...names, ...others])[0].replace(
          "Remove it",
          "Add components first",
        ),
      );
    return (
      this.maybe(names) ??
      this.report.fail(
        "unknown-name",
        step.span,
        `\`${before}\` has no \`${step.text}\`.`,
        ...didYouMean(step, [...names, ...others]),
      )
    );
  }

  need(needs: readonly Need[]): void {
    const missing = missingInputs(this.scenario, needs);
    if (missing.length > 0)
      this.report.fail(
        "missing-input",
        this.path.span,
        `\`${textOf(this.path.span)}\` needs ${missing.join(" and ")}.`,
        "Add that to the scenario.",
      );
  }

  /** Ends the path. No value means that the case has not been run yet. */
  give({ unit }: Pick<Figure, "unit">, value: number | undefined): Quantity {
    if (this.next) this.take([]);
    return quantity(value ?? NaN, resultUnit(unit, this.scenario.currency));
  }
}

export function lookUp(path: Path, figures: Figures, report: Reporter): Quantity {
  if (!figures.scenario) return UNKNOWN;
  const walk = new Walk(path, figures.scenario, report);
  switch (walk.maybe(["extreme_lcoe", "criticality", "risk", "year"])) {
    case "extreme_lcoe":
      walk.need(RESULTS.lcoe.needs);
      return walk.give(EXTREME_LCOE, figures.simulated?.extremeLcoe);
    case "criticality":
      return criticalityFigure(walk, figures);
    case "risk":
      return riskFigure(walk, figures);
    case "year": {
      const last = Math.ceil(walk.scenario.simulation.horizonYears - 1e-9);
      const year = Number(walk.next!.text);
      if (!Number.isInteger(year) || year < 1 || year > last)
        report.fail(
          "out-of-range",
          walk.next!.span,
          `The years of the horizon run from 1 to ${last}.`,
          "Choose one of them, or lengthen `simulation.horizon`.",
        );
      walk.take([walk.next!.text]);
      if (!figures.years.has(year)) figures.years.set(year, undefined);
      return sampledFigure(walk, figures.years.get(year));
    }
    default:
      return sampledFigure(walk, figures.simulated?.results);
  }
}

function sampledFigure(walk: Walk, results: Summaries | undefined): Quantity {
  const name: ResultName = walk.take(RESULT_NAMES);
  walk.need(needsOf(walk.scenario, name));
  const items = (name === "capex" && walk.scenario.costs.capexItems) || [];
  const item = walk.maybe(items.map((one) => one.name));
  const share = items.find((one) => one.name === item)?.share ?? 1;
  const read = statistic(
    walk,
    items.map((one) => one.name),
  );
  const summary = results?.[name];
  return walk.give(RESULTS[name], summary && share * read(summary));
}

function statistic(walk: Walk, others: string[]): (summary: Summary) => number {
  const step = walk.next;
  if (!step) return ({ mean }) => mean;
  const percent = /^p(\d+)$/.exec(step.text)?.[1];
  if (percent === undefined) {
    const name = walk.take(Object.keys(STATISTICS) as (keyof typeof STATISTICS)[], ["p10", "p50", "p90", ...others]);
    return (summary) => summary[name];
  }
  if (Number(percent) < 1 || Number(percent) > 99)
    walk.report.fail(
      "out-of-range",
      step.span,
      "P-values run from `p1` to `p99`.",
      "For the ends, use `best` and `worst`.",
    );
  walk.take([step.text]);
  return (summary) => percentile(summary, Number(percent));
}

const unique = (names: (string | undefined)[]) => [...new Set(names.filter((name) => name !== undefined))];

function criticalityFigure(walk: Walk, figures: Figures): Quantity {
  const { modes } = walk.scenario;
  const groups: [Grouping, string[]][] = [
    ["component", unique(modes.map((mode) => mode.component))],
    ["system", unique(modes.map((mode) => mode.system))],
    ["tag", unique(modes.flatMap((mode) => mode.tags))],
  ];
  let name = walk.take(groups.flatMap(([, names]) => names));
  let [grouping] = groups.find(([, names]) => names.includes(name))!;
  const modeNames = modes
    .filter((mode) => mode.component === name && mode.id !== `components.${name}`)
    .map((mode) => mode.name);
  const mode =
    walk.path.steps.length > 3 || !(walk.next && walk.next.text in CRITICALITY_FIGURES)
      ? walk.maybe(modeNames)
      : undefined;
  const members = modes.filter((one) =>
    mode ? one.id === `components.${name}.${mode}` : [one.component, one.system, ...one.tags].includes(name),
  );
  if (mode) [grouping, name] = ["mode", `${name}.${mode}`];
  const figure = walk.take(
    Object.keys(CRITICALITY_FIGURES) as (keyof typeof CRITICALITY_FIGURES)[],
    mode ? [] : modeNames,
  );
  walk.need(CRITICALITY_FIGURES[figure].needs);
  if (figure.startsWith("rpn") && members.every(({ rpn }) => rpn === undefined)) {
    walk.report.fail(
      "missing-input",
      walk.path.span,
      `The RPN of \`${name}\` needs \`severity\`, \`occurrence\` and \`detection\`.`,
      "Add all three to its modes.",
    );
  }
  return walk.give(
    CRITICALITY_FIGURES[figure],
    figures.criticality(grouping)?.find((row) => row.name === name)?.[figure],
  );
}

function riskFigure(walk: Walk, figures: Figures): Quantity {
  const name = walk.take(unique(walk.scenario.modes.flatMap((mode) => [mode.component, mode.system])));
  const row = figures.risk()?.find((risk) => risk.name === name);
  const month = walk.maybe(MONTHS);
  const keys = Object.keys(RISK_FIGURES) as (keyof typeof RISK_FIGURES)[];
  const figure = month ? walk.take(keys) : walk.take([...keys, "rank" as const], MONTHS);
  if (figure !== "probability") walk.need(riskNeeds(walk.scenario));
  if (figure === "rank") return walk.give({ unit: "" }, row?.rank);
  return walk.give(RISK_FIGURES[figure], (month ? row?.months[MONTHS.indexOf(month)] : row)?.[figure]);
}
