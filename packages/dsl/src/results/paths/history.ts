// `history.gearbox.rate`, `history.all.count`, `history.design.direct.rate` and `history.design.direct.gearbox.rate`.
import { HISTORY_FIGURES, type HistoryFigures, type HistorySummary } from "@owt/fleet";
import type { Quantity } from "../../evaluation/values.ts";
import { resultUnit } from "../../units/parse-unit.ts";
import type { Walk } from "../walk.ts";

export function historyFigure(walk: Walk): Quantity {
  const summary = walk.scenario.history?.summary() ?? walk.lack("a `history` block");
  const row = rowOf(walk, summary);
  const figure = HISTORY_FIGURES[walk.take(HISTORY_FIGURES)];
  const value =
    figure.of(row) ??
    walk.lack("needs" in figure ? figure.needs : "more of a log", "Add that, or ask for another figure.");
  // The log may have a currency where the scenario has none.
  return { ...walk.give({ unit: "" }, value), unit: resultUnit(figure.unit, summary.currency) };
}

function named<T extends { name: string }>(walk: Walk, rows: T[]): T | undefined {
  const name = walk.maybe(rows.map((row) => row.name));
  return rows.find((row) => row.name === name);
}

function rowOf(walk: Walk, { components, all, breakdowns }: HistorySummary): HistoryFigures {
  const whole = named(walk, [...components, all]);
  if (whole) return whole;
  const by = walk.take(breakdowns.map((breakdown) => breakdown.by));
  const { groups } = breakdowns.find((breakdown) => breakdown.by === by)!;
  const name = walk.take(groups.map((group) => group.name));
  const group = groups.find((one) => one.name === name)!;
  const isLast = walk.at === walk.path.steps.length - 1 && Object.hasOwn(HISTORY_FIGURES, walk.next!.text);
  return (!isLast && named(walk, group.components)) || group;
}
