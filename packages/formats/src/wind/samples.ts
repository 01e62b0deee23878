// From a column of a record to a clean series, with an account of what was left out.
import {
  groupBy,
  MONTHS,
  MS_PER_DAY,
  MS_PER_HOUR,
  range,
  refuse,
  rounded,
  total,
  warning,
  type Note,
  type Series,
  type Stretch,
} from "@owt/core";
import { countRows, warn, type Reading } from "../data-file.ts";
import { MS_PER_MINUTE, showTime } from "../table/dates.ts";
import type { RecordClock } from "./clocks.ts";
import type { WeatherRecord } from "./record.ts";
import { usualStep } from "./steps.ts";

/** What loggers and archives write where they have no value. */
const FILL_VALUES = new Set([
  9, 9.9, 9.99, 99, 99.9, 99.99, 99.999, 999, 999.25, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 99_999, 999_999,
  888, 8888, 7999, 6999, 32_767, 32_768, 65_535,
]);

const LARGEST_READING = 1e9;
/** A column with more impossible values than this share is the wrong column, or has the wrong unit. */
const MOST_IMPOSSIBLE = 0.05;
const LEAST_COVERAGE = 0.75;
const LONGEST_STEP_MINUTES = 360;

/** Whether a value is one that stands for a missing reading. */
export const isFill = (value: number): boolean =>
  (FILL_VALUES.has(Math.abs(value)) && (value < 0 || value > 10)) || Math.abs(value) > LARGEST_READING;

export interface Cleaned {
  /** In step with the record, with NaN where there is no usable value. */
  values: Float64Array;
  dropped: Record<string, number>;
  notes: Note[];
}

/** Converts a column by `factor`, and blanks what is filled in or lies outside `[low, high]`. */
export function clean(
  raw: Float64Array,
  lines: Float64Array,
  name: string,
  factor: number,
  [low, high]: [number, number],
): Cleaned {
  // 99 km/h is a real wind, so a fill value that could be true counts as one only where nothing else comes near it.
  let largest = 0;
  for (let row = 0; row < raw.length; row++) {
    const size = Math.abs(raw[row]!);
    if (size > largest && size * factor <= high && !FILL_VALUES.has(size)) largest = size;
  }
  const believable = Math.max(largest * 1.25, 98);
  let [empty, filled, impossible, first] = [0, 0, 0, 0];
  const values = new Float64Array(raw.length).fill(NaN);
  for (let row = 0; row < raw.length; row++) {
    const value = raw[row]!;
    if (Number.isNaN(value)) empty++;
    else if (value * factor >= low && value * factor <= high && (Math.abs(value) <= believable || !isFill(value)))
      values[row] = value * factor;
    else if (isFill(value)) filled++;
    else if (impossible++ === 0) first = row;
  }
  const usable = raw.length - empty - filled - impossible;
  const dropped = {};
  countRows(dropped, "empty", empty);
  countRows(dropped, "fill value", filled);
  countRows(dropped, "impossible value", impossible);
  const message = `"${name}" has ${impossible} impossible ${impossible === 1 ? "value" : "values"}, such as ${raw[first]}.`;
  if (impossible > Math.max(1, MOST_IMPOSSIBLE * usable))
    refuse(message, "Check that this is the right column, and its unit.", lines[first], "out-of-range");
  if (usable === 0) refuse(`"${name}" has no usable values.`, "Choose another column or file.");
  const remedy = "They were left out. Empty those cells to silence this.";
  const notes = impossible === 0 ? [] : [warning({ code: "dropped-rows", message, remedy, line: lines[first] })];
  return { values, dropped, notes };
}

/** The rows of `values` where `usable` has a number. */
export function whereUsable(values: Float64Array, usable: Float64Array): Float64Array {
  if (!usable.includes(NaN)) return values;
  const kept = new Float64Array(values.length);
  let size = 0;
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(usable[row])) kept[size++] = values[row]!;
  return kept.subarray(0, size);
}

/** Cuts a series into its calendar months. */
export function monthlyRuns(times: Float64Array): Stretch[] {
  const runs: Stretch[] = [];
  for (let start = 0, end = 0; start < times.length; start = end) {
    const date = new Date(times[start]!);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
    const [from, to] = [Date.UTC(year, month), Date.UTC(year, month + 1)];
    while (times[end]! >= from && times[end]! < to) end++;
    runs.push({ start, end, year, month });
  }
  return runs;
}

