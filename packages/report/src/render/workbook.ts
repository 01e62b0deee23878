import writeExcelFile, { type Cell as SheetCell, type Row } from "write-excel-file/universal";
import { present, type Section } from "../document/section.ts";
import type { Cell, Table } from "../document/table.ts";
import { printable, widthOf } from "../text/printable.ts";

/** Excel's limit for a cell. */
const MOST_CHARACTERS = 32_767;
/** In characters. */
const [NARROWEST, WIDEST] = [10, 60];

export async function workbookOf(sections: Section[]): Promise<Uint8Array> {
  const sheets = sections.flatMap(({ title, heading, notes = [], tables, folded = [] }) => {
    const opening = noteRows(present(heading, ...notes));
    const all = [...tables, ...folded].map(withoutPictures);
    const data = [...(opening.length > 0 ? [...opening, []] : []), ...all.flatMap(tableRows)];
    return data.length === 0 ? [] : [{ sheet: title, data, columns: columnWidths(all) }];
  });
  return new Uint8Array(await (await writeExcelFile(sheets).toBlob()).arrayBuffer());
}

function withoutPictures(table: Table): Table {
  const kept = (_: unknown, column: number) => !table.columns[column]?.drawn;
  return { ...table, columns: table.columns.filter(kept), rows: table.rows.map((row) => row.filter(kept)) };
}

// The library keys its strings on a plain object, so a name like `constructor` would corrupt the file.
// A NUL makes the key differ, and the library drops it from the XML.
const asKey = (content: string) => (content in Object.prototype ? `\0${content}` : content);

/** In the Text format, `=1+1` stays text even after someone edits the cell. */
const words = (content: string) => ({
  type: String,
  value: asKey(printable(content).slice(0, MOST_CHARACTERS)),
  ...(content.length < 256 && { format: "@" }),
});

const noteRows = (notes: Table["notes"] = []): Row[] =>
  notes.map((note) => [{ ...words(typeof note === "string" ? note : note.text), textColor: "#586374" }]);

function tableRows({ title, columns, rows, notes }: Table): Row[] {
  const head = columns.map(({ label, unit, numeric }): SheetCell => ({
    ...words(unit ? `${label} (${unit})` : label),
    fontWeight: "bold",
    backgroundColor: "#EEF5FB",
    bottomBorderStyle: "thin",
    align: numeric ? "right" : "left",
    wrap: true,
  }));
  return [
    [{ ...words(title), fontWeight: "bold", fontSize: 14 }],
    ...(rows.length > 0 ? [head] : []),
    ...rows.map((row) => row.map((cell, column) => sheetCell(cell, columns[column]?.numeric))),
    ...noteRows(notes),
    [],
  ];
}

function numberFormat(value: number, decimals: number): string {
  if (decimals > 0) return `#,##0.${"0".repeat(decimals)}`;
  return Number.isInteger(value) || Math.abs(value) >= 1 ? "#,##0" : "General";
}

/** A number keeps all its digits, and its format shows those that the page shows. */
function sheetCell({ text, value, decimals = 0, tone }: Cell, numeric = false): SheetCell {
  const style = { alignVertical: "top" as const, ...(tone === "strong" && { fontWeight: "bold" as const }) };
  if (value !== undefined && Number.isFinite(value))
    return {
      ...style,
      type: Number,
      value,
      format: numberFormat(value, decimals),
    };
  return text === ""
    ? null
    : { ...style, ...words(text), align: numeric ? "right" : "left", wrap: widthOf(text) > WIDEST };
}

function columnWidths(tables: Table[]): { width: number }[] {
  const widths: number[] = [];
  const widen = (width: number, column: number) =>
    (widths[column] = Math.max(widths[column] ?? NARROWEST, Math.min(width, WIDEST)));
  for (const { columns, rows } of tables) {
    columns.forEach(({ label, unit = "" }, column) => widen(Math.min(24, widthOf(label + unit) + 3), column));
    for (const row of rows) row.forEach(({ text }, column) => widen(widthOf(text), column));
  }
  return widths.map((width) => ({ width: width + 2 }));
}
