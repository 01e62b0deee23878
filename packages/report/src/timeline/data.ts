// The timeline's own figures, for programs.
import { BACKLOG, CAUSES, MONTHS, RESULTS, VESSEL_FIGURES, type Summary, type TimelineEvent } from "@owt/core";
import type { Outcome } from "@owt/fleet";
import { csvOf } from "../formats/csv-text.ts";
import type { ExactFigure } from "../formats/exact-figures.ts";
import { summaryJson, withUnit } from "../formats/units.ts";

const VESSEL_KEYS = Object.keys(VESSEL_FIGURES) as (keyof typeof VESSEL_FIGURES)[];

/** Figures for programs give time in hours and years alone. */
const inHours = (days: Summary): Summary => ({
  mean: 24 * days.mean,
  sd: 24 * days.sd,
  se: 24 * days.se,
  best: 24 * days.best,
  worst: 24 * days.worst,
  percentiles: days.percentiles.map((value) => 24 * value),
});

function vesselFigures(
  vessel: Record<keyof typeof VESSEL_FIGURES, Summary>,
): [key: string, unit: string, summary: Summary][] {
  return VESSEL_KEYS.map((key) =>
    key === "days" ? [key, "h/yr", inHours(vessel[key])] : [key, VESSEL_FIGURES[key].unit, vessel[key]],
  );
}

export function timelineJson({ timeline, scenario: { currency } }: Outcome): object | null {
  if (!timeline) return null;
  const { causes, components, months, vessels, salaries, backlog, weather } = timeline;
  const each = (summaries: Record<string, Summary>, unit: string) =>
    Object.fromEntries(Object.entries(summaries).map(([key, summary]) => [key, summaryJson(summary, unit)]));
  return {
    downtime_by_cause: each(causes, "h/yr"),
    downtime_by_component: components.map(({ name, downtime }) => ({ name, ...summaryJson(downtime, "h/yr") })),
    availability_by_month: months.map((summary, i) => ({ month: MONTHS[i], ...summaryJson(summary, "%") })),
    vessels: vessels.map((vessel) => ({
      name: vessel.name,
      ...Object.fromEntries(
        vesselFigures(vessel).map(([key, unit, summary]) => [key, summaryJson(summary, unit, currency)]),
      ),
      utilisation: withUnit(vessel.utilisation, "%"),
      access: withUnit(vessel.access, "%"),
      access_by_month: vessel.accessByMonth.map((share, i) => ({ month: MONTHS[i], ...withUnit(share, "%") })),
    })),
    salaries: summaryJson(salaries, "¤/yr", currency),
    backlog: each(backlog, BACKLOG.unit),
    weather: { years: weather.years, wind: weather.wind ?? null, waves: weather.waves ?? null },
  };
}

/** Each under its path in the language. */
export function timelineSummaries({ timeline }: Outcome): [path: string, unit: string, summary: Summary][] {
  if (!timeline) return [];
  type Row = [string, string, Summary];
  return [
    ...Object.entries(timeline.causes).map(([cause, summary]): Row => [`downtime.${cause}`, CAUSES.work.unit, summary]),
    ...timeline.components.map(({ name, downtime }): Row => [`downtime.component.${name}`, CAUSES.work.unit, downtime]),
    ...timeline.months.map((summary, i): Row => [`availability.${MONTHS[i]}`, RESULTS.availability.unit, summary]),
    ...timeline.vessels.flatMap((vessel) =>
      vesselFigures(vessel).map(([key, unit, summary]): Row => [`vessels.${vessel.name}.${key}`, unit, summary]),
    ),
    ...Object.entries(timeline.backlog).map(([part, summary]): Row => [
      part === "all" ? "backlog" : `backlog.${part}`,
      BACKLOG.unit,
      summary,
    ]),
  ];
}

export function timelineFigures({ timeline }: Outcome): ExactFigure[] {
  return (timeline?.vessels ?? []).flatMap(({ name, utilisation, access, accessByMonth }) =>
    [
      ["utilisation", utilisation] as const,
      ["access", access] as const,
      ...accessByMonth.map((share, i) => [`access.${MONTHS[i]}`, share] as const),
    ].map(([key, value]) => ({ path: `vessels.${name}.${key}`, unit: "%", value })),
  );
}

/** Every year has 365 days, as the dates of a year that is not a leap year do. */
function clockOf(hour: number): [year: number, time: string] {
  const minutes = Math.floor(hour * 60 + 1e-6);
  const time = new Date(Date.UTC(2001, 0, 1, 0, minutes % 525_600));
  return [
    Math.floor(minutes / 525_600) + 1,
    `${time.getUTCDate()} ${time.toUTCString().slice(8, 11)} ${time.toISOString().slice(11, 16)}`,
  ];
}

export function eventsCsv(events: TimelineEvent[]): string {
  const rows = events.map(({ hour, event, job, unit, vessel, boats, technicians, workHours }) => [
    hour,
    ...clockOf(hour),
    event,
    job,
    unit,
    vessel,
    boats,
    technicians,
    workHours,
  ]);
  return csvOf([
    ["hour", "year", "time", "event", "job", "unit", "vessel", "boats", "technicians", "work_hours"],
    ...rows,
  ]);
}
