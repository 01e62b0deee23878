import { colourFrom, nameAxis, withUnit, type Measure } from "./axes.ts";
import { widthOfChart, type Chart, type Frame, type Layer } from "./chart.ts";
import { fitLabel, textWidth } from "./labels.ts";
import { COLOUR, LINE_HEIGHT, SHADES } from "./theme.ts";

interface Side {
  title: string;
  names: string[];
}

interface HeatMap extends Frame {
  measure: Measure;
  across: Side;
  down: Side;
  /** Row by row. A value that is not finite leaves its cell bare. */
  values: number[][];
  show(value: number): string;
}

const TALLEST = 520;

/** The cells hold their figures too, where there is room. */
export function heatMap({ measure, across, down, values, show, ...frame }: HeatMap): Chart {
  const finite = values
    .flat()
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const [low = 0, high = 0] = [finite[0], finite.at(-1)];
  const step = (high - low) / SHADES.length;
  const cells = values.flatMap((line, row) =>
    line.map((value, column) => ({
      row,
      column,
      text: show(value),
      colour: Number.isFinite(value)
        ? SHADES[Math.min(SHADES.length - 1, Math.floor((value - low) / (step || 1)))]
        : COLOUR.background,
    })),
  );

  const y = nameAxis("row", down.names, 170);
  const cellWidth = (widthOfChart(frame) - y.width - 70) / across.names.length;
  const x = nameAxis("column", across.names, Math.max(cellWidth - 8, 90));
  const cellHeight = Math.min(y.lines * LINE_HEIGHT + 12, TALLEST / down.names.length);
  const height = cellHeight * down.names.length;
  const encoding = {
    x: { ...x.encoding, axis: { ...x.encoding.axis, title: fitLabel(across.title, 500), labelSeparation: 8 } },
    y: { ...y.encoding, axis: { ...y.encoding.axis, title: fitLabel(down.title, Math.max(height, 160)) } },
  };
  const data = { values: cells };
  const roomy = cellHeight >= LINE_HEIGHT && cells.every(({ text }) => textWidth(text) + 4 <= cellWidth);
  const layer: Layer[] = [
    {
      data,
      mark: { type: "rect", stroke: COLOUR.background, strokeWidth: roomy ? 1 : 0 },
      encoding: { ...encoding, fill: colourFrom("colour") },
    },
    ...(roomy ? [{ data, mark: "text" as const, encoding: { ...encoding, text: { field: "text" } } }] : []),
  ];
  const legend = (step > 0 ? SHADES : []).map((colour, i) => ({
    colour,
    label: `${show(low + i * step)} to ${show(low + (i + 1) * step)}`,
  }));
  return {
    ...frame,
    title: withUnit({ label: frame.title, unit: measure.unit }),
    legend,
    spec: { height, params: [x.param, y.param], layer },
  };
}
