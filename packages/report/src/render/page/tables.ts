import { range, total } from "@owt/core";
import { textWidth } from "../../charts/labels.ts";
import { COLOUR, seriesColour } from "../../charts/theme.ts";
import { grouped } from "../../document/scale.ts";
import type { Cell, Table } from "../../document/table.ts";
import { markup, type Markup } from "./markup.ts";

/** In px, at the size of a chart's text. */
const PAGE_WIDTH = 800;
const PADDING = 14;
const PICTURE_WIDTH = 100;
/** Text wider than this wraps. */
const WRAPS_AT = 150;
/** On a screen, a table with more rows scrolls by itself. */
const LONG = 32;

export function tableMarkup(table: Table, heading: boolean): Markup {
  const pieces = table.rows.length === 0 ? [] : cutToFit(table).map((columns) => piece(table, columns));
  const long = table.rows.length > LONG;
  return markup`<div class="table${long && " long"}">${heading && markup`<h3>${table.title}</h3>`}${pieces}
${long && markup`<p class="note on-screen">${grouped(table.rows.length)} rows: scroll the table for the rest.</p>`}${notesMarkup(table.notes)}</div>\n`;
}

/** Messages put the language's words between backticks. */
const withCode = (text: string): Markup[] =>
  text.split(/`([\w .=[\]%/-]+)`/).map((part, i) => (i % 2 === 0 ? markup`${part}` : markup`<code>${part}</code>`));

export const notesMarkup = (notes: Table["notes"] = []): Markup[] =>
  notes.map((note) =>
    typeof note === "string"
      ? markup`<p class="note">${withCode(note)}</p>`
      : markup`<p class="note ${note.tone ?? "plain"}">${withCode(note.text)}</p>`,
  );

/** Paper does not scroll, so a wide table is cut into pieces that each repeat its first columns. */
function cutToFit({ columns, rows, keys = 1 }: Table): number[][] {
  const widths = columns.map(({ label, unit = "", numeric, drawn }, column) => {
    if (drawn) return PICTURE_WIDTH + PADDING;
    const cells = rows.reduce((most, row) => Math.max(most, textWidth(row[column]?.text ?? "")), 0);
    const head = Math.max(textWidth(label) / 3, ...`${label} ${unit}`.split(" ").map((word) => textWidth(word)));
    return PADDING + Math.max(Math.min(head, WRAPS_AT), numeric ? cells : Math.min(cells, WRAPS_AT));
  });
  const pieces = [range(Math.min(keys, columns.length))];
  for (let column = keys; column < columns.length; column++) {
    const last = pieces.at(-1)!;
    if (last.length === keys || total([...last, column].map((one) => widths[one]!)) <= PAGE_WIDTH) last.push(column);
    else if (!columns[column]!.drawn) pieces.push([...range(keys), column]);
  }
  return pieces;
}

function piece({ columns, rows }: Table, shown: number[]): Markup {
  const head = shown.map((column) => {
    const { label, unit, numeric } = columns[column]!;
    return markup`<th scope="col"${numeric && markup` class="number"`}>${breakable(label)}${!!unit && markup`<small>${unit}</small>`}</th>`;
  });
  const body = rows.map(
    (row) =>
      markup`<tr>${shown.map((column) => cellMarkup(row[column] ?? { text: "" }, columns[column]!.numeric))}</tr>\n`,
  );
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function cellMarkup(cell: Cell, numeric = false): Markup {
  const classes = [
    numeric ? "number" : cell.text.includes(" ") && textWidth(cell.text) < WRAPS_AT / 1.5 && "short",
    cell.tone,
  ]
    .filter(Boolean)
    .join(" ");
  return markup`<td${classes !== "" && markup` class="${classes}"`}>${picture(cell) ?? breakable(cell.text)}</td>`;
}

/** A long name breaks at its joints. Only a very long word may break anywhere, or a narrow column would break all. */
function breakable(text: string): Markup {
  const parts = text
    .split(/(?<=[\p{L}\d][.\\/])(?=\p{L}{4})/u)
    .flatMap((part) => (/\S{24}/.test(part) ? part.split(/(?<=\p{L}_)/u) : part));
  const joined = parts.map((part, i) => markup`${i > 0 && markup`<wbr>`}${part}`);
  return parts.some((part) => /\S{20}/.test(part))
    ? markup`<span class="breakable">${joined}</span>`
    : markup`${joined}`;
}

function picture({ bar, spread, swing }: Cell): Markup | undefined {
  const rect = (x: number, y: number, width: number, height: number, fill = COLOUR.accent) =>
    markup`<rect x="${x.toFixed(1)}" y="${y.toFixed(1)}" width="${width.toFixed(1)}" height="${height.toFixed(1)}" fill="${fill}"/>`;
  const [step, half] = [PICTURE_WIDTH / (spread?.length ?? 1), PICTURE_WIDTH / 2];
  const shapes =
    spread?.map(
      (share, i) => share > 0 && rect(i * step, 14 - Math.max(1, share * 14), step - 0.5, Math.max(1, share * 14)),
    ) ??
    swing?.map(
      (reach, i) =>
        Number.isFinite(reach) &&
        rect(half + Math.min(0, reach) * half, 1 + 6 * i, Math.abs(reach) * half, 6, seriesColour(i)),
    ) ??
    (bar === undefined ? undefined : rect(0, 3, Math.min(1, Math.max(0, bar || 0)) * PICTURE_WIDTH, 9));
  return shapes && markup`<svg class="picture" width="${PICTURE_WIDTH}" height="14" aria-hidden="true">${shapes}</svg>`;
}
