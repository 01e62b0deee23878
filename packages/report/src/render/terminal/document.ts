import { present, type ReportDocument, type Section } from "../../document/section.ts";
import { printable } from "../../text/printable.ts";
import { paint, renderTable, type Terminal } from "./table.ts";

/** What `owt run` prints. */
export function terminalText({ title, file, about, sections }: ReportDocument, terminal: Terminal): string {
  const heading =
    paint(terminal, "strong", printable(title ?? file)) + paint(terminal, "dim", title ? `  ${printable(file)}` : "");
  const blocks = [
    present(heading, about && printable(about)).join("\n"),
    ...sections.flatMap((section) => sectionText(section, terminal)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** Tables have titles of their own, so a section's title is printed only above its notes. */
function sectionText(
  { title, heading = title, notes = [], tables, folded = [] }: Section,
  terminal: Terminal,
): string[] {
  const filled = [...tables, ...folded].filter((table) => table.rows.length > 0 || table.notes?.length);
  const all = notes.length === 0 ? filled : [{ title: heading, columns: [], rows: [], notes }, ...filled];
  return all.map((table, i) => renderTable(table, terminal, i === 0 || table.title !== heading));
}
