// A table with a row for each turbine: its name, when it was built and observed, and any attributes.
import { asName, MS_PER_DAY, refuse, warning, type Note } from "@owt/core";
import { countRows, quoteAll, quoteNames, refuseCell, type DataFile, type Read } from "../data-file.ts";
import { countColumns } from "../table/counts.ts";
import { DateColumn, type DateOrder } from "../table/dates.ts";
import { bareWords, splitBrackets, type Column } from "../table/header.ts";
import { findScale } from "../table/scale.ts";
import type { Row } from "../table/sheet.ts";
import { columnNames, type Table } from "../table/table.ts";
import { holdsTurbines, textIn } from "./columns.ts";
import { hasRole } from "./headers.ts";
import { openLogTable } from "./open.ts";
import type { TurbineName } from "./read-log.ts";

/** Times are in ms since 1970, and an end is not included. */
export interface TurbineRow extends TurbineName, Partial<Record<keyof typeof DATES, number>> {
  line: number;
}

export interface Attribute {
  /** Lower-cased, with `_` for spaces and without a unit in brackets. */
  name: string;
  header: string;
  unit?: string;
  /** By turbine: all numbers or all words, and undefined for an empty cell. */
  values: (number | string | undefined)[];
}

export interface TurbineTable extends Read {
  turbines: TurbineRow[];
  attributes: Attribute[];
}

const DATES = {
  commissioned:
    /^(date of )?(commission(ed|ing)?|install(ed|ation)|commercial operations?|cod|in service|built|inbetriebnahme)( date| on| year)?$/,
  decommissioned: /^(date of )?(decommission(ed|ing)?|dismantled|retired)( date| on| year)?$/,
  from: /^((observed|observation|survey|logged|log|data) )?(from|start|since)( date)?$/,
  to: /^((observed|observation|survey|logged|log|data) )?(to|end|until)( date)?$/,
};

/** A line by itself that cannot be a name: as a turbine that never failed, it would lower every rate. */
const NOTE = /^[^\p{L}\p{N}]*$|^\*|: |( \S+){4}/u;

const isPlainName = (name: string) => /^(name|title|id)$/.test(bareWords(name));

/** Reads a table with a row for each turbine. `dates` settles whether the day or the month comes first. */
export function readTurbineTable(file: DataFile, dates?: DateOrder): Promise<TurbineTable> {
  return file.remember(["turbines", dates], async () =>
    readRows(await openLogTable(file, (name) => hasRole(name, "turbine") || isPlainName(name)), dates),
  );
}

function readRows(table: Table, order?: DateOrder): TurbineTable {
  const named = (test: (name: string) => boolean) => table.columns.find(({ name }) => test(name));
  const id =
    named((name) => hasRole(name, "turbine")) ??
    named(isPlainName) ??
    table.columns.find((column) => holdsTurbines(table, column)) ??
    refuse(
      `No column names the turbines. The columns are ${columnNames(table)}.`,
      'Call one "Turbine".',
      table.endLine || undefined,
    );
  const farm = named((name) => hasRole(name, "farm"));
  const rows: Row[] = [];
  const dropped: Record<string, number> = {};
  table.forEach((cells, line) => {
    if (/^(grand )?totals?$/i.test(cells.find(Boolean) ?? "")) return countRows(dropped, "total");
    if (cells.filter(Boolean).length === 1 && NOTE.test(cells.find(Boolean)!)) return countRows(dropped, "note");
    if (textIn(cells, id) === "") refuse("This row names no turbine.", `Fill in "${id.name}".`, line);
    rows.push({ cells, line });
  });
  if (rows.length === 0)
    refuse("The table has a header but no turbines.", "Add a row for each turbine.", table.endLine);

  const turbines: TurbineRow[] = rows.map(({ cells, line }) => ({
    name: textIn(cells, id),
    farm: textIn(cells, farm),
    line,
  }));
  const dated = (Object.keys(DATES) as (keyof typeof DATES)[]).flatMap((key) => {
    const column = named((name) => DATES[key].test(bareWords(name)));
    return column ? [{ key, column }] : [];
  });
  readDates(rows, dated, turbines, order);
  const others = table.columns.filter(
    (column) => column !== id && column.name !== "" && !dated.some((one) => one.column === column),
  );
  const attributes = others.map((column) => attributeOf(table, rows, column));
  const repeated = attributes.find(({ name }, i) => attributes.findIndex((other) => other.name === name) < i);
  if (repeated)
    refuse(`Two columns are called "${repeated.name}".`, "Rename one of them.", table.endLine, "ambiguous-data");
  const used = [`turbine "${id.name}"`, ...dated.map(({ key, column }) => `${key} "${column.name}"`)];
  const remarks = [used.join(", ")];
  if (attributes.length > 0) remarks.push(`attributes ${quoteNames(attributes, 12)}`);
  return {
    turbines,
    attributes,
    notes: [...table.notes, ...bareRows(rows, id), ...groupedRows(table, others)],
    reading: { format: table.format, rows: rows.length, dropped, remarks },
  };
}

