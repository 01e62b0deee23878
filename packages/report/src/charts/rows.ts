// What charts with a row for each name share: the names on the left, and columns of figures on the right.
import { nameAxis } from "./axes.ts";
import { widthOfChart, type Chart, type Frame, type Layer } from "./chart.ts";
import { textWidth } from "./labels.ts";
import { COLOUR, LINE_HEIGHT } from "./theme.ts";

export interface TextColumn {
  title: string;
  /** One for each row. */
  cells: string[];
}

const COLUMN_GAP = 16;

/** `layers` gets the encoding of the field `row`, and the plot's width. */
export function rowChart(
  frame: Frame,
  names: string[],
  columns: TextColumn[],
  layers: (y: ReturnType<typeof nameAxis>["encoding"], length: number) => Layer[],
): Chart["spec"] {
  const { param, encoding, width, lines } = nameAxis("row", names, widthOfChart(frame) * 0.3);
  // Vega hangs further lines below the first, so a label of two is raised to stay level with its row.
  const labelOffset = { expr: `(1 - length(${param.name}[datum.value])) * ${LINE_HEIGHT / 2}` };
  const y = { ...encoding, axis: { ...encoding.axis, labelOverlap: false, labelOffset } };
  let dx = 0;
  const figures = columns.flatMap(({ title, cells }): Layer[] => {
    dx += COLUMN_GAP + Math.max(...[title, ...cells].map((cell) => textWidth(cell)));
    const mark = { type: "text", align: "right", x: "width", dx } as const;
    return [
      { data: { values: cells.map((cell, row) => ({ row, cell })) }, mark, encoding: { y, text: { field: "cell" } } },
      {
        data: { values: [{ title }] },
        mark: { ...mark, y: -9, color: COLOUR.muted },
        encoding: { text: { field: "title" } },
      },
    ];
  });
  return {
    height: names.length * (lines * LINE_HEIGHT + 8),
    params: [param],
    layer: [...layers(y, widthOfChart(frame) - width - dx - 20), ...figures],
  };
}

/** An upright line through all the rows. */
export const referenceLine = (value: number): Layer => ({
  data: { values: [{ value }] },
  mark: { type: "rule", color: COLOUR.text },
  encoding: { x: { field: "value", type: "quantitative" } },
});

/** As many as one printed page holds. */
const MOST_ROWS = 24;

/** Even pieces of a list too long for one chart. */
export function pieces<T>(rows: T[]): T[][] {
  const count = Math.ceil(rows.length / MOST_ROWS);
  const size = Math.ceil(rows.length / count);
  return Array.from({ length: count }, (_, i) => rows.slice(i * size, (i + 1) * size));
}
