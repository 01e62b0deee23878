// A chart as plain data. Users' text goes only into data and parameters, never into a Vega expression.
import type { TopLevelSpec } from "vega-lite";

export type LayerSpec = Extract<TopLevelSpec, { layer: unknown }>;
export type Layer = LayerSpec["layer"][number];

/** What the page shows round the drawing. It is set as HTML, which wraps a name of any length. */
export interface Frame {
  title: string;
  /** What to read before the drawing. */
  lead?: string;
  note?: string;
  /** Half the page wide, to stand beside another. */
  half?: boolean;
}

export interface Chart extends Frame {
  legend?: Key[];
  spec: Pick<LayerSpec, "layer" | "params" | "resolve"> & { height: number };
}

/** An entry of a legend: a line where it has a `dash` (empty for solid), else a patch. */
export interface Key {
  label: string;
  colour: string;
  dash?: number[];
}

/** In px, with the axes. */
export const widthOfChart = ({ half }: Frame): number => (half ? 388 : 800);

export const PLOT_HEIGHT = 210;