/** A row for a whole group of turbines would count as one, and make every rate too high. */
function groupedRows(table: Table, columns: Column[]): Note[] {
  const counts = countColumns(table, columns).filter(({ of }) => of === "rows" || of === "units");
  return counts.map(({ column }) =>
    warning({
      code: "ambiguous-data",
      message: `Each row counts as one turbine, though "${column.name}" may say that it stands for several.`,
      remedy: "Give each turbine a row of its own, or rename the column if it counts something else.",
    }),
  );
}

function bareRows(rows: Row[], id: Column): Note[] {
  const bare = rows.filter(({ cells }) => cells.filter(Boolean).length === 1);
  if (bare.length === 0 || bare.length > rows.length / 2) return [];
  const names = bare.map(({ cells }) => textIn(cells, id));
  const message = `There is nothing but a name for ${quoteAll(names, 5)}. Each such row counts as a turbine.`;
  const remedy = "Fill the row in, or remove it if it is a heading or a note.";
  return [warning({ code: "ambiguous-data", line: bare[0]!.line, message, remedy })];
}

function readDates(
  rows: Row[],
  dated: { key: keyof typeof DATES; column: Column }[],
  turbines: TurbineRow[],
  order?: DateOrder,
): void {
  const dates = new DateColumn();
  const cells = rows
    .flatMap(({ cells, line }, row) =>
      dated.map(({ key, column }) => ({ key, column, row, line, text: textIn(cells, column) })),
    )
    .filter(({ text }) => text !== "");
  const isEnd = (key: string) => key === "to" || key === "decommissioned";
  for (const { key, column, line, text } of cells) {
    // A bare year stands for the whole of it.
    const dayOfYear = isEnd(key) ? "12-31" : "01-01";
    if (!dates.add(/^\d{4}$/.test(text) ? `${text}-${dayOfYear}` : text, line))
      refuseCell("date", text, column.name, line, "Write it as in 2024-12-31, or leave the cell empty.");
  }
  const { local } = dates.finish("history.dates", order);
  cells.forEach(({ key, row }, i) => {
    const includesItsDay = isEnd(key) && local[i]! % MS_PER_DAY === 0;
    turbines[row]![key] = local[i]! + (includesItsDay ? MS_PER_DAY : 0);
  });
  const backwards = turbines.find(
    ({ commissioned = 0, decommissioned = Infinity, from = 0, to = Infinity }) =>
      Math.max(commissioned, from) >= Math.min(decommissioned, to),
  );
  if (backwards)
    refuse(`The dates of "${backwards.name}" end before they start.`, "Correct them.", backwards.line, "inconsistent");
}

function attributeOf(table: Table, rows: Row[], column: Column): Attribute {
  const { bare, brackets } = splitBrackets(column.name);
  const texts = rows.map(({ cells }) => textIn(cells, column));
  // Cells may all carry one unit: "31 %", "120 m".
  const parts = texts.map((text) => /^(.*\d) ?(%|°[CF]|k?m|mm|ft|n?mi|m\/s|[kM]W)$/.exec(text));
  const units = new Set(parts.filter((_, i) => texts[i] !== "").map((part) => part?.[2]));
  const own = units.size === 1 ? [...units][0] : undefined;
  const numbers = texts.map((text, i) => table.numbers.tryRead(own ? (parts[i]?.[1] ?? "") : text, rows[i]!.line));
  const words = numbers.filter((value) => value === undefined).length;
  const written = own ?? column.unit ?? brackets.at(-1);
  const scale = findScale(written ?? "");
  const [unit, factor] = scale && !scale.reversible ? [scale.rest || undefined, scale.factor] : [written, 1];
  if (words > 0 && unit !== undefined && numbers.filter((value) => Number.isFinite(value)).length > words) {
    const at = numbers.indexOf(undefined);
    // Words among mostly numbers, in a column with a unit, are a typo. Reading the first one reports it.
    table.numbers.read(texts[at]!, rows[at]!.line, column.name);
  }
  const values = texts.map((text, i) => {
    if (text === "") return undefined;
    return words > 0 ? asName(text.normalize("NFKC").replace(/(?<=\p{L})\.$/u, "")) : numbers[i]! * factor;
  });
  return { name: asName(bare || column.name), header: column.name, unit, values };
}
