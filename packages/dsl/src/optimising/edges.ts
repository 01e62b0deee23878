// A winner at the end of an axis may be beaten by a value beyond it.
import { keyOf, range, type GridPoint } from "@owt/core";
import { Reporter } from "../diagnostics/reporter.ts";
import { buildCase } from "../model/case.ts";
import type { Model } from "../model/model.ts";
import { changesAt } from "../model/points.ts";
import type { Axis } from "../model/sweeps.ts";
import type { Expr, Operator } from "../syntax/tree.ts";

/** The axis with its values in rising order, and none twice, where they have an order. */
export function inOrder(axis: Axis): Axis {
  const { sizes, values } = axis;
  if (!sizes) return axis;
  const order = range(values.length)
    .sort((a, b) => sizes[a]! - sizes[b]!)
    .filter((index, i, all) => i === 0 || sizes[index] !== sizes[all[i - 1]!]);
  return { ...axis, values: order.map((i) => values[i]!), sizes: order.map((i) => sizes[i]!) };
}

/** The axes must be in order. `equals` are the points that give just what the best does. */
export async function edgeWarnings(model: Model, best: GridPoint, equals: GridPoint[]): Promise<string[]> {
  const warnings: string[] = [];
  for (const [axis, { path, values, sizes }] of model.axes.entries()) {
    const at = best[axis]!;
    if (!sizes || values.length < 2 || (at > 0 && at < values.length - 1)) continue;
    const inner = at === 0 ? 1 : at - 1;
    const isFlat = equals.some((point) => keyOf(point) === keyOf(best.with(axis, inner)));
    if (isFlat || (await isOwnLimit(model, best, axis, inner))) continue;
    const [end, beyond] = at === 0 ? ["lowest", "lower"] : ["highest", "higher"];
    warnings.push(
      `The best point is at the edge of the grid: ${values[at]!.label} is the ${end} \`${path}\` that is swept, and a ${beyond} one may do better. Widen that sweep.`,
    );
  }
  return warnings;
}

/** How far past the edge to look, as a share of the last step. */
const JUST_PAST = 0.01;

/** Whether the input takes neither a value just past the edge nor, as a count would, the next whole one. */
async function isOwnLimit({ project, axes }: Model, best: GridPoint, axis: number, inner: number): Promise<boolean> {
  const { values, sizes } = axes[axis]!;
  const at = best[axis]!;
  const { expr: edge } = values[at]!;
  const { span } = edge;
  const of = (left: Expr, operator: Operator, right: Expr): Expr => ({ kind: "binary", operator, left, right, span });
  const changes = changesAt(axes, best);
  for (const parts of [1 / JUST_PAST, Math.abs(sizes![at]! - sizes![inner]!)]) {
    const value = of(edge, "+", of(of(edge, "-", values[inner]!.expr), "/", { kind: "number", value: parts, span }));
    const definition = { variants: [], changes: changes.with(axis, { ...changes[axis]!, value }) };
    if ((await buildCase(project, definition, new Reporter())).scenario) return false;
  }
  return true;
}
