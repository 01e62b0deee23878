// The figures that have one value and no spread, each under its path in the language.
import { criticality, CRITICALITY_FIGURES, missingInputs, MONTHS, RISK_FIGURES, type Scenario } from "@owt/core";
import type { Outcome } from "@owt/fleet";
import { risksOf } from "../tables/risk.ts";
import { historyFigures } from "../history/index.ts";
import { studiesFigures } from "../studies/index.ts";
import { timelineFigures } from "../timeline/data.ts";

export interface ExactFigure {
  path: string;
  /** As it is held. */
  unit: string;
  value: number;
}

export const allowedCriticality = (scenario: Scenario) =>
  (Object.keys(CRITICALITY_FIGURES) as (keyof typeof CRITICALITY_FIGURES)[]).filter(
    (key) => missingInputs(scenario, CRITICALITY_FIGURES[key].needs).length === 0,
  );

export const RISK_KEYS = Object.keys(RISK_FIGURES) as (keyof typeof RISK_FIGURES)[];

export function exactFigures(outcome: Outcome): ExactFigure[] {
  const { scenario, results } = outcome;
  const keys = allowedCriticality(scenario);
  // A name that is a component's and a tag's is the component's, as it is in a path.
  const groups = (["component", "mode", "system", "tag"] as const).flatMap((grouping) =>
    criticality(scenario, grouping),
  );
  const rows = groups.filter(({ name }, i) => groups.findIndex((other) => other.name === name) === i);
  return [
    ...(scenario.costs.capexItems ?? []).map(({ name, share }) => ({
      path: `capex.${name}`,
      unit: "¤",
      value: share * results.capex!.mean,
    })),
    ...rows.flatMap((row) =>
      keys.flatMap((key) =>
        row[key] === undefined
          ? []
          : { path: `criticality.${row.name}.${key}`, unit: CRITICALITY_FIGURES[key].unit, value: row[key] },
      ),
    ),
    ...timelineFigures(outcome),
    ...historyFigures(outcome),
    ...studiesFigures(outcome),
    ...risksOf(outcome).flatMap((risk) => [
      { path: `risk.${risk.name}.rank`, unit: "", value: risk.rank },
      ...[risk, ...risk.months].flatMap((period, i) =>
        RISK_KEYS.map((key) => ({
          path: ["risk", risk.name, MONTHS[i - 1], key].filter(Boolean).join("."),
          unit: RISK_FIGURES[key].unit,
          value: period[key],
        })),
      ),
    ]),
  ];
}
