import { colourFrom, spanOf, xAxis, type Measure } from "./axes.ts";
import type { Chart, Frame } from "./chart.ts";
import { referenceLine, rowChart, type TextColumn } from "./rows.ts";
import { COLOUR } from "./theme.ts";

interface Intervals extends Frame {
  measure: Measure;
  rows: { name: string; value: number; low: number; high: number; colour?: string }[];
  /** All the rows of a list that is cut into several charts, so that they share one axis. */
  among?: Intervals["rows"];
  columns?: TextColumn[];
  /** A value to judge the rows against. */
  reference?: number;
}

/** A dot and an interval for each name: a forest plot. What is not finite is not drawn. */
export function intervals({ measure, rows, among = rows, columns = [], reference, ...frame }: Intervals): Chart {
  const values = rows.map(({ value, low, high, colour = COLOUR.accent }, row) => ({ row, value, low, high, colour }));
  const ends = [...among.flatMap(({ value, low, high }) => [value, low, high]), reference ?? NaN];
  const domain = spanOf(ends);
  const spec = rowChart(
    frame,
    rows.map(({ name }) => name),
    columns,
    (y, length) => {
      const x = (field: string) => {
        const encoding = xAxis(field, measure, frame, { length });
        return { ...encoding, scale: { ...encoding.scale, domain, nice: true, padding: 8 } };
      };
      return [
        {
          data: { values: values.filter(({ low, high }) => Number.isFinite(high - low)) },
          mark: { type: "rule", strokeWidth: 3, strokeCap: "round", opacity: 0.6 },
          encoding: { y, x: x("low"), x2: { field: "high" }, color: colourFrom("colour") },
        },
        ...(reference === undefined || !Number.isFinite(reference) ? [] : [referenceLine(reference)]),
        {
          data: { values: values.filter(({ value }) => Number.isFinite(value)) },
          mark: { type: "circle", size: 70, opacity: 1 },
          encoding: { y, x: x("value"), color: colourFrom("colour") },
        },
      ];
    },
  );
  return { ...frame, spec };
}
