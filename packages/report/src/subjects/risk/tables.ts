import { isSeasonal, MONTHS, plural, pricedRisks, RISK_FIGURES, type MonthlyRisk } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { columnScale, monthName, styleOf } from "../../document/scale.ts";
import { figure, numbers, text, whole, type Table } from "../../document/table.ts";

/** The means over the months, and the worst month. */
export function riskTable(
  outcome: Outcome,
  units: DisplayUnits,
  kind: MonthlyRisk["kind"],
  most = Infinity,
): Table | undefined {
  const all = pricedRisks(outcome.scenario).filter((risk) => risk.kind === kind);
  const rows = all.slice(0, most);
  if (rows.length === 0) return undefined;
  const figures = (["probability", "consequence", "cost"] as const).map((key) => ({
    key,
    scale: columnScale(
      RISK_FIGURES[key].unit,
      rows.map((row) => row[key]),
      styleOf(outcome, units),
      key === "probability" ? 3 : 4,
    ),
  }));
  const money = figures[2]!.scale;
  const seasonal = isSeasonal(rows);
  const { probability, lostPower } = outcome.scenario.risk;
  return {
    title: `Risk in a month, by ${kind}, per turbine`,
    keys: 2,
    columns: [
      numbers("#"),
      { label: kind === "system" ? "System" : "Component" },
      ...figures.map(({ key, scale }) => numbers(RISK_FIGURES[key].label, scale)),
      ...(seasonal ? [{ label: "Worst month" }, numbers("Its risk", money), { label: "Jan to Dec", drawn: true }] : []),
    ],
    rows: rows.map((row) => {
      const costs = row.months.map(({ cost }) => cost);
      const peak = Math.max(...costs);
      const season = [
        text(monthName(costs.indexOf(peak))),
        figure(peak, money),
        { text: "", spread: costs.map((cost) => cost / (peak || 1)) },
      ];
      return [
        whole(row.rank),
        text(row.name),
        ...figures.map(({ key, scale }) => figure(row[key], scale)),
        ...(seasonal ? season : []),
      ];
    }),
    notes: [
      ...(all.length > rows.length ? [`${plural(all.length - rows.length, "other")} not shown.`] : []),
      ...(probability === "first_failure"
        ? ["The probability is that of the year's first failure, which falls from January on whatever the weather."]
        : []),
      ...(lostPower === "rated" ? ["A stopped turbine is taken to lose its rated power whenever it would run."] : []),
    ],
  };
}

/** The risk of each component or system in each month. */
export function monthlyRiskTable(outcome: Outcome, units: DisplayUnits, kind: MonthlyRisk["kind"]): Table | undefined {
  const rows = pricedRisks(outcome.scenario).filter((risk) => risk.kind === kind);
  if (!isSeasonal(rows)) return undefined;
  const scale = columnScale(
    "¤",
    rows.flatMap(({ months }) => months.map(({ cost }) => cost)),
    styleOf(outcome, units),
  );
  return {
    title: `Risk month by month, by ${kind}, per turbine`,
    columns: [
      { label: kind === "system" ? "System" : "Component" },
      ...MONTHS.map((_, month) => numbers(monthName(month), scale)),
    ],
    rows: rows.map(({ name, months }) => [text(name), ...months.map(({ cost }) => figure(cost, scale))]),
  };
}
