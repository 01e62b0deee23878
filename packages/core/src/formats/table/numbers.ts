// Numbers as people write them. `1,234` and `1.234` can each mean two things, so the rest of the table decides.
import { clip, refuse } from "../data-file.ts";
import type { Sheet } from "./sheet.ts";

type Mark = "." | ",";

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const FORMS: [Mark, RegExp][] = [
  [".", /^[-+]?(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?(e[-+]?\d+)?$/i],
  [",", /^[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[-+]?\d+)?$/i],
];
const MISSING = /^(|-+|[–—?]|n\/?a|n\.a\.|nan|-?inf|nat|null|none|nil|missing|mm|#n\/a|#nv|<na>)$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** Without the spaces and apostrophes that group thousands. */
const ungrouped = (cell: string) => cell.replace("−", "-").replace(/(?<=\d)[\s'’_](?=\d{3}(\D|$))/g, "");

function markOf(cell: string): Mark | undefined {
  return /\d/.test(cell) ? FORMS.find(([, form]) => form.test(cell))?.[0] : undefined;
}

export class NumberReader {
  private readonly mark?: Mark;

  constructor(sheet: Pick<Sheet, "head" | "delimiter">, afterLine = 0) {
    const cells = sheet.head.filter(({ line }) => line > afterLine).flatMap((row) => row.cells.map(ungrouped));
    const telling = cells.filter((cell) => /[.,]\d/.test(cell) && !EITHER.test(cell));
    const marks = new Set(telling.flatMap((cell) => markOf(cell) ?? []));
    const pointsOnly = !cells.some((cell) => EITHER.test(cell) && cell.includes(","));
    // With nothing to go by: a workbook's numbers have a point, and so do those of a file split by commas.
    if (sheet.delimiter === undefined) this.mark = ".";
    else if (marks.size === 1) [this.mark] = marks;
    else if (marks.size === 0 && (sheet.delimiter === "," || (pointsOnly && sheet.delimiter !== ";"))) this.mark = ".";
  }

  /** NaN for an empty cell, and undefined for text. `small` says that the quantity never reaches a thousand. */
  tryRead(cell: string, line: number, small = false): number | undefined {
    if (PLAIN.test(cell) && (small || this.mark === ".")) return finite(Number(cell));
    if (isMissing(cell)) return NaN;
    const text = ungrouped(cell);
    let mark = markOf(text);
    if (EITHER.test(text)) {
      mark = small ? (text.includes(",") ? "," : ".") : this.mark;
      if (!mark) {
        const remedy = `Write it without a thousands mark (${text.replace(/[.,]/, "")}), or with one more decimal (${text}0).`;
        refuse(
          `"${cell}" could be a decimal or a number of thousands, and nothing else in the file shows which.`,
          remedy,
          line,
          "ambiguous-data",
        );
      }
    }
    return mark && finite(Number(mark === "." ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", ".")));
  }

  read(cell: string, line: number, column: string, small = false): number {
    return (
      this.tryRead(cell, line, small) ??
      refuse(`"${clip(cell)}" in column "${column}" is not a number.`, "Correct it, or leave the cell empty.", line)
    );
  }
}

const finite = (value: number) => (Number.isFinite(value) ? value : undefined);
