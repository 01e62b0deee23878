// What the comments above a log's header say. A Greenbyte export names its turbine and period only there.
import { MS_PER_DAY, refuse } from "@owt/core";
import { DateColumn } from "../table/dates.ts";
import type { Row } from "../table/sheet.ts";
import { isNoFailure } from "./categories.ts";

/** In ms since 1970, by the log's clock. `to` is not included. */
export interface Span {
  from: number;
  to: number;
}

export interface Preamble {
  greenbyte: boolean;
  turbine?: string;
  period?: Span;
  /** A title that says of all the rows that they are no failures. */
  category?: { text: string; line: number };
  /** How many turbines a title says that the log covers. */
  fleetSize?: number;
}

const FLEET_SIZE =
  /\b(?:number of turbines|fleet size|turbines) ?[:=][\s,]*(\d+)$|(?<![\w.,-])(\d{1,3}) (?:wind )?(?:turbines|wtgs)\b/i;
const CATEGORY_FIELD =
  /^((event|stop|alarm|iec|work|order|maintenance) )*(category|type|status|class|filter) ?[:=][\s,]*/iu;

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
  const [turbine, ...others] = field(/^(wind turbine|turbine|wtg|wea|wec)( (name|id|no\.?|number))? ?[:=][\s,]*/i);
  const [interval] = field(/^time interval:[\s,]*/i);
  const [size] = comments.flatMap(({ text }) => FLEET_SIZE.exec(text)?.slice(1).filter(Boolean) ?? []);
  return {
    category: comments.find(({ text }) => namesCategory(text)),
    fleetSize: size === undefined ? undefined : Number(size),
    greenbyte: comments.some(({ text }) => /exported by greenbyte/i.test(text)),
    turbine: (others.length === 0 && turbine?.text) || undefined,
    period: interval && periodOf(interval.text, interval.line),
  };
}

/** "Category: Grid" and "Scheduled maintenance log" do, but a "Service report" may hold anything. */
function namesCategory(text: string): boolean {
  if (CATEGORY_FIELD.test(text)) return isNoFailure(text.replace(CATEGORY_FIELD, ""));
  return (
    /\b(scheduled|planned|preventive|warnings?|curtailments?|grid (outage|fault)s?)\b/i.test(text) &&
    !/\b(un(scheduled|planned)|corrective|failures?|alarms?|and)\b/i.test(text)
  );
}

function periodOf(text: string, line: number): Span {
  const [first = "", last = ""] = text.replace(/\s*\(.*/, "").split(/ [-–] | to /);
  const [from, to] = [boundOf(first.trim(), "from"), boundOf(last.trim(), "to")];
  if (from === undefined || to === undefined || to <= from)
    refuse("This time interval cannot be read.", "Write it as in 2023-01-01 00:00:00 - 2024-01-01 00:00:00.", line);
  return { from, to };
}
