// Tables as GitHub's Markdown, for a comment on a pull request.
import type { Cell, Table } from "../document/table.ts";
import { printable } from "../text/printable.ts";

/** Escapes all that could start markup or a link. A joiner after `@` and `#` keeps a name from calling on anyone. */
export const markdownText = (content: string): string =>
  printable(content)
    .replace(/&/g, "&amp;")
    .replace(/</g, "&lt;")
    .replace(/>/g, "&gt;")
    .replace(/[\\`*_[\]|~$!]|:(?=\S)|(?<=www)\./gi, "\\$&")
    .replace(/[@#](?=\S)/g, "$&&#8288;");

function cellText({ text, tone }: Cell): string {
  const plain = markdownText(text.trim());
  return plain !== "" && (tone === "good" || tone === "bad" || tone === "strong") ? `**${plain}**` : plain;
}

export function markdownTable({ title, columns, rows, notes = [] }: Table): string {
  const shown = [...columns.keys()].filter((i) => !columns[i]!.drawn);
  const line = (content: (column: number) => string) => `| ${shown.map(content).join(" | ")} |`;
  const head = (i: number) => markdownText(columns[i]!.label + (columns[i]!.unit ? ` (${columns[i]!.unit})` : ""));
  const grid = [
    line(head),
    line((i) => (columns[i]!.numeric ? "--:" : ":--")),
    ...rows.map((row) => line((i) => cellText(row[i]!))),
  ];
  return [
    `### ${markdownText(title)}`,
    ...(rows.length > 0 ? [grid.join("\n")] : []),
    ...notes.map((note) => cellText(typeof note === "string" ? { text: note } : note)),
  ].join("\n\n");
}
