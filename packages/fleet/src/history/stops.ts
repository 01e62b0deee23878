// One turbine's rows become its stops. Every row ends as a failure, or under one reason why it is not.
import { isDuring } from "./spans.ts";
import { groupBy, MS_PER_DAY, MS_PER_HOUR, total } from "@owt/core";
import { countRows } from "@owt/formats";
import type { Span } from "@owt/formats/logs";
import type { Meaning } from "./mapping.ts";
import type { HistoryOptions } from "./options.ts";

/** Why a row of a log is not a failure, in the order in which the account lists the reasons. */
export const REASONS = {
  unlisted: "turbine not in the table",
  duplicate: "duplicate",
  normal: "normal running or information",
  warning: "warning",
  scheduled: "scheduled work or test",
  curtailment: "curtailment",
  external: "grid or weather",
  ignored: "ignored on request",
  routine: "routine message",
  instant: "alarm of no length",
  outside: "outside the period",
  short: "shorter than min_downtime",
  merged: "merged into an earlier stop",
  farm: "merged into a stop of the whole farm",
};

/** Times are in ms, and NaN is a value not given. */
export interface LogEvent {
  start: number;
  localStart: number;
  length: number;
  cost: number;
  /** True where the log gives the day, and not the time. */
  daysOnly: boolean;
  /** True for one of several that a row counts. */
  tallied: boolean;
  /** The number of its file. */
  log: number;
  meaning: Meaning;
}

export interface Stop {
  start: number;
  /** By the log's own clock, as periods are. */
  localStart: number;
  /** When its last alarm ended. One of unknown length ends as it starts. */
  end: number;
  daysOnly: boolean;
  /** The time stood still. NaN where the log does not say, and so may `cost` be. */
  hours: number;
  cost: number;
  /** That of its first alarm. */
  meaning: Meaning;
  /** Where its component is split into modes. */
  mode?: string;
  /** False for one outside the period, which still shows when the turbine last failed. */
  counted: boolean;
}

/** What is counted while rows are merged into stops, for the account and the warnings. */
export interface StopCounts {
  dropped: Record<string, number>;
  /** Alarms of no length that no stop accounts for. */
  loneInstants: number;
  /** Failures that began while scheduled work was going on. */
  duringWork: number;
  /** Stops in which new fault alarms began over a week after the first: a sign that the turbine was running. */
  stuck: Set<LogEvent>;
}

/** A stop that lasts exactly `min_downtime` must not be cut by rounding. */
const ROUNDING_HOURS = 1e-9;

const known = (value: number) => (Number.isNaN(value) ? -1 : value);

/** Of alarms that begin together the longest is first, so that the order of the rows changes nothing. */
const inOrder = (a: LogEvent, b: LogEvent) =>
  a.start - b.start ||
  known(b.length) - known(a.length) ||
  known(b.cost) - known(a.cost) ||
  Number(a.meaning.key > b.meaning.key) - Number(a.meaning.key < b.meaning.key);

/**
 * An export made while an event was open has it with no end, and a later export has it whole. Like rows with a bare
 * date are separate events within a file, and repeat only those of another file.
 */
function withoutDuplicates(events: LogEvent[], { dropped }: StopCounts): LogEvent[] {
  const seen = new Map<string, number>();
  const times = (key: string) => seen.get(key) ?? 0;
  return events.filter(({ start, length, cost, daysOnly, tallied, log, meaning: { key } }, i) => {
    if (events[i - 1]?.start !== start) {
      if (events[i + 1]?.start !== start) return true;
      seen.clear();
    }
    const whole = `${length} ${cost} ${key}`;
    const repeated = times(whole) > (daysOnly || tallied ? times(`${log}: ${whole}`) : 0);
    for (const known of new Set([`${length} ${cost}`, `NaN ${cost}`, `${length} NaN`, "NaN NaN"])) {
      const [inAll, inFile] = [`${known} ${key}`, `${log}: ${known} ${key}`];
      seen.set(inFile, times(inFile) + 1);
      if (!repeated) seen.set(inAll, times(inAll) + 1);
    }
    if (repeated) countRows(dropped, REASONS.duplicate);
    return !repeated;
  });
}

/** A stop that later alarms may still join. `timed` is false where its first alarm has no length that can be used. */
type OpenStop = { first: LogEvent; stood: Span[]; timed: boolean; cost: number; rows: number; inWork: boolean };

/** Whether an alarm belongs to the stop before it. */
function joins({ first, stood }: OpenStop, { start, daysOnly, tallied }: LogEvent, withinHours: number): boolean {
  if (tallied || first.tallied) return false;
  if (daysOnly && start === first.start && withinHours === 0) return false;
  // A bare date is known to fall inside a stop only if the whole day does.
  return start + (daysOnly ? MS_PER_DAY : 0) <= stood.at(-1)!.to + withinHours * MS_PER_HOUR;
}