/** The first and last time of a record, its commonest step, and the share of steps that are usable. */
export function periodOf(
  record: WeatherRecord,
  usable: Float64Array,
): Pick<Reading, "period" | "stepMinutes" | "coverage"> {
  if (!record.times || !record.instants) return {};
  const instants = whereUsable(record.instants, usable);
  const period: [string, string] = [showTime(record.times[0]!), showTime(record.times.at(-1)!)];
  if (instants.length < 2) return { period };
  const step = usualStep(instants);
  const steps = Math.floor((record.instants.at(-1)! - record.instants[0]!) / step) + 1;
  const covered = record.weights
    ? (total(whereUsable(record.weights, usable)) * usualStep(record.instants)) / step
    : instants.length;
  return { period, stepMinutes: step / MS_PER_MINUTE, coverage: Math.min(1, covered / steps) };
}

/** The clock of the rows that are usable. */
export function clockOf(
  { times, instants, zone, siteOffsetHours }: WeatherRecord,
  usable: Float64Array,
): RecordClock | undefined {
  if (!times || !instants) return undefined;
  const local = whereUsable(times, usable);
  return { zone, times: local, instants: instants === times ? local : whereUsable(instants, usable), siteOffsetHours };
}

/** Each month stands for its whole length, so a month that is missing or thin bends the year. */
export function seasonNotes(
  { runs, weights }: Series,
  { stepMinutes, coverage = 1 }: Pick<Reading, "stepMinutes" | "coverage">,
): Note[] {
  const notes: Note[] = [];
  const sparse = (message: string, remedy: string) => warn(notes, { code: "sparse-data", message, remedy });
  const names = (months: number[]) =>
    months.map((month) => MONTHS[month]![0]!.toUpperCase() + MONTHS[month]!.slice(1)).join(", ");
  const byMonth = groupBy(runs, (run) => run.month);
  const steps = ({ start, end }: Stretch) => (weights ? total(weights.subarray(start, end)) : end - start);
  const days = (month: number) =>
    (total(byMonth.get(month)!.map(steps)) * (stepMinutes ?? 0) * MS_PER_MINUTE) / MS_PER_DAY;
  const missing = range(12).filter((month) => !byMonth.has(month));
  const thin = range(12).filter((month) => byMonth.has(month) && days(month) < 7);
  if (missing.length > 0)
    sparse(
      `The record has missing months: ${names(missing)}.`,
      "The other months stand for the whole year. Use at least a full year.",
    );
  if (thin.length > 0)
    sparse(
      `The record has under a week of ${names(thin)}, which stands for the whole month.`,
      "Use a longer record, or remove those rows.",
    );
  else if (coverage < LEAST_COVERAGE)
    sparse(
      `Only ${rounded(coverage * 100, 2)} % of the record's time steps have a value.`,
      "Gaps may hide storms or calms. Use a fuller record.",
    );
  if (stepMinutes !== undefined && stepMinutes > LONGEST_STEP_MINUTES) {
    sparse(
      `The samples are ${rounded(stepMinutes / 60)} h apart. If they are means over that time, the energy will be wrong.`,
      "Use hourly or ten-minute values.",
    );
  }
  return notes;
}

/** An iced or broken anemometer repeats one value, most often zero, and those rows would pass for a calm. */
export function stuckNotes(speedsMs: Float64Array, times: Float64Array): Note[] {
  const stretches: { start: number; rows: number }[] = [];
  for (let start = 0, end = 1; start < speedsMs.length; start = end++) {
    while (end < speedsMs.length && speedsMs[end] === speedsMs[start]) end++;
    if (end - start >= 24 && times[end - 1]! - times[start]! >= 23 * MS_PER_HOUR)
      stretches.push({ start, rows: end - start });
  }
  const rows = total(stretches.map((stretch) => stretch.rows));
  // A record that never changes was made by hand.
  if (!stretches[0] || rows === speedsMs.length) return [];
  const { start } = stretches[0];
  const message = `In ${rows} rows the speed stays the same for a day or more, first at ${rounded(speedsMs[start]!)} m/s from ${showTime(times[start]!)}.`;
  const remedy = "They were kept. If the sensor was iced or broken, empty those cells.";
  return [warning({ code: "implausible", message, remedy })];
}
