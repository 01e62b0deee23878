// Reads a result's path, such as `lcoe.p90` or `criticality.gearbox.cost`, from the tree of results.
import { distinct, isFixed, RESULTS, trialsOf, type ResultNode, type Summary } from "@owt/core";
import type { FleetScenario } from "@owt/fleet";
import { failWith, reportNote } from "../diagnostics/problems.ts";
import { Reporter, unlessReported } from "../diagnostics/reporter.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { describe, quantity, UNKNOWN, type Operand, type Quantity } from "../evaluation/values.ts";
import { Source, startOfFile, textOf, type Span } from "../source/source.ts";
import type { Path, Step } from "../syntax/tree.ts";
import { resultUnit } from "../units/parse-unit.ts";
import { Figures } from "./figures.ts";
import { readStatistic, STATISTIC_OFFERS, statisticAt, type Statistic } from "./statistics.ts";

/** A step that could come next in a result's path. It is plain data, since the editor passes it between threads. */
export type Offer = Pick<ResultNode, "name" | "help" | "unit" | "indexed"> & { caveats?: string[] };

/** A mode may be named like a figure. The last step of a path is then the figure, and any other is the mode. */
function partOf(node: ResultNode, name: string, isLast: boolean): ResultNode | undefined {
  const named = (node.parts?.() ?? []).filter((part) => part.name === name);
  return named.find(({ unit }) => (unit !== undefined) === isLast) ?? named[0] ?? node.find?.(name);
}

function offersOf(node: ResultNode): Offer[] {
  const parts = (node.parts?.() ?? []).filter(({ hidden }) => !hidden);
  const offers = parts.map(({ name, help, unit, caveats, indexed }) => ({
    name,
    help,
    unit: help && unit,
    caveats: caveats?.map((caveat) => caveat.name),
    indexed,
  }));
  return [...offers, ...(node.sampled ? STATISTIC_OFFERS : [])];
}

/** Reports at `span` whatever the tree has to say against a step. */
function asking<T>(span: Span, report: Reporter, ask: () => T): T {
  try {
    return ask();
  } catch (error) {
    return failWith(report, error, () => span);
  }
}

/** The furthest node that a path names, and the steps that are left. */
function descend(root: ResultNode, { steps, span }: Path, report: Reporter): { node: ResultNode; left: Step[] } {
  let node = root;
  for (const [i, step] of steps.entries()) {
    const part = asking(step.span, report, () => partOf(node, step.text, i === steps.length - 1));
    if (!part) return { node, left: steps.slice(i) };
    if (part.warning) reportNote(report, { ...part.warning, severity: "warning" }, () => span);
    node = part;
  }
  return { node, left: [] };
}

/**
 * `args` are there where the path is called, as in `study.curve.survival(60)`. With `byTrial`, a sampled result that has
 * no statistic gives its value in each trial.
 */
export function lookUp(path: Path, figures: Figures, report: Reporter, args?: Operand[], byTrial = false): Quantity {
  const { scenario, simulated, batch } = figures;
  if (!scenario) {
    // A faulty scenario has no results to check a path against, but a P-value's number needs none.
    if (Object.hasOwn(RESULTS, path.steps[0].text)) statisticAt(path.steps[1], report);
    return UNKNOWN;
  }
  const { node, left } = descend(figures.root(), path, report);
  const statistic = node.sampled ? statisticAt(left[0], report) : undefined;
  if (node.lack)
    report.fail("missing-input", path.span, `\`${textOf(path.span)}\` needs ${node.lack[0]}.`, node.lack[1]);
  const stray = left[statistic === undefined ? 0 : 1];
  if (stray || node.unit === undefined) return refuse(path, stray, statistic === undefined ? node : undefined, report);

  const unit = resultUnit(node.unit, node.currency ?? scenario.currency);
  if (node.at) {
    const { time, span } = timeIn(args, path, report);
    return quantity(asking(span, report, () => node.at!(time)) ?? NaN, unit);
  }
  if (args)
    report.fail("bad-arguments", path.span, "This is a result, and not a function.", "Remove the brackets after it.");
  const value = simulated && node.value!();
  if (typeof value !== "object") return quantity(value ?? NaN, unit);
  if (byTrial && statistic === undefined) return quantity(trialsOf(value), unit);
  return quantity(readStatistic(value, statistic ?? "mean", batch, scenario.simulation.trials), unit);
}

/** The statistic that a path reads, and once run the summary that it reads it from. Only a sampled result has either. */
export function resultAt(path: Path, figures: Figures): { statistic?: Statistic; summary?: Summary } {
  const quiet = new Reporter();
  const { node, left = [] } = unlessReported(() => descend(figures.root(), path, quiet)) ?? {};
  if (!node?.sampled) return {};
  const value = figures.simulated && node.value?.();
  return { statistic: statisticAt(left[0], quiet) ?? "mean", summary: typeof value === "object" ? value : undefined };
}

/** Says what could have come where a path goes wrong, or stops short. Nothing can come after a statistic. */
function refuse(
  { steps, span }: Path,
  stray: Step | undefined,
  after: ResultNode | undefined,
  report: Reporter,
): never {
  const before = steps
    .slice(0, stray && steps.indexOf(stray))
    .map(({ text }) => text)
    .join(".");
  const names = distinct((after ? offersOf(after) : []).map(({ name }) => name));
  const ifEmpty = after && after.unit === undefined ? (after.ifEmpty ?? "Add components first.") : "Remove it.";
  const [remedy, fix] = didYouMean(stray ?? { text: "", span }, names, names.length > 0 ? undefined : ifEmpty);
  if (!stray) return report.fail("unknown-name", span, `\`${before}\` needs another part.`, remedy);
  return report.fail("unknown-name", stray.span, `\`${before}\` has no \`${stray.text}\`.`, remedy, fix);
}

/** The one argument of a curve. */
function timeIn([first, extra]: Operand[] = [], path: Path, report: Reporter): { time: number; span: Span } {
  if (!first || extra)
    report.fail("bad-arguments", path.span, "This takes one argument.", "Write it as in `survival(60)`.");
  const { value, span } = first;
  if (value.unit.size > 0 || !isFixed(value.value))
    report.fail(
      "bad-arguments",
      span,
      `This time must be a bare number, but this is ${isFixed(value.value) ? describe(value) : "a distribution"}.`,
      "For a study, write it in the unit of the table's times, which is days for a history. For `mcf`, write it in years.",
    );
  if (value.value < 0)
    report.fail("out-of-range", span, "A time cannot be negative.", "Count it from the start of the interval.");
  return { time: value.value, span };
}

/** What could follow these steps of a result's path. */
export function resultSteps(names: string[], scenario: FleetScenario): Offer[] {
  const span = startOfFile(new Source("", ""));
  // An empty step ends the path, so that the last name is read as one that has parts.
  const steps = [...names, ""].map((text) => ({ text, span })) as Path["steps"];
  const root = new Figures(scenario).root();
  const found = unlessReported(() => descend(root, { kind: "path", steps, span }, new Reporter()));
  return found?.left.length === 1 ? offersOf(found.node) : [];
}
