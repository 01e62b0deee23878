// e^x on two values at once, to within two units of the last place. WASM has no such instruction.

function pair(x: v128, high: f64, low: f64): v128 {
  return join(f64x2.splat(high), x, f64x2.splat(low));
}

function join(high: v128, power: v128, low: v128): v128 {
  return f64x2.add(f64x2.mul(high, power), low);
}

export function exponentials(out: usize, values: usize, n: i32): void {
  // Adding this rounds to a whole number, and leaves that number plus the exponent's bias in the low bits.
  const shift = f64x2.splat(6755399441055744.0 + 1023);
  for (let at: usize = 0, end = usize(n) * 8; at < end; at += 16) {
    const x = v128.load(values + at);
    if (!i64x2.all_true(f64x2.lt(f64x2.abs(x), f64x2.splat(700)))) {
      v128.store(out + at, f64x2(Math.exp(f64x2.extract_lane(x, 0)), Math.exp(f64x2.extract_lane(x, 1))));
      continue;
    }
    // x = k ln 2 + r, with ln 2 in two parts so that r is exact. Then Taylor's series, in groups that do not wait for each other.
    const shifted = join(x, f64x2.splat(Math.LOG2E), shift);
    const k = f64x2.sub(shifted, shift);
    const r = join(k, f64x2.splat(-1.9082149292705877e-10), join(k, f64x2.splat(-0.6931471803691238), x));
    const r2 = f64x2.mul(r, r),
      r4 = f64x2.mul(r2, r2);
    const low = join(pair(r, 1.0 / 120, 1.0 / 24), r2, pair(r, 1.0 / 6, 0.5));
    const middle = join(pair(r, 1.0 / 362880, 1.0 / 40320), r2, pair(r, 1.0 / 5040, 1.0 / 720));
    const high = join(pair(r, 1.0 / 6227020800.0, 1.0 / 479001600), r2, pair(r, 1.0 / 39916800, 1.0 / 3628800));
    const series = f64x2.add(join(join(join(high, r4, middle), r4, low), r2, r), f64x2.splat(1));
    v128.store(out + at, f64x2.mul(series, i64x2.shl(shifted, 52)));
  }
}
