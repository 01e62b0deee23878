// From the moments of an event log to the spans of time between them.
import type { TimelineEvent } from "../events.ts";
import type { CAUSES } from "../figures.ts";

/** In hours from the start of the trial. */
export interface Span {
  from: number;
  to: number;
}

export interface Stretch<State> extends Span {
  state: State;
}

/** The results count the wait for a berth under `vessel`, but here it would look wrong beside a tug that lies in port. */
export type Cause = keyof typeof CAUSES | "berth";

/** One failure, or one turn of a task. Its end is infinite if the log ends first. */
export interface LoggedJob extends Span {
  /** The path of the mode or task. */
  job: string;
  unit: number;
  isFailure: boolean;
  stretches: Stretch<Cause>[];
}

const CAUSE_AFTER: Partial<Record<string, Cause>> = {
  "waits for parts": "parts",
  "waits for charter": "vessel",
  "waits for seat": "vessel",
  "waits for weather": "weather",
  "waits for crew": "crew",
  "waits for shift": "shift",
  "team on its way": "travel",
  "work starts": "work",
  "waits for season": "vessel",
  "waits for vessel": "vessel",
  "waits for berth": "berth",
  "waits for turbine": "vessel",
  "tug on its way": "travel",
  "unhooking starts": "travel",
  "tow in starts": "travel",
  "tow out starts": "travel",
  "hook-up starts": "travel",
};

export const hoursIn = ({ from, to }: Span): number => to - from;

export const overlap = (a: Span, b: Span): number => Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from));

/** What lies within the window, cut at its edges. */
export const within = <T extends Span>(spans: T[], window: Span): T[] =>
  spans
    .filter((span) => overlap(span, window) > 0)
    .map((span) => ({ ...span, from: Math.max(span.from, window.from), to: Math.min(span.to, window.to) }));

/** Ends the last stretch, and starts one in the new state if there is one. */
export function turn<State>(stretches: Stretch<State>[], hour: number, state?: State): void {
  const last = stretches.at(-1);
  if (last?.to === Infinity) {
    if (last.state === state) return;
    last.to = hour;
  }
  if (state !== undefined) stretches.push({ from: hour, to: Infinity, state });
}

/** In the order in which they came. */
export function jobsIn(events: TimelineEvent[]): LoggedJob[] {
  const jobs: LoggedJob[] = [];
  const open = new Map<string, LoggedJob>();
  for (const { hour, event, job, unit } of events) {
    if (job === undefined || unit === undefined) continue;
    const key = `${unit} ${job}`;
    const cause = CAUSE_AFTER[event];
    // A task that was owed twice starts again with no event but its new state. A job under notice is open when it fails.
    if ((event === "fails" || cause) && !open.has(key)) {
      jobs.push({ job, unit, from: hour, to: Infinity, isFailure: event === "fails", stretches: [] });
      open.set(key, jobs.at(-1)!);
    }
    const current = open.get(key);
    if (current && cause) turn(current.stretches, hour, cause);
    if (current && (event === "is done" || event === "is dropped")) {
      turn(current.stretches, hour);
      current.to = hour;
      open.delete(key);
    }
  }
  return jobs;
}

/** When a turbine stands, for whatever reason. */
export function stopsOf(events: TimelineEvent[], turbine: number): Span[] {
  const stops: Stretch<"stands">[] = [];
  for (const { hour, event, unit } of events) {
    if (unit === turbine && event === "turbine stops") turn(stops, hour, "stands");
    if (unit === turbine && event === "turbine runs") turn(stops, hour);
  }
  return stops;
}
