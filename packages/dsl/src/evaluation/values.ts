import { isFixed, over, product, type Ageing, type CapexItem, type Uncertain } from "@owt/core";
import type { Span } from "../source/source.ts";
import { FRACTION } from "../units/symbols.ts";
import { conversion, isPure, NO_UNIT, showUnit, type Unit } from "../units/unit.ts";

export interface Quantity {
  kind: "quantity";
  /** In `unit`. NaN stands for a result that is not known yet, while an expression is only being checked. */
  value: Uncertain;
  unit: Unit;
  /** Fits any unit: the default cost of nothing, which has no currency, or a result of a faulty scenario. */
  anyUnit?: boolean;
  /** Made by dividing like by like, so it has no unit though none was left off. */
  ratio?: boolean;
  /** What a capital cost is made of. Scaling keeps it. */
  items?: CapexItem[];
}

export type Value =
  | Quantity
  /** `source` is the file that it is written in, to which a path is relative. */
  | { kind: "text"; text: string; source?: string }
  | { kind: "list"; items: Operand<Value>[] }
  | { kind: "ageing"; ageing: Ageing };

/** A value, and where it is written. */
export interface Operand<V = Quantity> {
  value: V;
  span: Span;
}

export const quantity = (value: Uncertain, unit: Unit = NO_UNIT): Quantity => ({ kind: "quantity", value, unit });

export const UNKNOWN: Quantity = { ...quantity(NaN), anyUnit: true };

/** The number, if the value is a fixed one with no unit. */
export const bareNumber = (value: Value): number | undefined =>
  value.kind === "quantity" && value.unit.size === 0 && isFixed(value.value) ? value.value : undefined;

/** The value in another unit of its dimension. */
export function valueIn({ value, unit, anyUnit }: Quantity, target: Unit): Uncertain {
  if (anyUnit || unit === target) return value;
  const [above, below] = conversion(unit, target);
  return over(product(value, above), below);
}

export function describe(value: Value): string {
  if (value.kind !== "quantity") return { text: "a text", list: "a list", ageing: "an ageing law" }[value.kind];
  if (value.unit.has(FRACTION) && isPure(value.unit)) return "a share";
  return showUnit(value.unit) === "" ? "a bare number" : `in ${showUnit(value.unit)}`;
}

const DOUBLE_DIGITS = 17;

/** Writes a number for a message, rounded to `digits` but never within its whole part. */
export function showNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "undefined" : "infinite";
  const wholeDigits = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  return grouped(Number(value.toPrecision(Math.min(DOUBLE_DIGITS, Math.max(digits, wholeDigits)))));
}

/** Writes a number as the language does, with `_` between the thousands from 10_000 up. */
export const grouped = (value: number): string =>
  String(value).replace(/^-?\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "_"));

export const showAmount = (value: number, unit: Unit, digits?: number): string =>
  `${showNumber(value, digits)} ${showUnit(unit)}`.trim();
