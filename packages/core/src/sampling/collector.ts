// Gathers one value from a run of blocks, in a form that merges to the same bits however the blocks were shared out.
import { BLOCK, type Address, type Workspace } from "@owt/kernel-wasm";
import { extentOf, ROUNDING } from "../common/numbers.ts";
import { atRanks, HISTOGRAM_BINS, type Grid } from "./quantiles.ts";

/** Quantiles are exact up to this many trials of one year, or `KEPT_TRIALS` of several. Beyond it they come from a histogram, so memory stays bounded. */
export const EXACT_TRIALS = 1 << 20;
/** The trials whose values are kept, for drawing and for paired comparisons. */
export const KEPT_TRIALS = 32 * BLOCK;

/** A copy where it is shorter, so that the rest can be freed. */
const firstTrials = (values: Float64Array): Float64Array =>
  values.length > KEPT_TRIALS ? values.slice(0, KEPT_TRIALS) : values;

export interface Moments {
  count: number;
  mean: number;
  /** The sum of squared deviations. */
  squares: number;
  least: number;
  greatest: number;
  /** How many values are infinite. */
  endless: number;
}

export const NO_MOMENTS: Moments = { count: 0, mean: 0, squares: 0, least: Infinity, greatest: -Infinity, endless: 0 };

/** Chan, Golub and LeVeque's update. */
export function merged(a: Moments, b: Moments): Moments {
  const count = a.count + b.count;
  const gap = b.mean - a.mean;
  return {
    count,
    mean: a.mean + gap * (b.count / count),
    squares: a.squares + b.squares + gap * gap * ((a.count * b.count) / count),
    least: Math.min(a.least, b.least),
    greatest: Math.max(a.greatest, b.greatest),
    endless: a.endless + b.endless,
  };
}

/** The moments of a function of the same values. Undefined unless it is a straight line across them. */
export function alongLine(of: Moments, apply: (value: number) => number): Moments | undefined {
  const [from, to] = [apply(of.least), apply(of.greatest)];
  const slope = of.greatest > of.least ? (to - from) / (of.greatest - of.least) : 0;
  const isOnLine = (share: number) => {
    const gap = apply(of.least + share * (of.greatest - of.least)) - (from + share * (to - from));
    return Math.abs(gap) <= ROUNDING * (Math.abs(from) + Math.abs(to));
  };
  // Two points, as a cap at each end can leave one on the line.
  if (!isOnLine(1 / 3) || !isOnLine(2 / 3)) return undefined;
  const [least, greatest] = [Math.min(from, to), Math.max(from, to)];
  return { count: of.count, mean: apply(of.mean), squares: slope ** 2 * of.squares, least, greatest, endless: 0 };
}

export interface Collected {
  moments: Moments;
  /** Every trial's value. With a grid there are none, but `counts`. */
  values: Float64Array;
  counts?: Int32Array;
  /** The values at the ranks asked for. Only the first trials' values are then kept. */
  ranked?: number[];
}

export class Collector {
  private readonly scratch: Address;
  private readonly bins: Address = 0;
  private readonly values: Float64Array;
  private moments = NO_MOMENTS;

  constructor(
    private readonly workspace: Workspace,
    /** How many values to keep: all, or none. */
    kept: number,
    private readonly grid?: Grid,
  ) {
    this.scratch = workspace.allocate(32);
    this.values = new Float64Array(kept);
    if (grid) this.bins = workspace.allocate(HISTOGRAM_BINS * 4);
  }

  add(values: Address, count: number): void {
    const { workspace, grid } = this;
    if (grid) workspace.kernel.countInBins(values, count, grid.start, 1 / grid.width, this.bins, HISTOGRAM_BINS);
    if (this.values.length > 0) this.values.set(workspace.floats(values, count), this.moments.count);
    workspace.kernel.moments(values, count, this.scratch);
    const memory = workspace.allFloats;
    const at = this.scratch / 8;
    const least = memory[at + 2]!;
    const greatest = memory[at + 3]!;
    this.moments = merged(this.moments, {
      count,
      mean: memory[at]!,
      squares: memory[at + 1]!,
      least,
      greatest,
      endless: Number.isFinite(greatest - least) ? 0 : count - extentOf(workspace.floats(values, count)).count,
    });
  }

  finish(ranks?: number[]): Collected {
    const { moments, values } = this;
    if (this.grid) return { moments, values, counts: this.workspace.ints(this.bins, HISTOGRAM_BINS).slice() };
    return ranks
      ? { moments, values: firstTrials(values), ranked: ranks.length > 0 ? atRanks(values, ranks) : [] }
      : { moments, values };
  }
}
