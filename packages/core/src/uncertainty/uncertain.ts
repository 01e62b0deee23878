// A value that may differ between trials is an expression over standard random variates. It is plain data, so one
// formula can be sampled by the kernel, averaged exactly, or sent to another thread. Fixed values fold to numbers.

export type Uncertain = number | Random;

export type Random = (
  | Draw
  | { kind: "binary"; operator: BinaryOperator; left: Uncertain; right: Uncertain }
  | { kind: "unary"; operator: UnaryOperator; operand: Random }
  | { kind: "lookup"; operand: Random; start: number; step: number; values: Float64Array }
  | { kind: "tally"; name: string }
) & {
  /** The expectation, where a closed form gives it. */
  mean?: number;
};

export interface Draw {
  kind: "draw";
  /** Draws with one stream are one draw. */
  stream: string;
  each: "trial" | "failure";
  variate: "uniform" | "normal" | "gamma" | "beta";
  /** The shapes of a gamma or beta variate. */
  a: number;
  b: number;
}

export const BINARY_OPERATORS = {
  add: (a: number, b: number) => a + b,
  subtract: (a: number, b: number) => a - b,
  multiply: (a: number, b: number) => a * b,
  divide: (a: number, b: number) => a / b,
  power: Math.pow,
  min: (a: number, b: number) => Math.min(a, b),
  max: (a: number, b: number) => Math.max(a, b),
};
export const UNARY_OPERATORS = { abs: Math.abs, sqrt: Math.sqrt, exp: Math.exp, ln: Math.log };
export type BinaryOperator = keyof typeof BINARY_OPERATORS;
export type UnaryOperator = keyof typeof UNARY_OPERATORS;

export const isFixed = (value: Uncertain): value is number => typeof value === "number";

export function binary(operator: BinaryOperator, left: Uncertain, right: Uncertain): Uncertain {
  if (isFixed(left) && isFixed(right)) return BINARY_OPERATORS[operator](left, right);
  if (operator === "add" && left === 0) return right;
  if ((operator === "add" || operator === "subtract") && right === 0) return left;
  if (operator === "multiply" && (left === 0 || right === 0)) return 0;
  if (operator === "multiply" && left === 1) return right;
  if (operator === "divide" && left === 0) return 0;
  if ((operator === "multiply" || operator === "divide" || operator === "power") && right === 1) return left;
  return { kind: "binary", operator, left, right };
}

export function unary(operator: UnaryOperator, operand: Uncertain): Uncertain {
  return isFixed(operand) ? UNARY_OPERATORS[operator](operand) : { kind: "unary", operator, operand };
}

export const minus = (a: Uncertain, b: Uncertain): Uncertain => binary("subtract", a, b);
export const over = (a: Uncertain, b: Uncertain): Uncertain => binary("divide", a, b);
export const power = (a: Uncertain, b: Uncertain): Uncertain => binary("power", a, b);
export const atLeast = (a: Uncertain, b: Uncertain): Uncertain => binary("max", a, b);
export const atMost = (a: Uncertain, b: Uncertain): Uncertain => binary("min", a, b);
export const exp = (a: Uncertain): Uncertain => unary("exp", a);
export const ln = (a: Uncertain): Uncertain => unary("ln", a);

/** Fixed operands are folded first, and the rest form a balanced tree, which stays shallow however many there are. */
function fold(operator: "add" | "multiply", identity: number, operands: Uncertain[]): Uncertain {
  const tree = (items: Uncertain[]): Uncertain =>
    items.length <= 1
      ? (items[0] ?? identity)
      : binary(operator, tree(items.slice(0, items.length >> 1)), tree(items.slice(items.length >> 1)));
  const fixed = operands.filter(isFixed).reduce((a, b) => BINARY_OPERATORS[operator](a, b), identity);
  return binary(operator, fixed, tree(operands.filter((operand) => !isFixed(operand))));
}

export const sum = (...terms: Uncertain[]): Uncertain => fold("add", 0, terms);
export const product = (...factors: Uncertain[]): Uncertain => fold("multiply", 1, factors);

/** Something an engine counts in each trial, such as the hours of downtime. */
export const tally = (name: string): Random => ({ kind: "tally", name });

export function operandsOf(node: Random): Uncertain[] {
  if (node.kind === "binary") return [node.left, node.right];
  return node.kind === "unary" || node.kind === "lookup" ? [node.operand] : [];
}

const NO_DRAWS: ReadonlyMap<string, Draw> = new Map();
const knownDraws = new WeakMap<Random, ReadonlyMap<string, Draw>>();

/** The draws that a value depends on, by stream. */
export function drawsOf(value: Uncertain): ReadonlyMap<string, Draw> {
  if (isFixed(value)) return NO_DRAWS;
  let draws = knownDraws.get(value);
  if (!draws) {
    draws = new Map(
      value.kind === "draw" ? [[value.stream, value]] : operandsOf(value).flatMap((x) => [...drawsOf(x)]),
    );
    knownDraws.set(value, draws);
  }
  return draws;
}

export const variesByFailure = (value: Uncertain): boolean =>
  [...drawsOf(value).values()].some((draw) => draw.each === "failure");

/** Gives the per-failure draws in `value` streams of their own under `owner`. */
export function ownedBy(owner: string, value: Uncertain, done = new Map<Random, Random>()): Uncertain {
  if (isFixed(value) || !variesByFailure(value)) return value;
  const own = (operand: Uncertain) => ownedBy(owner, operand, done);
  let copy = done.get(value);
  if (!copy) {
    if (value.kind === "draw") copy = { ...value, stream: `${owner}|${value.stream}` };
    else if (value.kind === "binary") copy = { ...value, left: own(value.left), right: own(value.right) };
    else copy = value.kind === "tally" ? value : { ...value, operand: own(value.operand) as Random };
    done.set(value, copy);
  }
  return copy;
}
