import { withKernel } from "@owt/kernel-wasm";
import { extentOf, range, SLACK } from "../common/numbers.ts";

export const HISTOGRAM_BINS = 1 << 14;

export interface Grid {
  start: number;
  width: number;
}

/** The values that would stand at these ascending ranks in a sorted copy. */
export function atRanks(values: Float64Array, ranks: number[]): number[] {
  return withKernel((workspace) => {
    const [copy, wanted] = [workspace.putFloats(values), workspace.putInts(ranks)];
    workspace.kernel.select(copy, 0, values.length, wanted, 0, ranks.length);
    const view = workspace.floats(copy, values.length);
    return ranks.map((rank) => view[rank]!);
  });
}

/** The ascending ranks of P1 to P99, or of P99 to P1 where higher is better: no interpolation, so each is a trial. */
export function percentileRanks(trials: number, better: "higher" | "lower"): number[] {
  const meeting = (percent: number) => Math.ceil((percent * trials) / 100);
  return range(99).map((i) => (better === "lower" ? meeting(i + 1) - 1 : trials - meeting(99 - i)));
}

/** A histogram that spans the middle 99.8 % of the first trials, and so P1 to P99 of any number. */
function gridFor(first: Float64Array): Grid {
  const finite = extentOf(first).count === first.length ? first : first.filter(Number.isFinite);
  const margin = Math.floor(finite.length / 1000);
  const [low = 0, high = 0] = finite.length > 0 ? atRanks(finite, [margin, finite.length - 1 - margin]) : [];
  const width = (high - low || Math.abs(high) * SLACK || SLACK) / (HISTOGRAM_BINS - 4);
  return { start: low - 1.5 * width, width };
}

function binOf(grid: Grid, value: number): number {
  return Math.min(Math.max(Math.floor((value - grid.start) * (1 / grid.width)), 0), HISTOGRAM_BINS - 1);
}

export interface Histogram {
  grid: Grid;
  counts: Int32Array;
}

/** Of the first trials, for the counts of the rest to be added to. */
export function histogramOf(first: Float64Array): Histogram {
  const grid = gridFor(first);
  return withKernel((workspace) => {
    const [values, bins] = [workspace.put(first), workspace.allocate(HISTOGRAM_BINS * 4)];
    workspace.kernel.countInBins(values, first.length, grid.start, 1 / grid.width, bins, HISTOGRAM_BINS);
    return { grid, counts: workspace.ints(bins, HISTOGRAM_BINS).slice() };
  });
}

/**
 * A value in the bin that holds each rank. It is one of the first trials where any fell in that bin, so a value that
 * many trials share, such as no downtime at all, comes out exactly.
 */
export function atRanksOfHistogram({ grid, counts }: Histogram, first: Float64Array, ranks: number[]): number[] {
  const seen = new Float64Array(HISTOGRAM_BINS).fill(NaN);
  const votes = new Int32Array(HISTOGRAM_BINS);
  for (let i = 0; i < first.length; i++) {
    const value = first[i]!;
    // Boyer and Moore's majority vote.
    const bin = binOf(grid, value);
    if (votes[bin] === 0) seen[bin] = value;
    votes[bin]! += seen[bin] === value ? 1 : -1;
  }
  let [bin, passed] = [0, counts[0]!];
  return ranks.map((rank) => {
    while (passed <= rank) passed += counts[++bin]!;
    return Number.isNaN(seen[bin]) ? grid.start + (bin + 0.5) * grid.width : seen[bin]!;
  });
}
