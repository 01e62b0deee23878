// Arithmetic on a block of trials. It takes eight at a time, so an operand's step is 64 bytes, or 0 for a constant,
// which is then written out eight times.
import { getFloat, setFloat } from "./arrays";
import { exponentials } from "./exponential";

const ADD = 0,
  SUBTRACT = 1,
  MULTIPLY = 2,
  DIVIDE = 3,
  MIN = 4,
  MAX = 5;
const ABS = 0,
  SQRT = 1,
  EXP = 2,
  LN = 3;

function combined(operator: i32, a: v128, b: v128): v128 {
  if (operator == ADD) return f64x2.add(a, b);
  if (operator == SUBTRACT) return f64x2.sub(a, b);
  if (operator == MULTIPLY) return f64x2.mul(a, b);
  if (operator == DIVIDE) return f64x2.div(a, b);
  return operator == MIN ? f64x2.pmin(a, b) : f64x2.pmax(a, b);
}

function combineAll(operator: i32, out: usize, a: usize, aStep: usize, b: usize, bStep: usize, end: usize): void {
  for (; out < end; out += 64, a += aStep, b += bStep) {
    v128.store(out, combined(operator, v128.load(a), v128.load(b)));
    v128.store(out, combined(operator, v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(out, combined(operator, v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(out, combined(operator, v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

export function binary(operator: i32, out: usize, a: usize, aStep: usize, b: usize, bStep: usize, n: i32): void {
  const end = out + usize(n) * 8;
  // Each call is inlined with its own operator, which keeps the choice out of the loop.
  if (operator == ADD) combineAll(ADD, out, a, aStep, b, bStep, end);
  else if (operator == SUBTRACT) combineAll(SUBTRACT, out, a, aStep, b, bStep, end);
  else if (operator == MULTIPLY) combineAll(MULTIPLY, out, a, aStep, b, bStep, end);
  else if (operator == DIVIDE) combineAll(DIVIDE, out, a, aStep, b, bStep, end);
  else if (operator == MIN) combineAll(MIN, out, a, aStep, b, bStep, end);
  else if (operator == MAX) combineAll(MAX, out, a, aStep, b, bStep, end);
  else {
    for (; out < end; out += 8, a += aStep >> 3, b += bStep >> 3) store<f64>(out, Math.pow(load<f64>(a), load<f64>(b)));
  }
}

export function unary(operator: i32, out: usize, a: usize, n: i32): void {
  if (operator == EXP) return exponentials(out, a, n);
  for (let i = 0; i < n; i++) {
    const x = getFloat(a, i);
    if (operator == ABS) setFloat(out, i, Math.abs(x));
    else if (operator == SQRT) setFloat(out, i, Math.sqrt(x));
    else if (operator == LN) setFloat(out, i, Math.log(x));
    else setFloat(out, i, Math.ceil(x));
  }
}

/** Linear interpolation in `size` evenly spaced values; level beyond their ends. */
export function lookup(out: usize, a: usize, start: f64, step: f64, values: usize, size: i32, n: i32): void {
  for (let i = 0; i < n; i++) {
    const position = Math.min(Math.max((getFloat(a, i) - start) / step, 0), size - 1);
    const cell = min(i32(position), size - 2);
    const left = getFloat(values, cell);
    setFloat(out, i, left + (position - cell) * (getFloat(values, cell + 1) - left));
  }
}
