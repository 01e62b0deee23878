// Arithmetic on quantities, with dimensions and written forms checked.
import { binary, boundsOf, isFixed, LIKELY_SCORE, product, type Uncertain } from "@owt/core";
import { insertAt, type Extra, type Reporter } from "../diagnostics/reporter.ts";
import { endOf, textOf, type Span } from "../syntax/source.ts";
import { unitIn } from "../units/parse-unit.ts";
import {
  combined,
  currenciesOf,
  dimensionOf,
  isPure,
  isTimeShare,
  moneyForm,
  NO_UNIT,
  powerOfKind,
  sameDimension,
  showUnit,
  type Unit,
} from "../units/unit.ts";
import { describe, quantity, valueIn, type Operand, type Quantity } from "./values.ts";

export interface Setting {
  report: Reporter;
  /** How many kW, turbines or farms make the farm. */
  farmSize(basis: string, span: Span): number;
}

export const endsInNumber = (span: Span): boolean => /^[-+]?[\d_.]+(e[-+]?\d+)?$/i.test(textOf(span));

export const addUnit = (span: Span, units: readonly string[]): Extra => ({
  fixes: endsInNumber(span) ? units.flatMap((unit) => insertAt(endOf(span), ` ${unit}`, `Add \`${unit}\``).fixes!) : [],
});

/** The operands' values in one unit, which is the first one's where it has one. */
export function inCommonUnit(
  operands: Operand[],
  verb: string,
  setting: Setting,
): { values: Uncertain[]; unit: Unit; anyUnit: boolean } {
  const definite = operands.filter(({ value }) => !value.anyUnit);
  const fit = definite.every(({ value }) => sameDimension(value.unit, definite[0]!.value.unit));
  const aligned = fit ? operands : (forWholeFarm(operands, setting) ?? operands);
  const [first, ...others] = aligned.filter(({ value }) => !value.anyUnit);
  for (const other of others) checkFit(first!, other, verb, setting.report);
  const unit = [first, ...others].find((operand) => operand && operand.value.unit.size > 0)?.value.unit ?? NO_UNIT;
  return { values: aligned.map(({ value }) => valueIn(value, unit)), unit, anyUnit: !first };
}

/** What a cost is per: `kW`, `turbine`, `farm`, or nothing. */
export function basisOf(unit: Unit): "kW" | "turbine" | "farm" | undefined {
  if (powerOfKind(unit, "power") === -1) return "kW";
  return (["turbine", "farm"] as const).find((name) => dimensionOf(unit).get(name) === -1);
}

/** Costs per kW, per turbine and per farm can be added once each is multiplied out. */
function forWholeFarm(operands: Operand[], { farmSize }: Setting): Operand[] | undefined {
  const bases = operands.map(({ value }) => basisOf(value.unit));
  if (operands.some(({ value }) => currenciesOf(value.unit).length !== 1 || value.anyUnit) || new Set(bases).size < 2)
    return undefined;
  const bare = operands.map(({ value }, i) => (bases[i] ? combined(value.unit, unitIn(bases[i])) : value.unit));
  if (!bare.every((unit) => sameDimension(unit, bare[0]!))) return undefined;
  const plain = bases.includes(undefined);
  if (plain && (bases.includes("kW") || farmSize("turbine", operands[0]!.span) !== 1)) return undefined;
  return operands.map(({ value, span }, i) => ({
    value: quantity(
      product(value.value, farmSize(bases[i] ?? "farm", span)),
      plain ? bare[i]! : combined(bare[i]!, unitIn("/farm")),
    ),
    span,
  }));
}