/** Accounts for the rows of a finished stop. One that is too short gives no stop. */
function closed(open: OpenStop, counted: boolean, minDowntimeHours: number, counts: StopCounts): Stop[] {
  const { first, stood, cost, rows } = open;
  const hours = open.timed ? total(stood.map(({ from, to }) => to - from)) / MS_PER_HOUR : NaN;
  const short = hours < minDowntimeHours - ROUNDING_HOURS;
  if (!counted || short) countRows(counts.dropped, counted ? REASONS.short : REASONS.outside, rows);
  else countRows(counts.dropped, REASONS.merged, rows - 1);
  if (short) return [];
  if (counted && open.inWork) counts.duringWork++;
  const { start, localStart, daysOnly, meaning } = first;
  const end = open.timed ? stood.at(-1)!.to : start;
  return [{ start, localStart, end, daysOnly, hours, cost, meaning, counted }];
}

/**
 * Merges a turbine's alarms into stops. `pooled` rows may be of different turbines, so they are never merged.
 * `standing` is when it stood for a stop or for scheduled work.
 */
export function stopsOf(
  events: LogEvent[],
  observed: Span[],
  options: HistoryOptions,
  pooled: boolean,
  counts: StopCounts,
): { stops: Stop[]; standing: Span[]; distinct: LogEvent[] } {
  const { minDowntimeHours, maxDowntimeHours = Infinity, mergeWithinHours = 0 } = options;
  const stops: Stop[] = [];
  const standing: Span[] = [];
  let workEnd = -Infinity;
  let open: OpenStop | undefined;

  const isObserved = ({ localStart }: LogEvent) => isDuring(observed, localStart);
  const close = () => {
    if (!open) return;
    const [stop] = closed(open, isObserved(open.first), minDowntimeHours ?? 0, counts);
    if (stop) stops.push(stop);
    if (stop && open.timed) for (const span of open.stood) standing.push(span);
  };

  const distinct = withoutDuplicates(events.sort(inOrder), counts);
  for (const event of distinct) {
    const { start, cost, daysOnly, meaning } = event;
    const length = event.length > maxDowntimeHours * MS_PER_HOUR ? NaN : event.length;
    const end = start + (length || 0);
    if (meaning.kind !== "failure") {
      countRows(counts.dropped, REASONS[meaning.kind]);
      if (meaning.kind !== "scheduled" || end === start) continue;
      standing.push({ from: start, to: end });
      workEnd = Math.max(workEnd, end);
      continue;
    }
    const joining = open && !pooled && joins(open, event, mergeWithinHours);
    // A repair that cost money is a failure even if the turbine ran on.
    if (length === 0 && !daysOnly && !event.tallied && !(cost > 0) && minDowntimeHours !== 0) {
      countRows(counts.dropped, REASONS.instant);
      if (!joining && isObserved(event)) counts.loneInstants++;
    } else if (open && joining) {
      const last = open.stood.at(-1)!;
      const wasStanding = start <= last.to;
      if (wasStanding) last.to = Math.max(last.to, end);
      else open.stood.push({ from: start, to: end });
      if (!Number.isNaN(cost)) open.cost = (open.cost || 0) + cost;
      open.rows++;
      if (wasStanding && start > last.from + 7 * MS_PER_DAY && isObserved(event)) counts.stuck.add(open.first);
    } else {
      close();
      const inWork = !pooled && !daysOnly && start < workEnd;
      // The events of one row took turns, so together they stood for the whole of its downtime.
      const from = event.tallied && open?.first.start === start ? open.stood[0]!.to : start;
      open = {
        first: event,
        stood: [{ from, to: from + (length || 0) }],
        timed: !Number.isNaN(length),
        cost,
        rows: 1,
        inWork,
      };
    }
  }
  close();
  return { stops, standing, distinct };
}

export interface Tallied {
  text: string;
  count: number;
  /** Of those whose length is known. */
  hours: number;
}

/** Counts failures by a text of each, the commonest first. */
export function countByText(failures: Stop[], textOf: (stop: Stop) => string): Tallied[] {
  return [...groupBy(failures, textOf)]
    .map(([text, stops]) => ({ text, count: stops.length, hours: total(stops.map(({ hours }) => hours || 0)) }))
    .sort((a, b) => b.count - a.count || (a.text < b.text ? -1 : 1));
}

/** The words by which a user would know the first alarm of a stop. */
export const alarmOf = ({ meaning: { label } }: Stop): string =>
  [label.code, label.message].filter(Boolean).join(" ") ||
  label.categories.filter(Boolean).join(", ") ||
  "(no code or message)";
