// One turbine's rows become its stops. Every row ends as a failure, or under one reason why it is not.
import { MS_PER_HOUR } from "@owt/core";
import { count, MS_PER_DAY } from "@owt/formats";
import type { Span } from "@owt/formats/logs";
import type { Meaning } from "./mapping.ts";
import type { HistoryOptions } from "./options.ts";

export const REASONS = {
  stranger: "turbine not in the table",
  duplicate: "duplicate",
  normal: "normal running or information",
  warning: "warning",
  scheduled: "scheduled work or test",
  curtailment: "curtailment",
  external: "grid or weather",
  ignored: "ignored on request",
  instant: "alarm of no length",
  outside: "outside the period",
  short: "shorter than min_downtime",
  merged: "merged into an earlier stop",
};

/** Times are in ms, and NaN is a value not given. */
export interface LogEvent {
  start: number;
  localStart: number;
  length: number;
  cost: number;
  /** True where the log gives the day, and not the time. */
  daysOnly: boolean;
  meaning: Meaning;
}

export interface Stop {
  start: number;
  /** By the log's own clock, as periods are. */
  localStart: number;
  /** NaN where the log does not say. So may `cost` be. */
  hours: number;
  cost: number;
  /** That of its first alarm. */
  meaning: Meaning;
  /** False for one outside the period, which still shows when the turbine last failed. */
  counted: boolean;
}

export const endOf = ({ start, hours }: Stop): number => start + Math.round((hours || 0) * MS_PER_HOUR);

export interface Tally {
  dropped: Record<string, number>;
  /** Alarms of no length that no stop accounts for. */
  loneInstants: number;
  /** Failures that began while scheduled work was going on. */
  duringWork: number;
  /** Stops in which new fault alarms began over a week after the first: a sign that the turbine was running. */
  stuck: Set<LogEvent>;
}

const known = (value: number) => (Number.isNaN(value) ? -1 : value);

/** Of alarms that begin together the longest is first, so that the order of the rows changes nothing. */
const inOrder = (a: LogEvent, b: LogEvent) =>
  a.start - b.start ||
  known(b.length) - known(a.length) ||
  known(b.cost) - known(a.cost) ||
  (a.meaning.key < b.meaning.key ? -1 : a.meaning.key > b.meaning.key ? 1 : 0);

/** An export made while an event was open has it with no end, and a later export has it whole. */
function withoutDuplicates(events: LogEvent[], { dropped }: Tally): LogEvent[] {
  const seen = new Set<string>();
  return events.filter(({ start, length, cost, meaning: { key } }, i) => {
    if (events[i - 1]?.start !== start) {
      if (events[i + 1]?.start !== start) return true;
      seen.clear();
    }
    const repeated = seen.has(`${length} ${cost} ${key}`);
    for (const known of [`${length} ${cost}`, `NaN ${cost}`, `${length} NaN`, "NaN NaN"]) seen.add(`${known} ${key}`);
    if (repeated) count(dropped, REASONS.duplicate);
    return !repeated;
  });
}

/** `pooled` rows may be of different turbines, so they are never merged. */
export function stopsOf(
  events: LogEvent[],
  observed: Span[],
  options: HistoryOptions,
  pooled: boolean,
  tally: Tally,
): { stops: Stop[]; work: Span[] } {
  const { minDowntimeHours, maxDowntimeHours = Infinity, mergeWithinHours = 0 } = options;
  const stops: Stop[] = [];
  const work: Span[] = [];
  let workEnd = -Infinity;
  let open: { first: LogEvent; end: number; timed: boolean; cost: number; rows: number; inWork: boolean } | undefined;

  const isObserved = ({ localStart }: LogEvent) =>
    observed.some(({ from, to }) => from <= localStart && localStart < to);
  const close = () => {
    if (!open) return;
    const { first, end, timed, cost, rows, inWork } = open;
    const hours = timed ? (end - first.start) / MS_PER_HOUR : NaN;
    const [counted, short] = [isObserved(first), hours < (minDowntimeHours ?? 0) - 1e-9];
    if (!counted || short) count(tally.dropped, counted ? REASONS.short : REASONS.outside, rows);
    else count(tally.dropped, REASONS.merged, rows - 1);
    if (counted && !short && inWork) tally.duringWork++;
    if (!short)
      stops.push({ start: first.start, localStart: first.localStart, hours, cost, meaning: first.meaning, counted });
  };

  for (const event of withoutDuplicates(events.sort(inOrder), tally)) {
    const { start, cost, daysOnly, meaning } = event;
    const length = event.length > maxDowntimeHours * MS_PER_HOUR ? NaN : event.length;
    const end = start + (length || 0);
    if (meaning.kind !== "failure") {
      count(tally.dropped, REASONS[meaning.kind]);
      if (meaning.kind !== "scheduled" || end === start) continue;
      work.push({ from: start, to: end });
      workEnd = Math.max(workEnd, end);
      continue;
    }
    // A bare date is known to fall inside a stop only if the whole day does.
    const joins = open && !pooled && start + (daysOnly ? MS_PER_DAY : 0) <= open.end + mergeWithinHours * MS_PER_HOUR;
    // A repair that cost money is a failure even if the turbine ran on.
    if (length === 0 && !daysOnly && !(cost > 0) && minDowntimeHours !== 0) {
      count(tally.dropped, REASONS.instant);
      if (!joins && isObserved(event)) tally.loneInstants++;
    } else if (open && joins) {
      open.end = Math.max(open.end, end);
      if (!Number.isNaN(cost)) open.cost = (open.cost || 0) + cost;
      open.rows++;
      if (start > open.first.start + 7 * MS_PER_DAY && isObserved(event)) tally.stuck.add(open.first);
    } else {
      close();
      open = {
        first: event,
        end,
        timed: !Number.isNaN(length),
        cost,
        rows: 1,
        inWork: !pooled && !daysOnly && start < workEnd,
      };
    }
  }
  close();
  return { stops, work };
}
