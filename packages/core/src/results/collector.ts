// Gathers one value from a run of blocks, in a form that merges to the same bits however the blocks were shared out.
import { BLOCK, type Address, type Workspace } from "@owt/kernel-wasm";
import { atRanks, HISTOGRAM_BINS, type Grid } from "./quantiles.ts";

/** Quantiles are exact up to this many trials. Beyond it they come from a histogram, so memory stays bounded. */
export const EXACT_TRIALS = 1 << 20;
/** The trials whose values are kept, for drawing and for paired comparisons. */
export const KEPT_TRIALS = 32 * BLOCK;

/** A copy where it is shorter, so that the rest can be freed. */
export const firstTrials = (values: Float64Array): Float64Array =>
  values.length > KEPT_TRIALS ? values.slice(0, KEPT_TRIALS) : values;

export interface Collected {
  trials: number;
  /** For each block: mean, sum of squared deviations, least, greatest. */
  moments: Float64Array;
  /** Every trial's value, or with a grid the count in each of its bins. */
  values: Float64Array;
  /** The values at the ranks asked for. Only the first trials' values are then kept. */
  ranked?: number[];
}

export class Collector {
  private readonly moments: Address;
  private readonly bins: Address = 0;
  private readonly values: Float64Array;
  private blocks = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly trials: number,
    private readonly grid?: Grid,
  ) {
    this.moments = workspace.allocate(Math.ceil(trials / BLOCK) * 32);
    this.values = new Float64Array(grid ? HISTOGRAM_BINS : trials);
    if (grid) this.bins = workspace.allocate(HISTOGRAM_BINS * 4);
  }

  add(values: Address, size: number): void {
    const { workspace, grid } = this;
    workspace.kernel.moments(values, size, this.moments + this.blocks * 32);
    if (grid) workspace.kernel.countInBins(values, size, grid.start, 1 / grid.width, this.bins, HISTOGRAM_BINS);
    else this.values.set(workspace.floats(values, size), this.blocks * BLOCK);
    this.blocks++;
  }

  finish(ranks?: number[]): Collected {
    if (this.grid) this.values.set(this.workspace.ints(this.bins, HISTOGRAM_BINS));
    const { trials, values } = this;
    const moments = this.workspace.floats(this.moments, this.blocks * 4).slice();
    return ranks
      ? { trials, moments, values: firstTrials(values), ranked: atRanks(values, ranks) }
      : { trials, moments, values };
  }
}
