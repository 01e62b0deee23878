import { criticality, CRITICALITY_FIGURES, plural, total } from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import { keysFor, rankedBars } from "../../charts/bars.ts";
import type { Chart } from "../../charts/chart.ts";
import { columnScale, percent, styleOf } from "../../document/scale.ts";
import { present, rowsFor, type Detail, type Section } from "../../document/section.ts";
import { criticalityTable, groupingsOf, perFailureTable, rankingBasis } from "./tables.ts";

const MOST_BARS = 15;
const PARTS = ["parts", "labour", "transport", "production"] as const;

export function criticalitySection({ outcomes, units }: Findings, detail: Detail): Section | undefined {
  const base = outcomes[0]!;
  if (base.scenario.modes.length === 0) return undefined;
  // On the timeline `impact` tells what costs most, and a second ranking is only for those who look for it.
  const isScored = base.scenario.modes.some(({ rpn }) => rpn !== undefined);
  if (base.timeline && detail === "brief" && !isScored) return undefined;
  const groupings = detail === "full" ? groupingsOf(base) : [];
  const most = rowsFor(detail);
  return {
    id: "criticality",
    title: "Criticality",
    charts: () => present(!base.timeline && pareto(base, units)),
    tables: present(
      criticalityTable(base, units, "component", most),
      detail === "full" && perFailureTable(base, units),
      ...groupings
        .map((grouping) => criticalityTable(base, units, grouping))
        .map((table) => table && { ...table, notes: [] }),
    ),
    folded: present(...groupings.map((grouping) => perFailureTable(base, units, grouping))),
  };
}

function pareto(outcome: Outcome, units: DisplayUnits): Chart | undefined {
  const { by, complete } = rankingBasis(outcome);
  const all = criticality(outcome.scenario);
  const sum = total(all.map((row) => row[by]));
  if (!(sum > 0)) return undefined;
  const top = all.slice(0, all.length > MOST_BARS + 1 ? MOST_BARS : undefined);
  const rest = all.slice(top.length);
  const scale = columnScale(
    CRITICALITY_FIGURES[by].unit,
    top.map((row) => row[by]),
    styleOf(outcome, units),
  );
  // A part keeps its colour whichever others are absent.
  const parts = keysFor(PARTS.map((part) => CRITICALITY_FIGURES[part].label))
    .map((key, i) => ({ ...key, part: PARTS[i]! }))
    .filter(({ part }) => all.some((row) => row[part] * row.rate !== 0));
  const expected = complete ? "Expected cost" : "Expected cost of repairs";
  return rankedBars({
    title: by === "cost" ? "What each component costs one turbine" : "How long each component stops one turbine",
    note:
      rest.length === 0
        ? undefined
        : `${plural(rest.length, "other component")} make up the last ${percent(total(rest.map((row) => row[by])) / sum)}.`,
    measure: {
      label: by === "downtime" ? "Downtime" : expected,
      unit: scale.unit,
    },
    parts: by === "cost" ? parts : undefined,
    bars: top.map((row) => ({
      name: row.name,
      values: (by === "cost" ? parts.map(({ part }) => row[part] * row.rate) : [row.downtime]).map(
        (value) => value * scale.factor,
      ),
    })),
    columns: [
      { title: scale.unit, cells: top.map((row) => scale.show(row[by])) },
      {
        title: "Cumulative",
        cells: top.map((_, i) => percent(total(top.slice(0, i + 1).map((row) => row[by])) / sum)),
      },
      ...(all.some(({ rpn }) => rpn !== undefined)
        ? [
            {
              title: by === "cost" ? "Cost rank" : "Rank",
              cells: top.map((row, i) => String(by === "cost" ? row.rank : i + 1)),
            },
            { title: "RPN rank", cells: top.map((row) => String(row.rpn_rank ?? "-")) },
          ]
        : []),
    ],
  });
}
