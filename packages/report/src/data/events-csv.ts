// The event log of one trial, for programs.
import type { TimelineEvent } from "@owt/core";
import { csvOf } from "./csv-text.ts";

/** In minutes. Rounding must not put an event on the hour into the minute before. */
const NUDGE = 1e-6;

/** Every year has 365 days, as the dates of a year that is not a leap year do. */
export function clockOf(hour: number): [year: number, time: string] {
  const minutes = Math.floor(hour * 60 + NUDGE);
  const time = new Date(Date.UTC(2001, 0, 1, 0, minutes - 525_600 * Math.floor(minutes / 525_600)));
  return [
    Math.floor(minutes / 525_600) + 1,
    `${time.getUTCDate()} ${time.toUTCString().slice(8, 11)} ${time.toISOString().slice(11, 16)}`,
  ];
}

export function eventsCsv(events: TimelineEvent[]): string {
  const rows = events.map(({ hour, event, job, unit, vessel, boats, technicians, workHours, boat, berth }) => [
    hour,
    ...clockOf(hour),
    event,
    job,
    unit,
    vessel,
    boats,
    technicians,
    workHours,
    boat,
    berth,
  ]);
  return csvOf([
    ["hour", "year", "time", "event", "job", "unit", "vessel", "boats", "technicians", "work_hours", "boat", "berth"],
    ...rows,
  ]);
}
