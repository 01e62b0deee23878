// What the reader of a log warns of.
import { warning, type Note } from "@owt/core";
import { warn } from "../data-file.ts";
import type { Column } from "../table/header.ts";
import type { Table } from "../table/table.ts";
import type { CostReader } from "./amounts.ts";
import { isNoFailure } from "./categories.ts";
import { textIn, type Role } from "./columns.ts";

export function timeNotes(incomplete: number[], backwards: number[], wholeDays: boolean): Note[] {
  const rows = ({ length }: number[]) => (length === 1 ? "This row" : `This row, like ${length - 1} more,`);
  const notes: Note[] = [];
  if (incomplete.length > 0)
    warn(notes, {
      code: "dropped-rows",
      line: incomplete[0],
      message: `${rows(incomplete)} has no start time or no turbine, and is left out.`,
      remedy: "Fill in what is missing, or the rates may be too low.",
    });
  if (backwards.length > 0)
    warn(notes, {
      code: "implausible",
      line: backwards[0],
      message: `${rows(backwards)} ends before it starts, or decades later, so its length is taken as unknown.`,
      remedy: "Correct its times.",
    });
  if (wholeDays)
    warn(notes, {
      code: "sparse-data",
      message: "Starts and ends are bare dates, so downtimes are whole days, and none for a repair on the same day.",
      remedy: "Add the times of day, or a column of durations.",
    });
  return notes;
}

/** A log with no category counts every row, so any other column that tells warnings from faults is pointed out. */
export function categoryNotes({ sample }: Table, columns: Record<Role, Column[]>, unused: Column[]): Note[] {
  if (columns.category.length > 0) return [];
  const others = columns.status.length > 0 ? [] : [...columns.component, ...columns.cause, ...columns.message];
  return [...unused, ...others].flatMap((column) => {
    const word = sample.map(({ cells }) => textIn(cells, column)).find(isNoFailure);
    if (word === undefined) return [];
    return warning({
      code: "ambiguous-data",
      message: `Rows with "${word}" under "${column.name}" count as failures, since that column is not read as a category.`,
      remedy: `Add \`columns { category = "${column.name}" }\`, or \`columns { category = "" }\` if they are failures.`,
    });
  });
}

export function costNotes({ bare, sign, currency }: CostReader): Note[] {
  if (bare) {
    const message = `The costs under "${bare.name}" have no currency, and are not used.`;
    const remedy = `Add \`cost_unit = 1 EUR\`, or call the column "${bare.name} (EUR)".`;
    return [warning({ code: "ambiguous-data", message, remedy })];
  }
  if (!sign || !currency) return [];
  const remedy = `Add \`cost_unit = 1 ${currency}\`, or the currency that it is.`;
  return [warning({ code: "assumed-unit", message: `"${sign}" in the costs is taken for ${currency}.`, remedy })];
}
