import { BLOCK } from "@owt/kernel-wasm";
import { range } from "../numbers.ts";
import { EXACT_TRIALS, KEPT_TRIALS, type Collected, type Grid } from "../results/collector.ts";
import { gridFor } from "../results/quantiles.ts";
import { fixedSummary, summarise, type Summary } from "../results/summary.ts";
import type { Simulation } from "../scenario.ts";
import { isFixed, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { secondsPerTrial, type Engine, type Runner } from "./job.ts";

/** A job of about this length keeps threads evenly busy, and lets a run stop or show progress soon enough. */
const JOB_SECONDS = 0.03;
const MOST_JOBS = 256;

/** Samples several values over the same trials. Ask for each, run once, and then call what `want` gave. */
export class Sampling {
  private readonly outputs = new Map<Random, number>();
  private readonly summaries = new Map<string, Summary>();
  private parts: Collected[][] = [];
  private grids?: Grid[];

  constructor(private readonly simulation: Simulation) {}

  want(value: Uncertain, better: "higher" | "lower"): () => Summary {
    if (isFixed(value)) return () => fixedSummary(value);
    const index = this.outputs.get(value) ?? this.outputs.size;
    this.outputs.set(value, index);
    return () => {
      const key = `${index} ${better}`;
      if (!this.summaries.has(key))
        this.summaries.set(
          key,
          summarise(
            this.parts.map((part) => part[index]!),
            this.simulation.trials,
            better,
            this.grids?.[index],
          ),
        );
      return this.summaries.get(key)!;
    };
  }

  async run(engine: Engine, run: Runner): Promise<void> {
    const { trials, seed } = this.simulation;
    if (this.outputs.size === 0) return;
    const job = { seed, engine, outputs: [...this.outputs.keys()], runTrials: trials };
    const exact = trials <= EXACT_TRIALS;
    const first = exact ? [] : [await run({ ...job, firstTrial: 0, trials: KEPT_TRIALS })];
    const grids = (this.grids = first[0]?.map(({ values }) => gridFor(values)));
    const shares = split(
      exact ? 0 : KEPT_TRIALS,
      trials,
      JOB_SECONDS / secondsPerTrial(job),
      "sources" in engine ? BLOCK : 1,
    );
    this.parts = [...first, ...(await Promise.all(shares.map((share) => run({ ...job, grids, ...share }))))];
  }
}

/** The cuts depend on the scenario alone, so the results have the same bits wherever the jobs run. */
function split(from: number, to: number, wanted: number, grain: number): { firstTrial: number; trials: number }[] {
  const size = Math.ceil(Math.max(wanted, (to - from) / MOST_JOBS) / grain) * grain;
  return range(Math.ceil((to - from) / size)).map((i) => ({
    firstTrial: from + i * size,
    trials: Math.min(size, to - from - i * size),
  }));
}
