// A number in a cell, with its unit as it is written.
import { refuseCell } from "../data-file.ts";
import type { Column } from "./header.ts";
import type { Table } from "./table.ts";

export interface Amount {
  value: number;
  unit?: string;
}

const SIGNS = new Map([
  ["€", /€|eur/i],
  ["£", /£|gbp/i],
  ["$", /\$|(us|au|ca|nz|sg|tw)d/i],
  ["¥", /¥|jpy|cny/i],
]);

/** A cell may carry its own unit, before or after the number: "€1,200", "3 d". */
export function amountIn(table: Table, cell: string, column: Column, line: number, small: boolean): Amount {
  const [, before = "", digits = "", after = ""] =
    /^((?:US)?[$€£¥]|[A-Z]{3})?\s*([-+−]?[\d.,](?:[\d.,'’_\s]*\d)?(?:[eE][-+]?\d+)?)\s*(.*)$/.exec(cell) ?? [];
  const [, hours, minutes, seconds = 0] = /^(\d+):(\d\d)(?::(\d\d))?$/.exec(cell) ?? [];
  if (hours) return { value: Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600, unit: "h" };
  const value = digits === "" || /^[-–\d]/.test(after) ? undefined : table.numbers.tryRead(digits, line, small);
  if (value === undefined) refuseCell("number", cell, column.name, line);
  return { value, unit: unitOfCell(before ? after + before : after, column.unit) };
}

function unitOfCell(own: string, header?: string): string | undefined {
  // A spreadsheet's currency format puts a sign on every cell, whatever multiple or "per" the header gives.
  const agrees = SIGNS.get(own)?.test(header ?? "") ?? (/^[A-Z]{3}$/.test(own) && header?.includes(own));
  if (agrees) return header;
  // "18 %" under "per year" is a share of the header's unit.
  return own === "%" && header && !header.includes("%") ? `% ${header}` : own || header;
}
