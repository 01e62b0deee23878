import { percentile, RESULTS, type ResultName } from "@owt/core";
import type { Findings } from "@owt/fleet";
import { scaleFor } from "../scale.ts";
import { isFailuresOnly, resultsTable, resultsToShow, styleOf, varies } from "../tables/results.ts";
import type { Section } from "./section.ts";

/** The most telling first. */
const HEADLINES: ResultName[] = [
  "lcoe",
  "aep",
  "availability",
  "opex",
  "lost_revenue",
  "downtime",
  "failures",
  "capex",
  "capacity_factor",
  "mean_wind_speed",
];

export function summarySection({ outcomes, units }: Findings): Section {
  const base = outcomes[0]!;
  const shown = resultsToShow([base]);
  const headlines = HEADLINES.filter((name) => shown.includes(name))
    .slice(0, 4)
    .map((name) => {
      const summary = base.results[name]!;
      const scale = scaleFor(RESULTS[name].unit, [summary.mean, summary.best], styleOf(base, units));
      const p90 = `P90 ${scale.show(percentile(summary, 90))}${isFailuresOnly(base, name) ? ", failures only" : ""}`;
      return {
        label: RESULTS[name].label + (varies(summary) ? ", mean" : ""),
        value: scale.show(summary.mean),
        unit: scale.unit,
        detail: varies(summary) ? p90 : undefined,
      };
    });
  // The verdict on the price belongs beside the headlines.
  const { notes = [], ...table } = resultsTable(base, units);
  const caveat =
    base.results.lcoe && varies(base.results.lcoe) && isFailuresOnly(base, "lcoe")
      ? " The trials leave out calm and windy years."
      : "";
  return {
    id: "results",
    title: "Results",
    headlines,
    notes: notes.filter((note) => typeof note !== "string").map((note) => ({ ...note, text: note.text + caveat })),
    tables: [{ ...table, notes: notes.filter((note) => typeof note === "string") }],
  };
}