function checkFit(a: Operand, b: Operand, verb: string, report: Reporter): void {
  const [left, right] = [a.value.unit, b.value.unit];
  const related = [a, b].map(({ value, span }) => ({ span, message: `This is ${describe(value)}.` }));
  const forms = [moneyForm(left), moneyForm(right)];
  if (sameDimension(left, right)) {
    if (!forms[0] || !forms[1] || forms[0] === forms[1]) return;
    const message = `Cannot ${verb} ${showUnit(left)} and ${showUnit(right)}: one is for energy produced, and the other for capacity installed.`;
    report.fail("wrong-unit", b.span, message, `Write both in ${showUnit(left)}.`, { related });
  }
  const [bare, dressed] = left.size === 0 ? [a, b] : [b, a];
  if (bare.value.unit.size === 0) {
    const unit = showUnit(dressed.value.unit);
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
  const lacking = showUnit(combined(left, right, -1));
  const fix =
    /^\/\w+$/.test(lacking) && /^[\d_.]+ ?\S+$/.test(textOf(b.span))
      ? insertAt(endOf(b.span), lacking, `Add \`${lacking}\``)
      : {};
  report.fail(
    "wrong-unit",
    b.span,
    `Cannot ${verb} a value ${describe(a.value).replace(/^a /, "that is a ")} and one ${describe(b.value).replace(/^a /, "that is a ")}.`,
    `The second lacks a factor of ${lacking}.`,
    { related, ...fix },
  );
}

export function addOrSubtract(operator: "add" | "subtract", a: Operand, b: Operand, setting: Setting): Quantity {
  const { values, unit, anyUnit } = inCommonUnit([a, b], operator, setting);
  return { ...quantity(binary(operator, values[0]!, values[1]!), unit), anyUnit };
}

export function multiply({ value: a }: Operand, { value: b }: Operand): Quantity {
  const items = a.items && b.items ? undefined : (a.items ?? b.items);
  return {
    ...quantity(binary("multiply", a.value, b.value), combined(a.unit, b.unit)),
    anyUnit: a.anyUnit || b.anyUnit,
    items,
  };
}

export function divide({ value: a }: Operand, { value: b, span }: Operand, report: Reporter): Quantity {
  const [low, high] = boundsOf(b.value, LIKELY_SCORE);
  if (low <= 0 && high >= 0) {
    if (isFixed(b.value)) report.fail("undefined", span, "This is zero, and is divided by.", "Check its value.");
    report.fail(
      "undefined",
      span,
      "This distribution can come near zero, so dividing by it has no mean.",
      "Use `lognormal`, or keep it away from zero with `max`.",
    );
  }
  // Like over like is a pure number, and not hours a year.
  const alike = sameDimension(a.unit, b.unit) && (!isPure(a.unit) || isTimeShare(a.unit) === isTimeShare(b.unit));
  const value = alike
    ? quantity(binary("divide", valueIn(a, b.unit), b.value))
    : quantity(binary("divide", a.value, b.value), combined(a.unit, b.unit, -1));
  return { ...value, anyUnit: a.anyUnit || b.anyUnit, items: b.items ? undefined : a.items };
}

export function pureValue({ value, span }: Operand, role: string, report: Reporter): Uncertain {
  if (!value.anyUnit && !isPure(value.unit))
    report.fail(
      "wrong-unit",
      span,
      `${role} must be a pure number, but this is ${describe(value)}.`,
      "Divide it by a value in that unit.",
    );
  return valueIn(value, NO_UNIT);
}

/** For roots and logarithms. A draw that strays below zero once in a million is held at it. */
export function notNegative(value: Uncertain, span: Span, what: string, report: Reporter, floor = 0): Uncertain {
  if (boundsOf(value, LIKELY_SCORE)[0] < floor) {
    const subject = isFixed(value) ? "is" : "can be";
    report.fail(
      "undefined",
      span,
      `This ${subject} ${floor > 0 ? "zero or " : ""}negative, and then has no ${what}.`,
      isFixed(value) ? "Check its value." : "Keep it above zero with `max`, or use `lognormal`.",
    );
  }
  return boundsOf(value)[0] < floor ? binary("max", value, floor) : value;
}

export function raise(base: Operand, exponent: Operand, report: Reporter): Quantity {
  const power = pureValue(exponent, "An exponent", report);
  const { anyUnit, unit } = base.value;
  if (!isPure(unit) && !isFixed(power))
    report.fail(
      "wrong-unit",
      exponent.span,
      "A value with a unit needs a fixed exponent.",
      "Divide the value by its unit first.",
    );
  const value = isPure(unit) ? valueIn(base.value, NO_UNIT) : base.value.value;
  if (isFixed(power) && power < 0) divide(base, base, report);
  const safe =
    Number.isInteger(power) || Number.isNaN(power) ? value : notNegative(value, base.span, "fractional power", report);
  const unknown = Number.isNaN(power) && !isPure(unit);
  return {
    ...quantity(
      binary("power", safe, power),
      isPure(unit) || unknown ? NO_UNIT : combined(NO_UNIT, unit, power as number),
    ),
    anyUnit: anyUnit || unknown,
  };
}
