import { range, total, type MonthlyRisk } from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import { keysFor, uprightBars } from "../charts/bars.ts";
import type { Chart } from "../charts/chart.ts";
import { COLOUR, MOST_SERIES } from "../charts/theme.ts";
import { columnScale, plural } from "../scale.ts";
import { styleOf } from "../tables/results.ts";
import { isSeasonal, monthlyRiskTable, monthName, risksOf, riskTable } from "../tables/risk.ts";
import { present, type Section } from "./section.ts";

const KINDS = ["component", "system"] as const;

export function riskSection({ outcomes, units }: Findings): Section | undefined {
  const base = outcomes[0]!;
  const risks = risksOf(base);
  if (!risks.some(({ cost }) => cost > 0)) return undefined;
  const seasonal = isSeasonal(risks);
  const groups = KINDS.map((kind) => risks.filter((risk) => risk.kind === kind));
  return {
    id: "risk",
    title: "Monthly risk",
    notes: [
      `Risk is the chance of a failure in a month, times what that failure would cost.${seasonal ? "" : " Nothing in this scenario changes with the season, so all months are alike."}`,
    ],
    charts: groups
      .filter((group, i) => i === 0 || (seasonal && group.length > 1))
      .map((group) => riskChart(group, base, units)),
    tables: present(...KINDS.map((kind) => riskTable(base, units, kind))),
    folded: present(...KINDS.map((kind) => monthlyRiskTable(base, units, kind))),
  };
}

function riskChart(risks: MonthlyRisk[], outcome: Outcome, units: DisplayUnits): Chart {
  const { kind } = risks[0]!;
  const top = risks.slice(0, risks.length > MOST_SERIES ? MOST_SERIES - 1 : undefined);
  const rest = risks.slice(top.length);
  const costIn = (month: number, some: MonthlyRisk[]) => total(some.map(({ months }) => months[month]!.cost));
  const scale = columnScale(
    "¤",
    range(12).map((month) => costIn(month, risks)),
    styleOf(outcome, units),
  );
  const groups = present(...top.map((risk) => [risk]), rest.length > 0 && rest);
  return uprightBars({
    title: `The risk of one turbine, by ${kind}`,
    across: "Month",
    measure: { label: "Risk in the month", unit: scale.unit },
    parts: present(
      ...keysFor(top.map(({ name }) => name)),
      rest.length > 0 && { label: plural(rest.length, "other"), colour: COLOUR.rest },
    ),
    bars: range(12).map((month) => ({
      name: monthName(month),
      values: groups.map((group) => costIn(month, group) * scale.factor),
    })),
  });
}
