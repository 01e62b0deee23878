import { unzipSync, zipSync, type Unzipped } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError, MS_PER_HOUR, refuse } from "@owt/core";
import { DATA_LIMITS, refuseSize } from "../data-file.ts";
import { unmistakable } from "./numbers.ts";
import { spellPercentages } from "./percent-cells.ts";
import { headOf, tidy, type Row, type Sheet } from "./sheet.ts";

export async function workbookSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    // Repacked without compression, so that the library meets nothing that has not been measured here.
    const entries = unpack(bytes);
    spellPercentages(entries);
    const stored = zipSync(entries, { level: 0 });
    const sheets = await readWorkbook(stored.buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => {
      const rows: Row[] = data
        .map((cells, i) => ({ cells: tidy(cells.map(cellText)), line: i + 1 }))
        .filter(({ cells }) => cells.length > 0);
      return {
        format: "xlsx",
        name: sheet,
        head: headOf(rows, ({ cells }) => cells[0]!),
        forEach: (visit) => rows.forEach(({ cells, line }) => visit(cells, line)),
      };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(
      "This is a zip file, but not an xlsx workbook that can be read.",
      "Unpack it, or open it and save it again as xlsx or CSV.",
    );
  }
}

/** fflate never writes more than an entry declares, so checking the declared sizes is enough. */
function unpack(bytes: Uint8Array): Unzipped {
  const isXml = (name: string) => /\.(xml|rels)$/.test(name);
  let size = 0;
  unzipSync(bytes, {
    filter: (entry) => ((size += isXml(entry.name) ? Math.max(entry.originalSize, entry.size) : 0), false),
  });
  if (size > DATA_LIMITS.workbookBytes) refuseSize("The workbook, unpacked,", DATA_LIMITS.workbookBytes);
  const entries = unzipSync(bytes, { filter: (entry) => isXml(entry.name) });
  const cells = Object.values(entries).reduce((sum, xml) => sum + extent(xml), 0);
  if (cells > DATA_LIMITS.workbookCells) {
    refuse(
      "The workbook spans over 30 million cells.",
      "Delete stray cells far from the table, or save it as CSV.",
      undefined,
      "too-large",
    );
  }
  return entries;
}

/** One cell in a far corner makes the library fill in all the rest. */
function extent(xml: Uint8Array): number {
  let [rows, columns] = [0, 1];
  const text = Buffer.from(xml.buffer, xml.byteOffset, xml.length).toString("latin1");
  for (const [, letters, digits] of text.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    const column = [...letters!].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0);
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

function cellText(cell: unknown): string {
  if (typeof cell === "number") return unmistakable(cell);
  if (!(cell instanceof Date)) return String(cell ?? "");
  // A spreadsheet holds times as fractions of a day, which land a millisecond off.
  const text = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().slice(0, 19);
  // A time with no date is counted from the end of 1899.
  const hours = Math.floor((Date.parse(`${text}Z`) - Date.UTC(1899, 11, 30)) / MS_PER_HOUR);
  return text < "1902" ? `${hours}${text.slice(13)}` : text;
}
