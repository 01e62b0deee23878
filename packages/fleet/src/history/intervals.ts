// The running times between a turbine's failures, as a table for studies.
import { asName, MS_PER_DAY } from "@owt/core";
import { askFor, quoteAll, type Observations, type Variable } from "@owt/formats";
import { MS_PER_YEAR } from "../trends/series.ts";
import { failureHistoryOf } from "./classes.ts";
import type { History, TurbineHistory } from "./history.ts";
import { nameOf } from "./mapping.ts";
import type { Stop } from "./stops.ts";

interface Interval {
  turbine: TurbineHistory;
  /** When the turbine last started, in ms since 1970. */
  origin: number;
  /** False where that is only the start of observation. */
  known: boolean;
  entry: number;
  days: number;
  previous: number;
  /** Absent where the interval is censored. */
  failure?: Stop;
}

/** Two failures on one bare date still came one after the other. */
const SAME_DAY = 0.5;

const offsetOf = (stop?: Stop) => (stop ? stop.start - stop.localStart : 0);

/**
 * An interval runs from the end of one stop to the start of the next. The first has a known origin if the turbine was
 * new, or if the log shows an earlier failure, and it then enters late. Otherwise it is timed from the start of
 * observation, which is exact at a constant rate and keeps the turbines that never failed; or it is dropped.
 */
function intervalsOfTurbine(turbine: TurbineHistory, first: "keep" | "drop", components?: string[]): Interval[] {
  const { observed, logged, commissioned } = turbine;
  const stops = turbine.stops.filter(({ meaning }) => components?.includes(meaning.component) ?? true);
  const intervals: Interval[] = [];
  let next = 0;
  for (const { from, to } of observed) {
    while (stops[next] && stops[next]!.localStart < from) next++;
    const before = stops[next - 1];
    const unbroken = logged.find((span) => span.from <= from && from < span.to)!.from;
    const continued = before !== undefined && before.end >= unbroken;
    // The period is by the log's clock, and stops are in UTC where its zone is known.
    const opened = from + offsetOf(stops[next] ?? before);
    let origin = continued ? before.end : opened;
    let known = continued || commissioned === from;
    const add = (end: number, failure?: Stop) => {
      const [entry, days] = [Math.max(opened - origin, 0) / MS_PER_DAY, (end - origin) / MS_PER_DAY];
      if (!known && first === "drop") return;
      if (days > entry) intervals.push({ turbine, origin, known, entry, days, previous: next, failure });
      else if (failure)
        intervals.push({ turbine, origin, known, entry, days: entry + SAME_DAY, previous: next, failure });
    };
    for (; stops[next] && stops[next]!.localStart < to; next++) {
      const stop = stops[next]!;
      add(stop.start, stop);
      [origin, known] = [Math.max(origin, stop.end), true];
    }
    add(to + offsetOf(stops[next - 1] ?? stops[next]));
  }
  return intervals;
}

function variableOf(values: (string | number | undefined)[]): Variable {
  if (!values.some((value) => typeof value === "string"))
    return { kind: "number", values: Float64Array.from(values, (value) => (value as number | undefined) ?? NaN) };
  return categoryOf(values as (string | undefined)[]);
}

function categoryOf(values: (string | undefined)[]): Variable {
  const levels = [...new Set(values)].filter((value) => value !== undefined).sort();
  const codes = new Map<string | undefined, number>(levels.map((level, code) => [level, code]));
  return { kind: "category", levels, codes: Int32Array.from(values, (value) => codes.get(value) ?? -1) };
}

/** The history's own names for the components that a study asks for. `input` is the property that names them. */
export function componentsNamed({ components }: History, names: string[], input: string): string[] {
  const remedy = `Choose from ${quoteAll(components)}.`;
  if (names.length === 0) askFor(input, "No component is named.", remedy, "inconsistent");
  return names.map(
    (name) =>
      components.find((component) => nameOf(component) === nameOf(name)) ??
      askFor(input, `The history has no component "${name}".`, remedy, "unknown-name"),
  );
}

/**
 * Makes a row for each interval between failures. `first` says what to do with one whose start is not known. With
 * `components`, only their failures end an interval, so that all the time observed still counts.
 */
export function intervalsOf(history: History, first: "keep" | "drop" = "keep", components?: string[]): Observations {
  if (history.pooled)
    askFor(
      "history.columns.turbine",
      "The log does not say which turbine each row belongs to, so there are no times between failures.",
      'Name the column, as in `columns { turbine = "Unit" }`.',
    );
  const rows = history.turbines.flatMap((turbine) => intervalsOfTurbine(turbine, first, components));
  const names = new Map(history.turbines.map((turbine) => [turbine, asName(turbine.name)]));
  const number = (valueOf: (row: Interval) => number): Variable => ({
    kind: "number",
    values: Float64Array.from(rows, valueOf),
  });
  const columns = new Map<string, Variable>([
    ["turbine", categoryOf(rows.map(({ turbine }) => names.get(turbine)))],
    ["component", categoryOf(rows.map(({ failure }) => failure?.meaning.component))],
    ["days", number(({ days }) => days)],
    ["failed", number(({ failure }) => (failure ? 1 : 0))],
    ["entry", number(({ entry }) => entry)],
    ["start_known", number(({ known }) => Number(known))],
    ["previous_failures", number(({ previous }) => previous)],
    ["failure_history", categoryOf(rows.map(({ previous }) => failureHistoryOf(previous)))],
    ["repair_hours", number(({ failure }) => failure?.hours ?? NaN)],
  ]);
  const ageOf = ({ turbine, origin }: Interval) => (origin - (turbine.commissioned ?? NaN)) / MS_PER_YEAR;
  if (history.turbines.some(({ commissioned }) => commissioned !== undefined)) columns.set("age", number(ageOf));
  for (const { name, values } of history.attributes) {
    const variable = variableOf(rows.map(({ turbine }) => values[turbine.row!]));
    columns.set(columns.has(name) ? `turbine_${name}` : name, variable);
  }
  return { rows: rows.length, columns };
}
