import { average, groupBy, RESULTS, type ResultName, type SweepOutcomes } from "@owt/core";
import type { Findings } from "@owt/fleet";
import type { Measure } from "../../charts/axes.ts";
import type { Chart } from "../../charts/chart.ts";
import { heatMap } from "../../charts/heat-map.ts";
import { intervals } from "../../charts/intervals.ts";
import { lineChart } from "../../charts/lines.ts";
import { MOST_SERIES } from "../../charts/theme.ts";
import { scaleOfResult } from "../../document/results.ts";
import { styleOf } from "../../document/scale.ts";
import type { Section } from "../../document/section.ts";
import { sweepTable, sweptResults } from "./table.ts";

type Axis = SweepOutcomes["axes"][number];

/** One result over the grid, in the unit that is shown. */
interface Surface {
  measure: Measure;
  show(value: number): string;
  points: { at: number[]; value: number }[];
}

const MOST_ROWS = 24;

export function sweepSection(findings: Findings): Section | undefined {
  const { sweep } = findings;
  if (!sweep) return undefined;
  const { notes = [], ...table } = sweepTable(findings)!;
  // An axis of one value is no axis to draw.
  const axes = sweep.axes.flatMap((axis, index) => (axis.values.length > 1 ? [{ ...axis, index }] : []));
  const names = sweptResults(sweep)
    .reverse()
    .slice(0, axes.length === 1 ? 2 : 1);
  const charts = () =>
    names
      .map((name) => surfaceOf(findings, name))
      .flatMap((surface) => {
        const [first, second] = axes;
        if (axes.length === 2) return twoAxes(surface, first!, second!);
        return axes.map((axis) => oneAxis(surface, axis, axes.length > 1, axes.length > 1 || names.length > 1));
      });
  return {
    id: "sweep",
    title: "Sweep",
    // The changes of ranking are findings, so they come before the long table.
    notes: notes.filter((note) => typeof note !== "string"),
    charts,
    tables: [{ ...table, notes: notes.filter((note) => typeof note === "string") }],
  };
}

function surfaceOf({ sweep, units }: Findings, name: ResultName): Surface {
  const { points } = sweep!;
  const means = points.map(({ outcome }) => outcome.results[name]?.mean ?? NaN);
  const scale = scaleOfResult(
    name,
    means,
    styleOf(points.find(({ outcome }) => outcome.results[name])!.outcome, units),
  );
  return {
    measure: { label: RESULTS[name].label, unit: scale.unit },
    show: (value) => scale.show(value / scale.factor),
    points: points.map(({ at }, i) => ({ at, value: means[i]! * scale.factor })),
  };
}

const isNumeric = ({ values }: Axis) => values.every(({ number }) => number !== undefined);
const measureOf = ({ path, unit }: Axis): Measure => ({ label: path, unit: unit === "" ? "number" : (unit ?? "") });
const labelsOf = ({ values }: Axis) => values.map(({ label }) => label);

/** Among other axes, the mean over their values, and the range. */
function oneAxis(
  { measure, points, show }: Surface,
  axis: Axis & { index: number },
  pooled: boolean,
  half: boolean,
): Chart {
  const rows = [...groupBy(points, ({ at }) => at[axis.index]!)].map(([at, group]) => {
    const values = group.map(({ value }) => value);
    return {
      name: axis.values[at]!.label,
      x: axis.values[at]!.number!,
      value: average(values),
      low: Math.min(...values),
      high: Math.max(...values),
    };
  });
  const frame = {
    title: `${measure.label} by ${axis.path}`,
    note: pooled ? "The mean over the other inputs of the sweep, and the range." : undefined,
  };
  if (isNumeric(axis)) {
    const line = rows.map(({ x, value, low, high }) => ({ x, y: value, ...(pooled && { low, high }) }));
    return lineChart({
      ...frame,
      half,
      x: measureOf(axis),
      y: measure,
      lines: [{ name: measure.label, points: line }],
    });
  }
  if (rows.length <= MOST_ROWS)
    return intervals({
      ...frame,
      measure,
      rows,
      columns: [{ title: measure.unit, cells: rows.map(({ value }) => show(value)) }],
    });
  return heatMap({
    ...frame,
    measure,
    show,
    across: { title: axis.path, names: labelsOf(axis) },
    down: { title: "", names: ["Mean"] },
    values: [rows.map(({ value }) => value)],
  });
}

function twoAxes(
  { measure, points, show }: Surface,
  ...axes: [Axis & { index: number }, Axis & { index: number }]
): Chart {
  const [along, other] = axes.toSorted(
    (a, b) => +isNumeric(b) - +isNumeric(a) || b.values.length - a.values.length,
  ) as typeof axes;
  const grid = [...groupBy(points, ({ at }) => at[other.index]).values()].map((row) => row.map(({ value }) => value));
  const title = `${measure.label} by ${along.path} and ${other.path}`;
  if (!isNumeric(along) || other.values.length > MOST_SERIES)
    return heatMap({
      title,
      measure,
      show,
      across: { title: along.path, names: labelsOf(along) },
      down: { title: other.path, names: labelsOf(other) },
      values: grid,
    });
  const lines = grid.map((row, i) => ({
    name: `${other.path} = ${other.values[i]!.label}`,
    points: row.map((y, at) => ({ x: along.values[at]!.number!, y })),
  }));
  return lineChart({ title, x: measureOf(along), y: measure, lines });
}
