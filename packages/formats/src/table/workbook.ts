// The sheets of an xlsx as rows of text, with dates, percentages and durations written as the sheet shows them.
import { MS_PER_DAY, refuse } from "@owt/core";
import { clip, quoteAll, type DataFile } from "../data-file.ts";
import { openBook, type Book } from "../workbook/book.ts";
import { placeOf, walkCells } from "../workbook/cells.ts";
import type { NumberFormat } from "../workbook/number-formats.ts";
import { unmistakable } from "./numbers.ts";
import { RowStore, storable } from "./row-store.ts";
import type { Layout, Merge, Sheet } from "./sheet.ts";
import { elapsedText, stampText } from "./time-text.ts";

const DAY_ZERO = { from1900: Date.UTC(1899, 11, 30), from1904: Date.UTC(1904, 0, 1) };
/** A time within two years of day zero has no date: it is a time of day, or a duration. */
const FIRST_DATED_DAY = 732;
const DOUBLE_DIGITS = 15;

/** All the sheets, or the one that the file's name asks for. */
export async function workbookSheets({ bytes, part }: DataFile): Promise<Sheet[]> {
  const book = await openBook(bytes);
  const wanted = book.sheets.filter(({ name }) => part === undefined || name.toLowerCase() === part.toLowerCase());
  if (part !== undefined && wanted.length === 0)
    refuse(`There is no sheet "${clip(part)}".`, `The sheets are ${quoteAll(book.sheets.map(({ name }) => name))}.`);
  const used = { characters: 0 };
  const sheets: Sheet[] = [];
  for (const sheet of wanted) sheets.push(await readSheet(book, sheet, new RowStore(used)));
  return sheets;
}

async function readSheet(book: Book, { name, path, hidden }: Book["sheets"][number], store: RowStore): Promise<Sheet> {
  const layout: Layout = { hidden, from1904: book.from1904, merges: [], formats: new Map() };
  const dayZero = book.from1904 ? DAY_ZERO.from1904 : DAY_ZERO.from1900;
  let cells: string[] = [];
  await walkCells(book, path, {
    cell(line, column, value, format) {
      while (cells.length < column) cells.push("");
      cells[column] = typeof value === "string" ? storable(value) : numberText(value, format, dayZero);
      if (typeof value === "number") noteFormat(layout, line, column, format);
    },
    endRow(line) {
      store.add(cells, line);
      cells = [];
    },
    merge: (range) => layout.merges.push(mergeOf(range)),
  });
  layout.merges.sort((a, b) => a.top - b.top);
  return { format: "xlsx", name, layout, ...store.finish() };
}

function numberText(value: number, { kind }: NumberFormat, dayZero: number): string {
  if (kind === "number") return unmistakable(value);
  if (kind === "percent") return `${unmistakable(Number((value * 100).toPrecision(DOUBLE_DIGITS)))}%`;
  const ms = value * MS_PER_DAY;
  return kind === "elapsed" || value < FIRST_DATED_DAY ? elapsedText(ms) : stampText(dayZero + ms);
}

function noteFormat({ formats }: Layout, line: number, column: number, { unit, divisor }: NumberFormat): void {
  if (!formats.has(column)) formats.set(column, []);
  const runs = formats.get(column)!;
  const last = runs.at(-1);
  if (!last || last.unit !== unit || last.divisor !== divisor) runs.push({ line, lastLine: line, unit, divisor });
  else last.lastLine = line;
}

function mergeOf(name: string): Merge {
  const [from = "", to = from] = name.split(":");
  const [first, last] = [placeOf(from), placeOf(to)];
  return { name, top: first.line, bottom: last.line, left: first.column, right: last.column };
}
