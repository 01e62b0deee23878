import type { DisplayUnits, Outcome } from "@owt/core";
import type { ExactFigure } from "../formats/exact-figures.ts";
import type { Table } from "../tables/table.ts";

/** For the terminal. `all` adds the finer tables. */
export function studiesTables(outcome: Outcome, units: DisplayUnits, all: boolean): Table[] {
  void [outcome, units, all];
  return [];
}

export function studiesJson(outcome: Outcome): object | null {
  void outcome;
  return null;
}

export function studiesFigures(outcome: Outcome): ExactFigure[] {
  void outcome;
  return [];
}
