import { percentile, total, type TimelineResults } from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import { rankedBars } from "../../charts/bars.ts";
import type { Chart } from "../../charts/chart.ts";
import { lineChart } from "../../charts/lines.ts";
import { MOST_SERIES } from "../../charts/theme.ts";
import { meansDiffer } from "../../document/results.ts";
import { columnScale, percent, styleOf } from "../../document/scale.ts";
import { present, rowsFor, type Detail, type Section } from "../../document/section.ts";
import { causesOf, causesTable, componentDowntimeTable, monthsTable, seasonalVessels, vesselsTable } from "./tables.ts";
import { trialCharts } from "./trial.ts";

const MONTH = { label: "Month, from January", unit: "mo" };

export function timelineSection({ file, outcomes, units }: Findings, detail: Detail): Section | undefined {
  const base = outcomes[0]!;
  const { timeline } = base;
  if (!timeline) return undefined;
  return {
    id: "timeline",
    title: "Weather, vessels and crews",
    charts: () => present(causesChart(base, timeline, units), ...monthCharts(timeline), ...trialCharts(base, file)),
    tables: present(causesTable(base, units), vesselsTable(base, units)),
    folded: present(componentDowntimeTable(base, units, rowsFor(detail)), monthsTable(base)),
  };
}

function causesChart(outcome: Outcome, timeline: TimelineResults, units: DisplayUnits): Chart | undefined {
  const causes = causesOf(timeline).filter(({ downtime }) => downtime.mean > 0);
  const hours = causes.map(({ downtime }) => downtime.mean);
  const scale = columnScale("h/yr", hours, styleOf(outcome, units));
  if (causes.length === 0) return undefined;
  return rankedBars({
    title: "What a stopped turbine is waiting for",
    measure: { label: "Downtime of one turbine", unit: scale.unit },
    bars: causes.map(({ name }, i) => ({ name, values: [hours[i]! * scale.factor] })),
    columns: [
      { title: scale.unit, cells: hours.map(scale.show) },
      { title: "Share", cells: hours.map((value) => percent(value / total(hours))) },
    ],
  });
}

function monthCharts(timeline: TimelineResults): Chart[] {
  const limited = seasonalVessels(timeline).slice(0, MOST_SERIES);
  const half = limited.length > 0;
  const points = timeline.months.map((summary, i) => ({
    x: i + 1,
    y: 100 * summary.mean,
    low: 100 * percentile(summary, 90),
    high: 100 * percentile(summary, 10),
  }));
  return present(
    meansDiffer(timeline.months) &&
      lineChart({
        title: "Availability by month",
        note: "The line is the mean, and the band runs from P90 to P10.",
        half,
        x: MONTH,
        y: { label: "Availability", unit: "%" },
        lines: [{ name: "Availability", points }],
      }),
    half &&
      lineChart({
        title: limited.length === 1 ? `Access by month: ${limited[0]!.name}` : "Access by month",
        note: "How often the weather lets a vessel work.",
        half,
        zero: true,
        x: MONTH,
        y: { label: "Access", unit: "%" },
        lines: limited.map(({ name, accessByMonth }) => ({
          name,
          points: accessByMonth.map((share, i) => ({ x: i + 1, y: 100 * share })),
        })),
      }),
  );
}
