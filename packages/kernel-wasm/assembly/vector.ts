// Arithmetic on a block of trials. An operand's step is 16 bytes for a vector and 0 for a constant.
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

export function binary(operator: i32, out: usize, a: usize, aStep: usize, b: usize, bStep: usize, n: i32): void {
  const end = out + usize(n) * 8;
  // A loop for each operator keeps the choice out of the loop.
  if (operator == ADD) {
    for (; out < end; out += 16, a += aStep, b += bStep) v128.store(out, f64x2.add(v128.load(a), v128.load(b)));
  } else if (operator == SUBTRACT) {
    for (; out < end; out += 16, a += aStep, b += bStep) v128.store(out, f64x2.sub(v128.load(a), v128.load(b)));
  } else if (operator == MULTIPLY) {
    for (; out < end; out += 16, a += aStep, b += bStep) v128.store(out, f64x2.mul(v128.load(a), v128.load(b)));
  } else if (operator == DIVIDE) {
    for (; out < end; out += 16, a += aStep, b += bStep) v128.store(out, f64x2.div(v128.load(a), v128.load(b)));
  } else if (operator == MIN) {
    for (; out < end; out += 16, a += aStep, b += bStep) v128.store(out, f64x2.pmin(v128.load(a), v128.load(b)));
  } else if (operator == MAX) {
    for (; out < end; out += 16, a += aStep, b += bStep) v128.store(out, f64x2.pmax(v128.load(a), v128.load(b)));
  } else {
    for (; out < end; out += 8, a += aStep >> 1, b += bStep >> 1) store<f64>(out, Math.pow(load<f64>(a), load<f64>(b)));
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
