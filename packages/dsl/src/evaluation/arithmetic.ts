// Arithmetic on quantities, with dimensions and written forms checked.
import { binary, boundsOf, isFixed, isYearly, LIKELY_SCORE, type Uncertain } from "@owt/core";
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { textOf, type Span } from "../source/source.ts";
import { unitIn } from "../units/parse-unit.ts";
import { FRACTION } from "../units/symbols.ts";
import { combined, isPure, isTimeShare, NO_UNIT, sameDimension } from "../units/unit.ts";
import { inCommonUnit, literalParts, type FarmContext } from "./common-unit.ts";
import { describe, quantity, valueIn, type Operand, type Quantity } from "./values.ts";

const ROUNDING = 4 * Number.EPSILON;

export function addOrSubtract(operator: "add" | "subtract", a: Operand, b: Operand, context: FarmContext): Quantity {
  // `1 - downtime` is the share of the time that is left.
  const whole = operator === "subtract" && textOf(a.span) === "1" && isTimeShare(b.value.unit);
  const first = whole ? { ...a, value: quantity(1, unitIn(FRACTION)) } : a;
  const { values, unit, anyUnit } = inCommonUnit([first, b], operator, context);
  const [left, right] = values as [Uncertain, Uncertain];
  const result = binary(operator, left, right);
  // What rounding leaves of `0.1 + 0.2 - 0.3` would be neither equal to zero nor within a range that starts there.
  const cancels = isFixed(result) && isFixed(left) && Math.abs(result) < ROUNDING * Math.abs(left);
  return { ...quantity(cancels ? 0 : result, unit), anyUnit };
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
  for (const [year, divisor] of (isYearly(b.value) ? b.value.years : [b.value]).entries()) {
    const [low, high] = boundsOf(divisor, LIKELY_SCORE);
    if (!(low <= 0 && high >= 0)) continue;
    const when = isYearly(b.value) ? ` in year ${year + 1}` : "";
    if (isFixed(divisor)) report.fail("undefined", span, `This is zero${when}, and is divided by.`, "Check its value.");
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
  const ratio = a.ratio || (alike && !isPure(a.unit));
  return { ...value, anyUnit: a.anyUnit || b.anyUnit, ratio, items: b.items ? undefined : a.items };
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

/** Refuses a negative value under a root or a logarithm. A draw that is only rarely negative is clamped. */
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

/** A result that is not known yet may turn out whole. */
const isWhole = (power: Uncertain): boolean =>
  isYearly(power) ? power.years.every(isWhole) : Number.isInteger(power) || Number.isNaN(power);

export function raise(base: Operand, exponent: Operand, report: Reporter): Quantity {
  const [digits, written] = literalParts(exponent.span);
  if (written && !isPure(exponent.value.unit)) {
    const mended = `${digits} * 1 ${written}`;
    report.fail(
      "wrong-unit",
      exponent.span,
      "The unit is read as a part of the exponent.",
      `Write \`^${mended}\`.`,
      replaceWith(exponent.span, mended),
    );
  }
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
  // A negative power is a division, and is refused where that would be.
  if (isFixed(power) && power < 0) divide(base, base, report);
  const safe = isWhole(power) ? value : notNegative(value, base.span, "fractional power", report);
  const unknown = Number.isNaN(power) && !isPure(unit);
  const raised = isPure(unit) || unknown ? NO_UNIT : combined(NO_UNIT, unit, power as number);
  return { ...quantity(binary("power", safe, power), raised), anyUnit: anyUnit || unknown };
}
