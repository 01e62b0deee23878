import type { DisplayUnits, Outcome } from "@owt/core";
import type { ExactFigure } from "../formats/exact-figures.ts";
import type { Table } from "../tables/table.ts";

/** For the terminal. `all` adds the finer tables. */
export function historyTables(outcome: Outcome, units: DisplayUnits, all: boolean): Table[] {
  void [outcome, units, all];
  return [];
}

export function historyJson(outcome: Outcome): object | null {
  void outcome;
  return null;
}

export function historyFigures(outcome: Outcome): ExactFigure[] {
  void outcome;
  return [];
}
