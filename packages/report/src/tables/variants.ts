import { percentile, RESULTS, type ResultName, type Summary } from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { scaleFor, variantName } from "../scale.ts";
import { FAILURES_ONLY, isFailuresOnly, resultsToShow, styleOf, varies } from "./results.ts";
import { figure, numbers, text, type Cell, type Table } from "./table.ts";

const WITH_P90: readonly ResultName[] = ["availability", "aep", "opex", "lcoe"];

/** Each result of each case, side by side. */
export function variantsTable({ outcomes, units }: Findings): Table | undefined {
  if (outcomes.length < 2) return undefined;
  const rows: Cell[][] = [];
  let starred = false;
  for (const name of resultsToShow(outcomes)) {
    const { label, unit } = RESULTS[name];
    const having = outcomes.filter(({ results }) => results[name]);
    // Amounts in two currencies cannot share a row.
    for (const currency of new Set(
      having.map(({ scenario }) => (unit.includes("¤") ? scenario.currency : undefined)),
    )) {
      const summaryOf = (outcome: Outcome) =>
        currency === undefined || outcome.scenario.currency === currency ? outcome.results[name] : undefined;
      const scale = scaleFor(
        unit,
        having.map((outcome) => summaryOf(outcome)?.mean ?? 0),
        { ...styleOf(outcomes[0]!, units), currency },
      );
      const tone = name === "lcoe" ? "strong" : undefined;
      const row = (title: string, read: (summary: Summary) => number) => [
        text(title, tone),
        text(scale.unit, "dim"),
        ...outcomes.map(summaryOf).map((summary) => figure(summary && read(summary), scale, tone)),
      ];
      rows.push(row(label, ({ mean }) => mean));
      if (!WITH_P90.includes(name) || !having.some(({ results }) => varies(results[name]!))) continue;
      const star = having.some((outcome) => isFailuresOnly(outcome, name));
      rows.push(row(`${label}, P90${star ? " *" : ""}`, (summary) => percentile(summary, 90)));
      starred ||= star;
    }
  }
  const columns = [{ label: "" }, { label: "Unit" }, ...outcomes.map((outcome) => numbers(variantName(outcome)))];
  return { title: "Variants", keys: 2, columns, rows, notes: starred ? [`* ${FAILURES_ONLY}`] : [] };
}
