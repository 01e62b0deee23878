import { total } from "@owt/core";
import { colourFrom, spanOf, xAxis, yAxis, type Measure } from "./axes.ts";
import { PLOT_HEIGHT, type Chart, type Frame, type Layer } from "./chart.ts";
import { COLOUR, seriesColour } from "./theme.ts";

interface Flows extends Frame {
  x: Measure;
  y: Measure;
  /** One for each year, in order. */
  points: { x: number; y: number; low: number; high: number }[];
}

/** Of a year's width. */
const HALF_BAR = 0.4;

/** A bar for each year with its range, and a line of their running total. */
export function flowChart({ x, y, points, ...frame }: Flows): Chart {
  const values = points.map((point, i) => ({
    ...point,
    from: point.x - HALF_BAR,
    to: point.x + HALF_BAR,
    sum: total(points.slice(0, i + 1).map((earlier) => earlier.y)),
    colour: point.y < 0 ? COLOUR.bad : COLOUR.accent,
  }));
  const domain = spanOf([0, ...values.flatMap(({ y: mean, low, high, sum }) => [mean, low, high, sum])]);
  const up = (field: string) => ({ ...yAxis(field, y), scale: { domain, nice: true } });
  const across = (field: string) =>
    xAxis(field, x, frame, { domain: [values[0]!.x - 2 * HALF_BAR, values.at(-1)!.x + 2 * HALF_BAR], whole: true });
  const data = { values };
  const layer: Layer[] = [
    {
      data,
      mark: "rect",
      encoding: { x: across("from"), x2: { field: "to" }, y: up("y"), y2: { datum: 0 }, fill: colourFrom("colour") },
    },
    {
      data,
      mark: { type: "rule", color: COLOUR.text },
      encoding: { x: across("x"), y: up("low"), y2: { field: "high" } },
    },
    {
      data,
      mark: { type: "line", color: seriesColour(1), strokeWidth: 2 },
      encoding: { x: across("x"), y: up("sum") },
    },
  ];
  const legend = [
    { label: "Mean flow in", colour: COLOUR.accent },
    { label: "Mean flow out", colour: COLOUR.bad },
    { label: "Running total", colour: seriesColour(1), dash: [] },
    ...(points.some(({ low, high }) => low !== high) ? [{ label: "P90 to P10", colour: COLOUR.text, dash: [] }] : []),
  ];
  return { ...frame, legend, spec: { height: PLOT_HEIGHT, layer } };
}
