import { getFloat, getInt, setFloat, setInt } from "./arrays";

function lanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

/** Writes the mean, the sum of squared deviations, the least and the greatest of `n` values. */
export function moments(values: usize, n: i32, out: usize): void {
  // Summing about the first value keeps the digits, and gives equal values a spread of exactly nothing.
  const first = getFloat(values, 0);
  const origin = f64x2.splat(first);
  let sumA = f64x2.splat(0),
    sumB = sumA,
    squaresA = sumA,
    squaresB = sumA;
  let low = origin,
    high = origin;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = v128.load(values + usize(i) * 8),
      b = v128.load(values + usize(i) * 8, 16);
    low = f64x2.pmin(low, f64x2.pmin(a, b));
    high = f64x2.pmax(high, f64x2.pmax(a, b));
    const da = f64x2.sub(a, origin),
      db = f64x2.sub(b, origin);
    sumA = f64x2.add(sumA, da);
    sumB = f64x2.add(sumB, db);
    squaresA = f64x2.add(squaresA, f64x2.mul(da, da));
    squaresB = f64x2.add(squaresB, f64x2.mul(db, db));
  }
  let sum = lanes(f64x2.add(sumA, sumB)),
    squares = lanes(f64x2.add(squaresA, squaresB));
  let least = Math.min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
  let greatest = Math.max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1));
  for (; i < n; i++) {
    const x = getFloat(values, i);
    sum += x - first;
    squares += (x - first) * (x - first);
    least = Math.min(least, x);
    greatest = Math.max(greatest, x);
  }
  setFloat(out, 0, first + sum / n);
  setFloat(out, 1, Math.max(0, squares - (sum * sum) / n));
  setFloat(out, 2, least);
  setFloat(out, 3, greatest);
}

/** Counts values into `bins` equal bins. The first and the last also take whatever lies beyond them. */
export function countInBins(values: usize, n: i32, start: f64, perUnit: f64, counts: usize, bins: i32): void {
  const origin = f64x2.splat(start),
    scale = f64x2.splat(perUnit);
  const zero = f64x2.splat(0),
    last = f64x2.splat(bins - 1);
  // Adding 2^52 leaves a whole number in the low bits, which is cheaper than a conversion.
  const shift = f64x2.splat(4503599627370496);
  for (let i = 0; i < n; i += 2) {
    const position = f64x2.mul(f64x2.sub(v128.load(values + usize(i) * 8), origin), scale);
    const cells = f64x2.add(f64x2.floor(f64x2.pmin(last, f64x2.pmax(zero, position))), shift);
    const a = i32x4.extract_lane(cells, 0),
      b = i32x4.extract_lane(cells, 2);
    setInt(counts, a, getInt(counts, a) + 1);
    setInt(counts, b, getInt(counts, b) + i32(i + 1 < n));
  }
}

/** Moves the values in [from, to) that lie below `limit` (or at it, if `inclusive`) to the front. Branch-free. */
function partition(values: usize, from: i32, to: i32, limit: f64, inclusive: bool): i32 {
  let front = from;
  for (let i = from; i < to; i++) {
    const x = getFloat(values, i);
    setFloat(values, i, getFloat(values, front));
    setFloat(values, front, x);
    front += i32(x < limit) | (i32(inclusive) & i32(x == limit));
  }
  return front;
}

/** Reorders values[from..to) so that each of `ranks[first..last)`, ascending, holds what a sort would put there. */
export function select(values: usize, from: i32, to: i32, ranks: usize, first: i32, last: i32): void {
  while (first < last && to - from > 1) {
    const a = getFloat(values, from),
      b = getFloat(values, (from + to) >>> 1),
      c = getFloat(values, to - 1);
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    if (isNaN(pivot)) return;
    let split = partition(values, from, to, pivot, false);
    // The pivot is the least value: set all its equals aside, or many ties would never shrink the range.
    const tied = split == from;
    if (tied) split = partition(values, from, to, pivot, true);
    let middle = first;
    while (middle < last && getInt(ranks, middle) < split) middle++;
    if (!tied) select(values, from, split, ranks, first, middle);
    from = split;
    first = middle;
  }
}
