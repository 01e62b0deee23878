// The spread of one result across the trials.
import { xAxis, yAxis, type Measure } from "./axes.ts";
import { PLOT_HEIGHT, type Chart, type Frame, type Key, type Layer } from "./chart.ts";
import { COLOUR } from "./theme.ts";

interface Spread extends Frame {
  measure: Measure;
  domain: [number, number];
}

/** `shares` are in %, for equal bins across the domain. Each mark is an upright line. */
export function histogramChart({
  measure,
  domain,
  shares,
  marks,
  ...frame
}: Spread & { shares: number[]; marks: (Key & { value: number })[] }): Chart {
  const [low, high] = domain;
  const edge = (bin: number) => low + ((high - low) * bin) / shares.length;
  const x = xAxis("value", measure, frame, { domain });
  const inside = marks.filter(({ value }) => value >= low && value <= high);
  const layer: Layer[] = [
    {
      data: { values: shares.map((share, bin) => ({ value: edge(bin), to: edge(bin + 1), share })) },
      mark: { type: "rect", color: COLOUR.accent, opacity: 0.75, stroke: COLOUR.background, strokeWidth: 0.5 },
      encoding: {
        x: { ...x, axis: { ...x.axis, grid: false } },
        x2: { field: "to" },
        y: yAxis("share", { label: "Share of trials", unit: "%" }, { zero: true }),
        y2: { datum: 0 },
      },
    },
    ...inside.map(({ value, colour, dash }): Layer => ({
      data: { values: [{ value }] },
      mark: { type: "rule", color: colour, strokeDash: dash, strokeWidth: 1.5 },
      encoding: { x: { field: "value", type: "quantitative" } },
    })),
  ];
  return { ...frame, legend: inside, spec: { height: PLOT_HEIGHT, layer } };
}

interface Point {
  value: number;
  /** In %. */
  chance: number;
}

/** A falling curve, with a few of its points named. */
export function exceedanceChart({
  measure,
  domain,
  points,
  named,
  ...frame
}: Spread & { points: Point[]; named: (Point & { label: string })[] }): Chart {
  const [low, high] = domain;
  const inside = ({ value }: Point) => value >= low && value <= high;
  const encoding = {
    x: xAxis("value", measure, frame, { domain }),
    y: yAxis("chance", { label: "Chance of a higher value", unit: "%" }, { domain: [0, 100] }),
  };
  const layer: Layer[] = [
    {
      data: { values: points.filter(inside) },
      mark: { type: "line", color: COLOUR.accent, strokeWidth: 2 },
      encoding: { ...encoding, order: { field: "chance", type: "quantitative" } },
    },
    ...named.filter(inside).flatMap((point): Layer[] => {
      // There is free room above the curve on its right, and below it on its left.
      const right = point.value < low + 0.62 * (high - low);
      const data = { values: [point] };
      return [
        { data, mark: { type: "circle", color: COLOUR.text, size: 45, opacity: 1 }, encoding },
        {
          data,
          mark: { type: "text", align: right ? "left" : "right", dx: right ? 8 : -8, dy: right ? -7 : 8 },
          encoding: { ...encoding, text: { field: "label" } },
        },
      ];
    }),
  ];
  return { ...frame, spec: { height: PLOT_HEIGHT, layer } };
}
