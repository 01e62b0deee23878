// What the comments above a log's header say. A Greenbyte export names its turbine and period only there.
import { refuse } from "@owt/core";
import { DateColumn, MS_PER_DAY } from "../table/dates.ts";
import type { Row } from "../table/sheet.ts";

/** In ms since 1970, by the log's clock. `to` is not included. */
export interface Span {
  from: number;
  to: number;
}

export interface Preamble {
  greenbyte: boolean;
  turbine?: string;
  period?: Span;
}

/** A date as the start or the end of a period. A bare date that ends one is included. */
export function boundOf(text: string, side: keyof Span): number | undefined {
  const dates = new DateColumn();
  if (!/^\d{4}-\d\d?-\d\d?\b|^\d{4}-\d\d-\d\dT/.test(text) || !dates.add(text, 0)) return undefined;
  return dates.finish("").local[0]! + (side === "to" && !text.includes(":") ? MS_PER_DAY : 0);
}

/** Reads the turbine and the period from the comments above a header. */
export function readPreamble(rows: Row[]): Preamble {
  const comments = rows.map(({ cells, line }) => ({ text: cells.join(", ").replace(/^#\s*/, ""), line }));
  const field = (name: RegExp) =>
    comments.flatMap(({ text, line }) => (name.test(text) ? [{ text: text.replace(name, ""), line }] : []));
  const [turbine, ...others] = field(/^turbine:[\s,]*/i);
  const [interval] = field(/^time interval:[\s,]*/i);
  return {
    greenbyte: comments.some(({ text }) => /exported by greenbyte/i.test(text)),
    turbine: (others.length === 0 && turbine?.text) || undefined,
    period: interval && periodOf(interval.text, interval.line),
  };
}

function periodOf(text: string, line: number): Span {
  const [first = "", last = ""] = text.replace(/\s*\(.*/, "").split(/ [-–] | to /);
  const [from, to] = [boundOf(first.trim(), "from"), boundOf(last.trim(), "to")];
  if (from === undefined || to === undefined || to <= from)
    refuse("This time interval cannot be read.", "Write it as in 2023-01-01 00:00:00 - 2024-01-01 00:00:00.", line);
  return { from, to };
}
