import { percentile, RESULTS, type ResultName } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import type { Chart } from "../../charts/chart.ts";
import { lineChart } from "../../charts/lines.ts";
import { isHeadline, resultScale, resultsToShow, varies } from "../../document/results.ts";
import type { Subject } from "../../document/section.ts";
import { figure, numbers, whole, type Table } from "../../document/table.ts";

export const yearsSection: Subject = ({ outcomes, units }) => {
  const base = outcomes[0]!;
  if (base.years.length === 0) return undefined;
  const charted: ResultName[] = ["availability", base.results.opex?.mean ? "opex" : "failures"];
  return {
    id: "years",
    title: "Year by year",
    charts: () => charted.map((name) => yearsChart(base, name, units)),
    tables: [yearsTable(base, units)],
  };
};

function yearsTable(outcome: Outcome, units: DisplayUnits): Table {
  const names = resultsToShow([outcome]).filter(
    (name) => isHeadline(name) || name === "failures" || name === "downtime",
  );
  const scales = names.map((name) => resultScale(outcome, name, units));
  return {
    title: "Year by year",
    columns: [numbers("Year"), ...names.map((name, i) => numbers(RESULTS[name].label, scales[i]))],
    rows: outcome.years.map((results, year) => [
      whole(year + 1),
      ...names.map((name, i) => figure(results[name]?.mean, scales[i]!)),
    ]),
  };
}

function yearsChart(outcome: Outcome, name: ResultName, units: DisplayUnits): Chart {
  const [{ label }, { unit, factor }] = [RESULTS[name], resultScale(outcome, name, units)];
  const points = outcome.years.map((results, year) => ({
    x: year + 1,
    y: results[name]!.mean * factor,
    low: percentile(results[name]!, 10) * factor,
    high: percentile(results[name]!, 90) * factor,
  }));
  return lineChart({
    title: label,
    note: varies(outcome.results[name]!) ? "The line is the mean, and the band runs from P10 to P90." : undefined,
    half: true,
    x: { label: "Year of the simulation", unit: "yr" },
    y: { label, unit },
    lines: [{ name: label, points }],
  });
}
