// Turns the rows of a table of modes into the blocks that a user would have written.
import { asName } from "@owt/core";
import type { ModeRow } from "@owt/formats";
import { MODE } from "../blocks/components/schema.ts";
import type { Block } from "../inputs/inputs.ts";
import { own } from "../schema/types.ts";
import type { Span } from "../source/source.ts";
import type { Expr } from "../syntax/tree.ts";
import { CURRENCY_SIGNS } from "../units/currencies.ts";
import { sharedSignIn, unitOfHeader } from "../units/header-unit.ts";
import { openMember, setProperty, type Context } from "./setting.ts";

export interface ModeTable {
  file: string;
  /** Where the scenario names the file. */
  span: Span;
  rows: ModeRow[];
}

export function mergeModeTable(components: Block, { file, span: named, rows }: ModeTable, outer: Context): void {
  const context = { report: outer.report, layer: rows };
  const firstLines = new Map<Block, number>();
  for (const row of rows) {
    const span = { ...named, data: { file, line: row.line } };
    const name = (text: string) => ({ text: asName(text), span });
    const component = openMember(components, name(row.component), context);
    const mode = row.mode === undefined ? component : openMember(component, name(row.mode), context);
    if (firstLines.has(mode)) {
      const message = `"${[row.component, row.mode].filter(Boolean).join(", ")}" is in the table already, on line ${firstLines.get(mode)}.`;
      context.report.error(
        "duplicate",
        span,
        message,
        'Remove one row, or tell them apart in a column "Failure mode".',
      );
      continue;
    }
    firstLines.set(mode, row.line);
    for (const amount of row.amounts) {
      const value = amountOf(amount, span, context);
      if (amount.property !== "mtbf") setProperty(mode, name(amount.property), value, context);
      else if (!row.amounts.some(({ property }) => property === "rate")) {
        const one: Expr = { kind: "number", value: 1, span };
        setProperty(mode, name("rate"), { kind: "binary", operator: "/", left: one, right: value, span }, context);
      }
    }
    for (const { property, text } of row.words) {
      if (property !== "system") setProperty(mode, name(property), wordsOf(property, text, span), context);
      else if (component.bindings.get(property)?.layer !== rows && asName(text) !== component.name)
        setProperty(component, name(property), wordsOf(property, text, span), context);
    }
  }
}

function wordsOf(property: string, text: string, span: Span): Expr {
  const word = (value: string): Expr => ({ kind: "string", value: asName(value), span });
  if (property === "remote" && /^(yes|y|x|1|true)$/i.test(text)) return word("true");
  if (property === "remote" && /^(no|n|0|false)$/i.test(text)) return word("false");
  if (property !== "tags") return word(text);
  const tags = text.split(/\s*[,;|]\s*/).filter(Boolean);
  return { kind: "list", items: tags.map(word), span };
}

function amountOf(
  { property, column, value, unit = "" }: ModeRow["amounts"][number],
  span: Span,
  { report }: Context,
): Expr {
  const schema = own(MODE.properties, property);
  const example = (schema?.type === "quantity" ? schema.unit : "h").replace("¤", "EUR").replace(/^\//, "1/");
  const header = { ...span, data: { file: span.data!.file } };
  if (example === "") return { kind: "number", value, span };
  const text = unitOfHeader(unit);
  if (text === undefined || (text === "" && !(example === "%" && value <= 1))) {
    const remedy = `Put it in the header, as in "${column.replace(/\s*[([].*/, "")} (${example})".`;
    if (text === "") report.error("missing-unit", header, `The column "${column}" has no unit.`, remedy);
    else report.error("unknown-unit", header, `The unit "${unit}" of the column "${column}" is not known.`, remedy);
    return { kind: "invalid", span };
  }
  const sign = sharedSignIn(unit);
  if (sign)
    report.warn(
      "assumed-unit",
      header,
      `"${sign}" in the column "${column}" is taken for ${CURRENCY_SIGNS[sign]}.`,
      "Write the three-letter code in the header.",
    );
  return { kind: "number", value, unit: { text, span }, span };
}
