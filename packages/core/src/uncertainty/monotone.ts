import { BINARY_OPERATORS, isFixed, type Random } from "./uncertain.ts";

/** A value as a function of another that never turns back, so that its quantiles follow from the other's. */
export interface Monotone {
  of: Random;
  rises: boolean;
  apply(value: number): number;
}

/** Looks down through sums, factors and caps by fixed numbers, for the first value that is `known`. */
export function monotoneIn(value: Random, known: (other: Random) => boolean): Monotone | undefined {
  if (value.kind !== "binary") return undefined;
  const { operator, left, right } = value;
  const [inner, fixed] = isFixed(left) ? [right, left] : [left, right];
  if (isFixed(inner) || !isFixed(fixed) || operator === "power" || (operator === "divide" && isFixed(left)))
    return undefined;
  const below = known(inner) ? { of: inner, rises: true, apply: (x: number) => x } : monotoneIn(inner, known);
  if (!below) return undefined;
  const turns =
    operator === "subtract" ? isFixed(left) : (operator === "multiply" || operator === "divide") && fixed < 0;
  const operate = BINARY_OPERATORS[operator];
  return {
    of: below.of,
    rises: below.rises !== turns,
    apply: (x) => (isFixed(left) ? operate(fixed, below.apply(x)) : operate(below.apply(x), fixed)),
  };
}
