import { IMPACT_FIGURES, plural, total, type Impact, type Impacts } from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import { keysFor, rankedBars } from "../../charts/bars.ts";
import type { Chart } from "../../charts/chart.ts";
import { COLOUR } from "../../charts/theme.ts";
import { columnScale, percent, styleOf } from "../../document/scale.ts";
import { present, rowsFor, type Detail, type Section } from "../../document/section.ts";
import { groupingsOf } from "../criticality/tables.ts";
import { cut, impactName, impactTable, isPriced, meanOfAll, partsOfImpact, restOf, wholeCost } from "./tables.ts";

const MOST_BARS = 15;

export function impactSection({ outcomes, units }: Findings, detail: Detail): Section | undefined {
  const base = outcomes[0]!;
  const { impacts } = base;
  if (!impacts || impacts.byComponent.length === 0) return undefined;
  const hasModes = detail === "full" && groupingsOf(base).includes("mode");
  return {
    id: "impact",
    title: impacts.rankedBy === "total" ? "What costs most" : "What loses most energy",
    charts: () => present(impactChart(base, impacts, units)),
    tables: present(
      impactTable(base, units, "component", rowsFor(detail)),
      hasModes && impactTable(base, units, "mode"),
    ),
  };
}

function impactChart(outcome: Outcome, impacts: Impacts, units: DisplayUnits): Chart | undefined {
  const sum = wholeCost(impacts);
  if (!(sum > 0)) return undefined;
  const parts = partsOfImpact(outcome);
  const [shown, others] = cut(impacts.byComponent, MOST_BARS);
  const barOf = (name: string, rows: Impact[]) => ({ name, values: parts.map((part) => meanOfAll(rows, part)) });
  const rest = restOf(impacts).map(({ name, mean }) => ({ name, values: [...parts.map(() => 0), mean] }));
  const bars = [
    ...shown.map((row) => barOf(impactName(row), [row])),
    ...(others.length > 0 ? [barOf(plural(others.length, "other"), others)] : []),
    ...rest,
  ];
  const totals = bars.map(({ values }) => total(values));
  const scale = columnScale("¤/yr", totals, styleOf(outcome, units));
  return rankedBars({
    title: "What each component and task costs the farm",
    measure: { label: isPriced(outcome) ? "Opex and lost revenue" : "Operating cost", unit: scale.unit },
    parts: [
      ...keysFor(parts.map((part) => IMPACT_FIGURES[part].label)),
      ...(rest.length > 0 ? [{ label: "Of the whole farm", colour: COLOUR.rest }] : []),
    ],
    bars: bars.map(({ name, values }) => ({ name, values: values.map((value) => value * scale.factor) })),
    columns: [
      { title: scale.unit, cells: totals.map(scale.show) },
      { title: "Share", cells: totals.map((value) => percent(value / sum)) },
    ],
  });
}
