// A table as every format takes it. A cell's text is the user's or ours, and is never markup.
import { grouped, type Scale } from "./scale.ts";

export type Tone = "good" | "bad" | "dim" | "strong";

export interface Cell {
  text: string;
  /** The number behind the text, in the unit that is shown. */
  value?: number;
  decimals?: number;
  tone?: Tone;
  /** A bar of this share of the cell. */
  bar?: number;
  /** A small histogram, its tallest bar at 1. */
  spread?: number[];
  /** A tornado's bar: where a lowered and a raised input take the result, from -1 to 1. */
  swing?: [low: number, high: number];
}

export interface Column {
  label: string;
  unit?: string;
  /** Right-aligned. */
  numeric?: boolean;
  /** Only a picture, which a spreadsheet leaves out. */
  drawn?: boolean;
}

export interface Table {
  title: string;
  columns: Column[];
  /** How many of the first columns name the row, and are repeated where a wide table is cut. */
  keys?: number;
  rows: Cell[][];
  /** True where the last cell of a row is too long for one line. */
  prose?: boolean;
  notes?: (string | Cell)[];
}

export const text = (content: string, tone?: Tone): Cell => ({ text: content, tone });

export const BLANK = text("");

export function figure(value: number | undefined, scale: Scale, tone?: Tone): Cell {
  if (value === undefined) return text("-", "dim");
  return {
    text: scale.show(value),
    value: Number.isFinite(value) ? value * scale.factor : undefined,
    decimals: scale.decimals,
    tone,
  };
}

export const whole = (value: number | undefined): Cell =>
  value === undefined ? text("-", "dim") : { text: String(value), value, decimals: 0 };

export const numbers = (label: string, scale?: Pick<Scale, "unit">): Column => ({
  label,
  unit: scale?.unit,
  numeric: true,
});

export const shareCell = (share: number): Cell => ({ text: grouped(share * 100, 1), value: share * 100, decimals: 1 });

/** A ±. One too small for its column's digits is shown as a bound, since a row of zeros would read as no error at all. */
export function errorFigure(error: number, scale: Scale): Cell {
  if (!(error > 0 && error < Infinity)) return BLANK;
  const cell = figure(error, scale, "dim");
  return /[1-9]/.test(cell.text) ? cell : { ...cell, text: `<${cell.text.replace(/0$/, "1")}` };
}
