// Brings the sides of a sum or a comparison into one unit, or says why they do not fit.
import { product, type Uncertain } from "@owt/core";
import { insertAt, replaceWith, type Extra, type Reporter } from "../diagnostics/reporter.ts";
import { endOf, textOf, type Span } from "../source/source.ts";
import { unitIn } from "../units/parse-unit.ts";
import { FRACTION } from "../units/symbols.ts";
import {
  combined,
  currenciesOf,
  dimensionOf,
  isPure,
  isTimeShare,
  missingFactor,
  moneyForm,
  NO_UNIT,
  powerOfKind,
  sameDimension,
  showUnit,
  type Unit,
} from "../units/unit.ts";
import { describe, quantity, valueIn, type Operand } from "./values.ts";

export interface FarmContext {
  report: Reporter;
  /** How many kW, turbines or farms make the farm. */
  farmSize(basis: string, span: Span): number;
}

/** Enough digits for any number that is typed, and too few to show the error of binary arithmetic. */
const EXACT_DIGITS = 12;

export const endsInNumber = (span: Span): boolean => /^[-+]?[\d_.]+(e[-+]?\d+)?$/i.test(textOf(span));

/** The number and the unit, where the text is no more than those. */
export const literalParts = (span: Span): string[] =>
  /^([-+]?[\d_.]+(?:[eE][-+]?\d+)?) ?([^\s\d][^\s*+()-]*)$/.exec(textOf(span))?.slice(1) ?? [];

export const addUnit = (span: Span, units: readonly string[]): Extra => ({
  fixes: endsInNumber(span) ? units.flatMap((unit) => insertAt(endOf(span), ` ${unit}`, `Add \`${unit}\``).fixes!) : [],
});

/** The operands' values in one unit, which is the first one's where it has one. */
export function inCommonUnit(
  operands: Operand[],
  verb: string,
  context: FarmContext,
): { values: Uncertain[]; unit: Unit; anyUnit: boolean } {
  const definite = operands.filter(({ value }) => !value.anyUnit);
  const fit = definite.every(({ value }) => sameDimension(value.unit, definite[0]!.value.unit));
  const aligned = fit ? operands : (onOneBasis(operands, context) ?? operands);
  const [first, ...others] = aligned.filter(({ value }) => !value.anyUnit);
  for (const other of others) checkFit(first!, other, verb, context.report);
  const withUnit = [first, ...others].find((operand) => operand && operand.value.unit.size > 0);
  const unit = withUnit?.value.unit ?? NO_UNIT;
  for (const operand of aligned) checkBare(operand, unit, context.report);
  return { values: aligned.map(({ value }) => valueIn(value, unit)), unit, anyUnit: !first };
}

/** Hours a year and shares have no dimension, so only the written form shows that a unit was left off. */
function checkBare({ value, span }: Operand, unit: Unit, report: Reporter): void {
  if (value.unit.size > 0 || value.anyUnit || value.ratio) return;
  if (isTimeShare(unit)) {
    const shown = showUnit(unit);
    report.fail(
      "missing-unit",
      span,
      `This is a bare number, but the value beside it is in ${shown}.`,
      `Add \`${shown}\`.`,
      addUnit(span, [shown]),
    );
  }
  if (unit.has(FRACTION) && isPure(unit)) checkBareShare({ value, span }, report);
}

export function checkBareShare({ value, span }: Operand, report: Reporter): void {
  if (!endsInNumber(span) || (value.value as number) <= 1) return;
  const meant = Number(((value.value as number) * 100).toPrecision(EXACT_DIGITS));
  report.fail(
    "missing-unit",
    span,
    `This stands beside a share, so it means ${meant} %.`,
    "Add `%`.",
    addUnit(span, ["%"]),
  );
}

/** What a cost is per: `kW`, `turbine`, `farm`, or nothing. */
function basisOf(unit: Unit): "kW" | "turbine" | "farm" | undefined {
  if (powerOfKind(unit, "power") === -1) return "kW";
  return (["turbine", "farm"] as const).find((name) => dimensionOf(unit).get(name) === -1);
}

