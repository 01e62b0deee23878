import { expectation, isFixed } from "@owt/core";
import { REPORTED, Reporter, unlessReported } from "../diagnostics/reporter.ts";
import { frameIn } from "../evaluation/context.ts";
import { Evaluator } from "../evaluation/evaluator.ts";
import { valueIn, type Value } from "../evaluation/values.ts";
import { findLet } from "../inputs/inputs.ts";
import { LIMITS } from "../source/limits.ts";
import { textOf } from "../source/source.ts";
import { wordOf, type Document, type Expr, type Sweep } from "../syntax/tree.ts";
import { sameDimension, showUnit } from "../units/unit.ts";
import type { Case } from "./case.ts";

export interface Axis {
  sweep: Sweep;
  path: string;
  /** The unit of the numbers. It is set only where every value is a plain quantity. */
  unit?: string;
  values: { expr: Expr; label: string; number?: number }[];
}

export function sweepAxes({ statements }: Document, base: Case, report: Reporter): Axis[] {
  const axes: Axis[] = [];
  for (const sweep of statements.filter((statement) => statement.kind === "sweep")) {
    const path = textOf(sweep.target.span);
    if (axes.some((axis) => axis.path === path))
      report.error("duplicate", sweep.target.span, `\`${path}\` is swept twice.`, "Put all its values in one list.");
    else unlessReported(() => axes.push(axisOf(sweep, path, base, report)));
  }
  const points = axes.reduce((size, { values }) => size * values.length, 1);
  if (points <= LIMITS.sweepPoints) return axes;
  report.error(
    "too-large",
    axes.at(-1)!.sweep.target.span,
    `The sweeps make a grid of ${points} points, and the limit is ${LIMITS.sweepPoints}.`,
    "Use fewer values, or `owt sensitivity`.",
  );
  return [];
}

function axisOf(sweep: Sweep, path: string, { inputs }: Case, report: Reporter): Axis {
  const scope = inputs.scopes.get(sweep);
  const declaration = findLet(scope, wordOf(sweep.value) ?? "");
  const list = declaration ? inputs.lets.get(declaration)!.expr : sweep.value;
  if (list.kind !== "list" || list.items.length === 0) {
    if (list.kind === "invalid") throw REPORTED;
    return report.fail(
      "wrong-type",
      sweep.value.span,
      "`sweep` takes a list of values.",
      "Write it as in `[60 EUR/MWh, 80 EUR/MWh]`.",
    );
  }
  // A value such as `old * 2` has no number of its own; its faults are reported where it is applied.
  const quiet = new Evaluator(inputs, new Reporter());
  const found = list.items.map((item) => unlessReported(() => quiet.evaluate(item, frameIn(scope))));
  const [first] = found;
  const alike = (value: Value | undefined) =>
    value?.kind === "quantity" &&
    first?.kind === "quantity" &&
    isFixed(value.value) &&
    sameDimension(value.unit, first.unit);
  const unit = first?.kind === "quantity" && found.every(alike) ? first.unit : undefined;
  const values = list.items.map((expr, i) => {
    const value = found[i];
    return {
      expr,
      label: textOf(expr.span).replace(/\s+/g, " "),
      number: unit && value?.kind === "quantity" ? expectation(valueIn(value, unit)) : undefined,
    };
  });
  return { sweep, path, unit: unit && showUnit(unit), values };
}

/** Every choice of one value from each axis, the last axis changing fastest. */
export function gridOf(axes: Axis[]): number[][] {
  if (axes.length === 0) return [];
  return axes.reduce<number[][]>(
    (points, { values }) => points.flatMap((point) => values.map((_, i) => [...point, i])),
    [[]],
  );
}
