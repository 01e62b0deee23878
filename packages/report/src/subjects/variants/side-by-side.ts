import { percentile, RESULTS, type Summary } from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { footnotes, headlinesOf, isHeadline, resultsToShow, varies } from "../../document/results.ts";
import { scaleFor, styleOf, variantName } from "../../document/scale.ts";
import { figure, numbers, text, type Cell, type Table } from "../../document/table.ts";

/** Each result of each case, side by side. */
export function variantsTable({ outcomes, units }: Findings): Table {
  const rows: Cell[][] = [];
  const { mark, notes } = footnotes(outcomes, headlinesOf(outcomes));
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
      const tone = name === headlinesOf(outcomes)[0] ? "strong" : undefined;
      const row = (title: string, read: (summary: Summary) => number) => [
        text(title, tone),
        text(scale.unit, "dim"),
        ...outcomes.map(summaryOf).map((summary) => figure(summary && read(summary), scale, tone)),
      ];
      rows.push(row(label, ({ mean }) => mean));
      if (isHeadline(name) && having.some(({ results }) => varies(results[name]!)))
        rows.push(row(`${label}, P90${mark(name)}`, (summary) => percentile(summary, 90)));
    }
  }
  const columns = [{ label: "" }, { label: "Unit" }, ...outcomes.map((outcome) => numbers(variantName(outcome)))];
  return { title: "Variants side by side", keys: 2, columns, rows, notes };
}
