// A job is a run of trials that needs nothing but its own description, so it can run on any thread.
import type { Random } from "../uncertainty/uncertain.ts";
import type { Collected } from "./collector.ts";
import type { Grid } from "./quantiles.ts";

export interface Job<Plan = unknown> {
  seed: string;
  /** What the engine needs to know of the farm, as plain data. */
  plan: Plan;
  outputs: Random[];
  /** There where trials are not to be kept: for each output, the bins to count them in, if any. */
  grids?: (Grid | undefined)[];
  /** One for each output, where the job is the whole run: the ranks at which to find its values. */
  ranks?: number[][];
  /** For the annual engine, the first of a block. */
  firstTrial: number;
  trials: number;
  /** Of the whole run that this is a part of. */
  runTrials: number;
}

/** Runs jobs, here or on other threads. */
export type Runner = (job: Job) => Promise<Collected[]>;

/** An engine's plan, with what it takes to cut a run of it into jobs. */
export interface Workload {
  plan: unknown;
  /** A rough figure for a present-day core. It must not depend on the machine. */
  nanosecondsPerTrial: number;
  /** A job starts at a multiple of this many trials. */
  grain: number;
}
