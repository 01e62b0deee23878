import { percentile, RESULTS } from "@owt/core";
import type { Findings } from "@owt/fleet";
import { lineChart } from "../charts/lines.ts";
import { scaleFor } from "../scale.ts";
import { styleOf, varies, yearsTable } from "../tables/results.ts";
import type { Section } from "./section.ts";

export function yearsSection({ outcomes, units }: Findings): Section | undefined {
  const base = outcomes[0]!;
  const table = yearsTable(base, units);
  if (!table) return undefined;
  const charts = (["availability", base.results.opex?.mean ? "opex" : "failures"] as const).map((name) => {
    const { label, unit } = RESULTS[name];
    const scale = scaleFor(unit, [base.results[name]!.mean], styleOf(base, units));
    const points = base.years.map((results, year) => {
      const summary = results[name]!;
      return {
        x: year + 1,
        y: summary.mean * scale.factor,
        low: percentile(summary, 10) * scale.factor,
        high: percentile(summary, 90) * scale.factor,
      };
    });
    return lineChart({
      title: label,
      note: varies(base.results[name]!) ? "The line is the mean, and the band runs from P10 to P90." : undefined,
      half: true,
      x: { label: "Year of the simulation", unit: "yr" },
      y: { label, unit: scale.unit },
      lines: [{ name: label, points }],
    });
  });
  return { id: "years", title: "Year by year", charts, tables: [table] };
}
