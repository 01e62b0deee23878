// Charts that stand one above another on the same axis of time: lanes of coloured spans, and a trace against limits.
import { groupBy, range, type Span } from "@owt/core";
import { nameAxis, withUnit, xAxis, yAxis, type Measure } from "./axes.ts";
import type { Chart, Frame, Key, Layer } from "./chart.ts";
import { COLOUR, LINE_HEIGHT, seriesDash } from "./theme.ts";

export interface TimeFrame extends Frame {
  time: Measure;
  window: Span;
  /** Its ends are marked in every chart. */
  marked: Span;
}

export interface Lane {
  name: string;
  spans: (Span & { key: Key; thin?: boolean })[];
}

/** In px. Every chart keeps this much for its labels, so that the same time is at the same place in all. */
const LABELS = 170;
const LABEL_GAP = 14;
const BAR = { thick: 14, thin: 4 };
const TRACE_HEIGHT = 80;
/** About three px each. A longer trace is drawn as the range of each slice. */
const MOST_SLICES = 200;

const timeAxis = ({ time, window, ...frame }: TimeFrame) =>
  xAxis("x", time, frame, { domain: [window.from, window.to], length: 600 });

const marks = (frame: TimeFrame): Layer => ({
  data: { values: [{ x: frame.marked.from }, { x: frame.marked.to }] },
  mark: { type: "rule", color: COLOUR.text },
  encoding: { x: timeAxis(frame) },
});

const captionOf = ({ title, lead, note }: Frame): Frame => ({ title, lead, note });

/** `keys` has the order of the legend, which leaves out those that no lane has. */
export function laneChart(frame: TimeFrame, lanes: Lane[], keys: Key[]): Chart {
  const names = lanes.map(({ name }) => name);
  const { param, encoding, lines } = nameAxis("row", names, LABELS - LABEL_GAP);
  const labelOffset = { expr: `(1 - length(${param.name}[datum.value])) * ${LINE_HEIGHT / 2}` };
  const y = { ...encoding, axis: { ...encoding.axis, labelOverlap: false, labelOffset, ...fixedRoom(null) } };
  const spans = lanes.flatMap((lane, row) => lane.spans.map((span) => ({ ...span, row })));
  const legend = keys.filter((key) => spans.some((span) => span.key === key));
  // One broken line for all the spans of a colour takes a fraction of the bytes of a bar for each.
  const layers = legend.flatMap((key) =>
    [
      ...groupBy(
        spans.filter((span) => span.key === key),
        ({ thin }) => (thin ? BAR.thin : BAR.thick),
      ),
    ].map(([strokeWidth, group]): Layer => ({
      data: { values: group.flatMap(({ row, from, to }) => [from, to, null].map((x) => ({ row, x }))) },
      mark: {
        type: "line",
        color: key.colour,
        strokeWidth,
        strokeCap: "butt",
        clip: true,
        order: false,
        invalid: "break-paths-show-domains",
      },
      encoding: { x: timeAxis(frame), y },
    })),
  );
  const height = lanes.length * (lines * LINE_HEIGHT + 6);
  return { ...captionOf(frame), legend, spec: { height, params: [param], layer: [...layers, marks(frame)] } };
}

interface Trace {
  measure: Measure;
  /** Each holds for one `step`, from `start` on. */
  values: number[];
  start: number;
  step: number;
  limits: { name: string; value: number }[];
}

export function traceChart(frame: TimeFrame, { measure, values, start, step, limits }: Trace): Chart {
  const size = Math.ceil(values.length / MOST_SLICES);
  const timeAt = (index: number) => Math.min(frame.window.to, Math.max(frame.window.from, start + index * step));
  const slices = range(Math.ceil(values.length / size)).map((i) => {
    const slice = values.slice(i * size, (i + 1) * size);
    return { x: timeAt(i * size), low: Math.min(...slice), y: Math.max(...slice) };
  });
  const data = { values: [...slices, { ...slices.at(-1)!, x: frame.window.to }] };
  const up = yAxis("y", measure, { zero: true });
  const y = { ...up, axis: { ...up.axis, tickCount: 3, ...fixedRoom(withUnit(measure)) } };
  const keys = limits.map(({ name }, i) => ({ label: name, colour: COLOUR.bad, dash: seriesDash(i + 1) }));
  const band: Layer = {
    data,
    mark: {
      type: "area",
      color: COLOUR.accent,
      stroke: COLOUR.accent,
      strokeWidth: 0.75,
      clip: true,
      interpolate: "step-after",
    },
    encoding: { x: timeAxis(frame), y, y2: { field: "low" } },
  };
  const rules = limits.map(({ value }, i): Layer => ({
    data: { values: [{ y: value }] },
    mark: { type: "rule", color: COLOUR.bad, strokeWidth: 1.5, strokeDash: keys[i]!.dash },
    encoding: { y },
  }));
  return { ...captionOf(frame), legend: keys, spec: { height: TRACE_HEIGHT, layer: [band, ...rules, marks(frame)] } };
}

/** A title lies level, within the room for the labels. */
function fixedRoom(title: string | null) {
  const level = { titleAngle: 0, titleAlign: "left", titleBaseline: "middle", titleX: -LABELS } as const;
  return { minExtent: LABELS, maxExtent: LABELS, title, ...level };
}
