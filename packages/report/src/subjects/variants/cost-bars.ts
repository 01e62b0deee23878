// Each variant's cost of energy by item, as in Fig. 6 of Kikuchi and Ishihara.
import { distinct, total } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { keysFor, rankedBars } from "../../charts/bars.ts";
import type { Chart } from "../../charts/chart.ts";
import { pieces } from "../../charts/rows.ts";
import { COLOUR, MOST_SERIES } from "../../charts/theme.ts";
import { resultScale } from "../../document/results.ts";
import { variantName } from "../../document/scale.ts";
import { present } from "../../document/section.ts";

export function costBars(outcomes: Outcome[], units: DisplayUnits): Chart[] {
  const base = outcomes[0]!;
  const drawn = outcomes.filter(
    ({ results, scenario }) => Number.isFinite(results.lcoe?.mean) && scenario.currency === base.scenario.currency,
  );
  if (drawn.length < 2) return [];
  const scale = resultScale(drawn[0]!, "lcoe", units);
  const costOf = ({ costItems, levelAep }: Outcome, items: string[]) =>
    total(costItems.filter(({ name }) => items.includes(name)).map(({ perYear }) => perYear / levelAep));
  const sizeOf = (item: string) => total(drawn.map((outcome) => costOf(outcome, [item])));
  const items = distinct(drawn.flatMap(({ costItems }) => costItems.map(({ name }) => name)));
  // An income keeps a part of its own, however small, since it cannot be lumped with costs.
  const incomes = items.filter((item) => sizeOf(item) < 0);
  const costs = items.filter((item) => !incomes.includes(item)).sort((a, b) => sizeOf(b) - sizeOf(a));
  const named = [...costs.slice(0, MOST_SERIES - incomes.length), ...incomes];
  const rest = costs.filter((item) => !named.includes(item));
  const groups = present(...named.map((item) => [item]), rest.length > 0 && rest);
  const parts = present(...keysFor(named), rest.length > 0 && { label: rest.join(", "), colour: COLOUR.rest });
  const note = present(
    incomes.length > 0 && "Damages are paid to the owner, and so lie left of zero.",
    drawn.length < outcomes.length && "It leaves out those with no cost of energy in this currency.",
  );
  return pieces(drawn).map((rows, i) =>
    rankedBars({
      title: `Cost of energy by item${i > 0 ? ", continued" : ""}`,
      note: note.join(" ") || undefined,
      measure: { label: "Cost of energy", unit: scale.unit },
      parts,
      bars: rows.map((outcome) => ({
        name: variantName(outcome),
        values: groups.map((group) => costOf(outcome, group) * scale.factor),
      })),
      columns: [{ title: scale.unit, cells: rows.map(({ results }) => scale.show(results.lcoe!.mean)) }],
    }),
  );
}
