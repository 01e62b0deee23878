import { getFloat, getInt, setInt } from "./arrays";

const CELLS = 4096;
const GUIDE = memory.data((CELLS + 1) * 4, 16);

/**
 * Adds each speed, times `factor`, to the count and the sum of its bin. Bin i ends just below edge i.
 * `edges` ascends and is followed by Infinity. `bins` holds pairs of count and sum.
 */
export function binSpeeds(speeds: usize, n: i32, factor: f64, edges: usize, edgeCount: i32, bins: usize): void {
  // The guide gives the first bin that a cell of speeds can reach, so the search is nearly always one comparison.
  const perUnit = CELLS / Math.max(getFloat(edges, edgeCount - 1) * 1.001, 1e-9);
  for (let cell = 0, bin = 0; cell <= CELLS; cell++) {
    while (getFloat(edges, bin) * perUnit < cell) bin++;
    setInt(GUIDE, cell, bin);
  }
  const factors = f64x2.splat(factor),
    scale = f64x2.splat(perUnit);
  const zero = f64x2.splat(0),
    last = f64x2.splat(CELLS),
    one = f64x2.splat(1);
  // Adding 2^52 leaves a whole number in the low bits, which is cheaper than a conversion.
  const shift = f64x2.splat(4503599627370496);
  for (let i = 0; i < n; i += 2) {
    const pair = f64x2.mul(v128.load(speeds + usize(i) * 8), factors);
    const cells = f64x2.add(f64x2.floor(f64x2.pmin(last, f64x2.pmax(zero, f64x2.mul(pair, scale)))), shift);
    add(edges, bins, i32x4.extract_lane(cells, 0), f64x2.extract_lane(pair, 0), v128.shuffle<f64>(one, pair, 0, 2));
    if (i + 1 == n) break;
    add(edges, bins, i32x4.extract_lane(cells, 2), f64x2.extract_lane(pair, 1), v128.shuffle<f64>(one, pair, 0, 3));
  }
}

function add(edges: usize, bins: usize, cell: i32, speed: f64, countAndSum: v128): void {
  let bin = getInt(GUIDE, cell);
  while (speed >= getFloat(edges, bin)) bin++;
  const at = bins + (usize(bin) << 4);
  v128.store(at, f64x2.add(v128.load(at), countAndSum));
}
