import { MIB, type DataFile } from "../data-file.ts";
import { findHeader } from "../table/header.ts";
import { openTable, tableOf, type Table } from "../table/table.ts";
import { decodeText } from "../text.ts";

/**
 * A list of names such as "Moor 1", and an export with comments but no events, have more spaces than commas. They are
 * read by their commas if that gives a header.
 */
export async function openLogTable(file: DataFile, recognises: (name: string) => boolean): Promise<Table> {
  const table = await openTable(file, recognises);
  if (table.format !== "space-separated" || file.bytes.length > MIB) return table;
  const { delimitedSheet } = await import("../table/delimited.ts");
  const marked = await delimitedSheet(Buffer.from(`sep=,\n${await decodeText(file.bytes)}`));
  const head = marked.head.slice(1).map(({ cells, line }) => ({ cells, line: line - 1 }));
  const header = findHeader(head, recognises);
  return header.recognised
    ? tableOf({ ...marked, head, forEach: (visit) => marked.forEach((cells, line) => visit(cells, line - 1)) }, header)
    : table;
}
