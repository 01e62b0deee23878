// The money of each year, from the outlay on.
import { percentile, type YearFlows } from "@owt/core";
import type { Outcome } from "@owt/fleet";
import type { Chart } from "../../charts/chart.ts";
import { flowChart } from "../../charts/flows.ts";
import { lineChart } from "../../charts/lines.ts";
import { columnScale, styleOf, type Scale } from "../../document/scale.ts";
import { present, type Subject } from "../../document/section.ts";
import { figure, numbers, whole, type Table } from "../../document/table.ts";

const COLUMNS: [flow: keyof YearFlows, label: string][] = [
  ["revenue", "Revenue"],
  ["opex", "Opex"],
  ["decommissioning", "Decommissioning"],
  ["depreciation", "Depreciation"],
  ["tax", "Tax"],
  ["project", "Cash flow"],
  ["debtPayment", "Debt payment"],
  ["equity", "Equity flow"],
];

export const cashFlowSection: Subject = ({ outcomes, units }, detail) => {
  const base = outcomes[0]!;
  if (base.flows.length === 0 || detail === "brief") return undefined;
  const sizes = base.flows.flatMap(({ revenue, opex }) => [revenue, opex]);
  const scale = columnScale("¤", sizes, styleOf(base, units));
  return {
    id: "cash-flow",
    title: "Cash flow",
    notes: ["Each year's amounts are in that year's own money, with inflation. Year 0 is the outlay."],
    charts: () => flowCharts(base, scale),
    tables: [],
    folded: [flowsTable(base, scale)],
  };
};

function flowsTable({ flows, scenario }: Outcome, scale: Scale): Table {
  const hasDebt = scenario.finance!.debt !== undefined;
  const unit = `${scale.unit} of that year`;
  return {
    title: "Mean flows by year",
    columns: [numbers("Year"), ...COLUMNS.map(([, label]) => numbers(label, { unit }))],
    rows: flows.map((year) => [whole(year.year), ...COLUMNS.map(([flow]) => figure(year[flow], scale))]),
    notes: present(
      "Cash flow is revenue less opex, decommissioning and tax, without the debt. Depreciation only lowers the tax, and a negative tax is a refund.",
      hasDebt && "The equity flow is the cash flow less the debt payment, plus the tax that its interest saves.",
    ),
  };
}

function flowCharts({ flows, years, results, scenario }: Outcome, { unit, factor }: Scale): Chart[] {
  const points = flows.map(({ year, project }) => {
    const summary = year === 0 ? results.capex! : years[year - 1]!.cash_flow!;
    // `cash_flow` is a yearly rate, and the last year may be a part of one.
    const share = year === 0 ? -1 : Math.min(1, (scenario.costs.lifetimeYears as number) - year + 1);
    const [low, high] = [90, 10].map((percent) => percentile(summary, percent) * share * factor) as [number, number];
    return { x: year, y: project * factor, low, high };
  });
  const hasBand = points.some(({ low, high }) => low !== high);
  const [x, y] = [
    { label: "Year", unit: "yr" },
    { label: "Cash flow after tax", unit },
  ];
  return present(
    flowChart({ title: "Cash flow by year, from the outlay", half: hasBand, x, y, points }),
    hasBand &&
      points.length > 2 &&
      lineChart({
        title: "The years of operation, with their band",
        note: "The line is the mean, and the band runs from each year's own P90 to its P10.",
        half: true,
        x,
        y,
        lines: [{ name: y.label, points: points.slice(1) }],
      }),
  );
}