/** Costs per kW, per turbine and per farm can be added once each is multiplied out to the largest basis among them. */
function onOneBasis(operands: Operand[], { farmSize }: FarmContext): Operand[] | undefined {
  const bases = operands.map(({ value }) => basisOf(value.unit));
  if (operands.some(({ value }) => currenciesOf(value.unit).length !== 1 || value.anyUnit) || new Set(bases).size < 2)
    return undefined;
  const bare = operands.map(({ value }, i) => (bases[i] ? combined(value.unit, unitIn(bases[i])) : value.unit));
  if (!bare.every((unit) => sameDimension(unit, bare[0]!))) return undefined;
  const plain = bases.includes(undefined);
  if (plain && (bases.includes("kW") || farmSize("turbine", operands[0]!.span) !== 1)) return undefined;
  const common = bases.includes("farm") ? "farm" : "turbine";
  return operands.map(({ value, span }, i) => ({
    value: quantity(
      product(value.value, farmSize(bases[i] ?? "farm", span) / farmSize(common, span)),
      plain ? bare[i]! : combined(bare[i]!, unitIn(common), -1),
    ),
    span,
  }));
}

function checkFit(a: Operand, b: Operand, verb: string, report: Reporter): void {
  const [left, right] = [a.value.unit, b.value.unit];
  const fits = sameDimension(left, right);
  const forms = [moneyForm(left), moneyForm(right)];
  if (fits && (!forms[0] || !forms[1] || forms[0] === forms[1])) return;
  const related = [a, b].map(({ value, span }) => ({ span, message: `This is ${describe(value)}.` }));
  if (fits) {
    const message = `Cannot ${verb} ${showUnit(left)} and ${showUnit(right)}: one is for energy produced, and the other for capacity installed.`;
    report.fail("wrong-unit", b.span, message, `Write both in ${showUnit(left)}.`, { related });
  }
  const [bare, withUnit] = left.size === 0 ? [a, b] : [b, a];
  if (bare.value.unit.size === 0) {
    const unit = showUnit(withUnit.value.unit);
    report.fail(
      "missing-unit",
      bare.span,
      `Cannot ${verb} a bare number and a value in ${unit}.`,
      `Give it a unit, such as \`${unit}\`.`,
      addUnit(bare.span, [unit]),
    );
  }
  const [from, to] = [currenciesOf(right), currenciesOf(left)];
  if (from.length === 1 && to.length === 1 && from[0] !== to[0]) {
    report.fail(
      "mixed-currencies",
      b.span,
      `Cannot ${verb} ${to[0]} and ${from[0]}.`,
      `Convert it by an exchange rate: \`… * RATE ${to[0]}/${from[0]}\`.`,
      { related },
    );
  }
  const [remedy, fix] = misfitRemedy(a, b, verb);
  const [first, second] = [a, b].map(({ value }) => describe(value).replace(/^a /, "that is a "));
  report.fail("wrong-unit", b.span, `Cannot ${verb} a value ${first} and one ${second}.`, remedy, { related, ...fix });
}

function misfitRemedy(a: Operand, b: Operand, verb: string): [remedy: string, fix?: Extra] {
  if (showUnit(b.value.unit) === "%" && (verb === "add" || verb === "subtract")) {
    const scaled = `${textOf(a.span)} * (1 ${verb === "add" ? "+" : "-"} ${textOf(b.span)})`;
    const simple = /^[\p{L}\p{N}_.]+$/u.test(textOf(a.span)) || literalParts(a.span).length > 0;
    return simple
      ? [`To change it by a share, multiply: \`${scaled}\`.`, replaceWith({ ...a.span, end: b.span.end }, scaled)]
      : ["To change a value by a share, multiply, as in `old * (1 + 10 %)`."];
  }
  const lacking = showUnit(missingFactor(a.value.unit, b.value.unit));
  if (lacking === "farm" || lacking === "turbine")
    return [
      `Only the second is per ${lacking}. Write both that way, or neither: no result has \`/${lacking}\` in its unit.`,
    ];
  const endings = /^\/[kMG]?W$/.test(lacking) && verb === "add" ? ["/turbine", lacking] : [lacking];
  const fixes = endings.flatMap((ending) => insertAt(endOf(b.span), ending, `Add \`${ending}\``).fixes!);
  return [
    endings.length > 1
      ? `Say what the second is per: \`/turbine\`, \`/farm\` or \`${lacking}\`.`
      : `The second lacks a factor of ${lacking}.`,
    /^\/\w+$/.test(lacking) && literalParts(b.span).length > 0 ? { fixes } : {},
  ];
}
