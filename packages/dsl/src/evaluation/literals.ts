// A number with its unit, and the ways of writing one that are valid but seldom meant.
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { findLet, type Scope } from "../inputs/inputs.ts";
import { textOf } from "../source/source.ts";
import type { Expr, Name } from "../syntax/tree.ts";
import { CURRENCIES } from "../units/currencies.ts";
import { mendUnit, parseUnit } from "../units/parse-unit.ts";
import { standardSpelling } from "../units/symbols.ts";
import type { Unit } from "../units/unit.ts";
import { quantity, type Quantity } from "./values.ts";

export function numberValue(
  { value, unit, span }: Extract<Expr, { kind: "number" }>,
  scope: Scope | undefined,
  report: Reporter,
): Quantity {
  if (!Number.isFinite(value)) report.fail("undefined", span, "This is too large to compute.", "Check its numbers.");
  // Much of Europe groups thousands with a point, and little money is counted in thousandths.
  const grouped = unit && CURRENCIES.has(unit.text) && /^[1-9]\d{0,2}\.\d{3}(?![\d_e])/.exec(textOf(span))?.[0];
  if (grouped) {
    const thousands = grouped.replace(".", "_");
    report.warn(
      "number-format",
      span,
      `This is read as ${value} ${unit.text}, because a point marks decimals.`,
      `For thousands, write \`${thousands}\`.`,
      replaceWith({ ...span, end: span.start + grouped.length }, thousands),
    );
  }
  return quantity(value, unit && unitOf(unit, scope, report));
}

export function unitOf({ text, span }: Name, scope: Scope | undefined, report: Reporter): Unit {
  const unit = parseUnit(text);
  const [, before = "", divisor = ""] = /^(.*)\/([^/]+)$/.exec(text) ?? [];
  // `/h` is hours whatever the user has named, but `/years` beside a `let years` may well be a division.
  const named =
    divisor !== "" &&
    !(unit && standardSpelling(divisor) === divisor) &&
    (divisor === "old" || findLet(scope, divisor));
  if (named) {
    const message = `\`/${divisor}\` is read as a unit, because no space follows the \`/\`.`;
    const division = `${before} / ${divisor}`.trim();
    if (!unit)
      report.fail("unknown-unit", span, message, `To divide, write \`/ ${divisor}\`.`, replaceWith(span, division));
    const short = `/${standardSpelling(divisor)}`;
    report.warn(
      "name-clash",
      span,
      message,
      `To divide by your \`${divisor}\`, write \`/ ${divisor}\`. For the unit, write \`${short}\`.`,
      replaceWith(span, division, before + short),
    );
  }
  if (unit) return unit;
  const mended = mendUnit(text);
  const fix = mended
    ? replaceWith(span, /\d/.test(span.source.text[span.start - 1] ?? "") ? ` ${mended}` : mended)
    : {};
  if (mended && /[$€£¥]/.test(text))
    report.fail("currency-sign", span, "Money is written with its three-letter code.", `Write \`${mended}\`.`, fix);
  const remedy = mended
    ? `Did you mean \`${mended}\`?`
    : "Units are such as `MW`, `MWh`, `h`, `d`, `yr`, `m/s`, `km`, `%` and `EUR`.";
  return report.fail("unknown-unit", span, `\`${text}\` is not a known unit.`, remedy, fix);
}
