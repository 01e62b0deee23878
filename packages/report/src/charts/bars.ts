import { total } from "@owt/core";
import { colourFrom, nameAxis, xAxis, yAxis, type Measure } from "./axes.ts";
import { PLOT_HEIGHT, type Chart, type Frame, type Key } from "./chart.ts";
import { referenceLine, rowChart, type TextColumn } from "./rows.ts";
import { COLOUR, seriesColour } from "./theme.ts";

interface Bars extends Frame {
  measure: Measure;
  /** Each with a value for every part. */
  bars: { name: string; values: number[] }[];
  /** What a bar is made of. Left out for plain bars. */
  parts?: Key[];
}

export const keysFor = (labels: string[]): Key[] => labels.map((label, i) => ({ label, colour: seriesColour(i) }));

const stacked = ({ bars, parts }: Bars) =>
  bars.flatMap(({ values }, row) =>
    values.flatMap((value, part) => {
      const from = total(values.slice(0, part).filter((other) => other > 0 === value > 0));
      return value === 0 ? [] : [{ row, from, to: from + value, colour: parts?.[part]?.colour ?? COLOUR.accent }];
    }),
  );

const BAR = { type: "bar", stroke: COLOUR.background, strokeWidth: 0.5 } as const;

/** Level bars, in the order given. */
export function rankedBars(options: Bars & { columns?: TextColumn[] }): Chart {
  const { measure, bars, parts, columns = [], ...frame } = options;
  const spec = rowChart(
    frame,
    bars.map(({ name }) => name),
    columns,
    (y, length) => [
      {
        data: { values: stacked(options) },
        mark: { ...BAR, height: 16 },
        encoding: {
          y,
          x: xAxis("from", measure, frame, { zero: true, length }),
          x2: { field: "to" },
          fill: colourFrom("colour"),
        },
      },
    ],
  );
  return { ...frame, legend: parts, spec };
}

/** Upright bars, for a few short names such as months. */
export function uprightBars(options: Bars & { across: string }): Chart {
  const { measure, bars, parts, across, ...frame } = options;
  const { param, encoding } = nameAxis(
    "row",
    bars.map(({ name }) => name),
    80,
    across,
  );
  const layer = {
    data: { values: stacked(options) },
    mark: BAR,
    encoding: {
      x: { ...encoding, scale: { ...encoding.scale, paddingInner: 0.25 } },
      y: yAxis("from", measure, { zero: true }),
      y2: { field: "to" },
      fill: colourFrom("colour"),
    },
  };
  return { ...frame, legend: parts, spec: { height: PLOT_HEIGHT, params: [param], layer: [layer] } };
}

interface Tornado extends Frame {
  measure: Measure;
  base: number;
  bars: { name: string; low: number; high: number }[];
  columns: TextColumn[];
}

/** From the base to the result with each input lowered, and raised. Both may lie on one side, so each has its own lane. */
export function tornado({ measure, base, bars, columns, ...frame }: Tornado): Chart {
  const legend = keysFor(["Input lowered", "Input raised"]);
  const spec = rowChart(
    frame,
    bars.map(({ name }) => name),
    columns,
    (y, length) => [
      ...(["low", "high"] as const).map((side, i) => ({
        data: {
          values: bars.flatMap((bar, row) =>
            Number.isFinite(bar[side])
              ? [{ row, base, to: bar[side], shared: (bar.low - base) * (bar.high - base) > 0 }]
              : [],
          ),
        },
        mark: {
          type: "bar" as const,
          color: legend[i]!.colour,
          height: { expr: "datum.shared ? 8 : 16" },
          yOffset: { expr: `datum.shared ? ${i * 8 - 4} : 0` },
        },
        encoding: { y, x: xAxis("base", measure, frame, { length }), x2: { field: "to" } },
      })),
      referenceLine(base),
    ],
  );
  return { ...frame, legend, spec };
}
