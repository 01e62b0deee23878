// Monthly means run through a power curve give the wrong energy, so they are sent to `mean_speed` instead.
import { MONTHS, refuse } from "@owt/core";
import { wordsOf } from "../table/header.ts";
import type { Table } from "../table/table.ts";

const monthIn = (text: string) => MONTHS.some((month) => text.length >= 3 && month.startsWith(text.toLowerCase()));
const YEAR_AND_MONTH = /^((19|20)\d\d[-/](0?[1-9]|1[0-2])|(0?[1-9]|1[0-2])[-/](19|20)\d\d)$/;

/** For a table that has no dates: whether its columns, or its rows, are months. */
export function isByMonth({ columns, sample }: Table): boolean {
  if (columns.filter(({ name }) => monthIn(name)).length === 12) return true;
  return columns.some(({ name, index }) => {
    const cells = sample.slice(0, 3).map((row) => row.cells[index] ?? "");
    const months =
      /^(month|mo)$/.test(wordsOf(name)) ||
      cells.every((cell) => monthIn(cell.replace(/[- ]\d+$/, "")) || YEAR_AND_MONTH.test(cell));
    return months && new Set(cells).size === 3;
  });
}

export function refuseMonthlyMeans(): never {
  refuse(
    "The file holds monthly means, which hide the spread of speeds that energy depends on.",
    "Download hourly values, or write the twelve means in place of `file`: `mean_speed = [9.1 m/s, 8.7 m/s, …]`.",
  );
}
