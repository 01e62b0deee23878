import { BLOCK } from "@owt/kernel-wasm";
import { range } from "../numbers.ts";
import { EXACT_TRIALS, KEPT_TRIALS } from "../results/collector.ts";
import { gridFor, percentileRanks } from "../results/quantiles.ts";
import { fixedSummary, summarise, type Summary } from "../results/summary.ts";
import type { Simulation } from "../scenario.ts";
import { isFixed, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { secondsPerTrial, type Engine, type Runner } from "./job.ts";

/** A job of about this length keeps threads evenly busy, and lets a run stop or show progress soon enough. */
const JOB_SECONDS = 0.03;
const MOST_JOBS = 256;

type Better = "higher" | "lower";

/** Samples several values over the same trials. Ask for each, run once, and then call what `want` gave. */
export class Sampling {
  private readonly wanted: { value: Random; better: Better }[] = [];
  private summaries: Summary[] = [];

  constructor(private readonly simulation: Simulation) {}

  want(value: Uncertain, better: Better): () => Summary {
    if (isFixed(value)) return () => fixedSummary(value);
    const known = this.wanted.findIndex((other) => other.value === value && other.better === better);
    const index = known < 0 ? this.wanted.push({ value, better }) - 1 : known;
    return () => this.summaries[index]!;
  }

  async run(engine: Engine, run: Runner): Promise<void> {
    const { wanted } = this;
    const { trials, seed } = this.simulation;
    if (wanted.length === 0) return;
    const job = { seed, engine, outputs: wanted.map(({ value }) => value), runTrials: trials };
    const exact = trials <= EXACT_TRIALS;
    const first = exact ? [] : [await run({ ...job, firstTrial: 0, trials: KEPT_TRIALS })];
    const grids = first[0]?.map(({ values }) => gridFor(values));
    const shares = split(
      exact ? 0 : KEPT_TRIALS,
      trials,
      JOB_SECONDS / secondsPerTrial(job),
      "sources" in engine ? BLOCK : 1,
    );
    // A run that is one job leaves all its work to whichever thread takes it.
    const ranks =
      exact && shares.length === 1 ? wanted.map(({ better }) => percentileRanks(trials, better)) : undefined;
    const parts = [...first, ...(await Promise.all(shares.map((share) => run({ ...job, grids, ranks, ...share }))))];
    this.summaries = wanted.map(({ better }, i) =>
      summarise(
        parts.map((part) => part[i]!),
        trials,
        better,
        grids?.[i],
      ),
    );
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
