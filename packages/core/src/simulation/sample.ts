import { BLOCK } from "@owt/kernel-wasm";
import { range } from "../numbers.ts";
import { EXACT_TRIALS, KEPT_TRIALS, type Collected } from "../results/collector.ts";
import { histogramOf, percentileRanks } from "../results/quantiles.ts";
import { fixedSummary, percentilesOf, summarise, type Summary } from "../results/summary.ts";
import type { Simulation } from "../scenario.ts";
import { isFixed, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { secondsPerTrial, type Engine, type Runner } from "./job.ts";
import { monotoneIn } from "../uncertainty/monotone.ts";

/** A job of about this length keeps threads evenly busy, and lets a run stop or show progress soon enough. */
const JOB_SECONDS = 0.03;
const MOST_JOBS = 256;

type Better = "higher" | "lower";

interface Wanted {
  value: Random;
  better: Better;
  /** An earlier one from whose P-values its own follow, which saves finding them. */
  follows?: { index: number; apply(value: number): number };
}

/** Samples several values over the same trials. Ask for each, run once, and then call what `want` gave. */
export class Sampling {
  private readonly wanted: Wanted[] = [];
  private readonly summaries: Summary[] = [];

  constructor(private readonly simulation: Simulation) {}

  want(value: Uncertain, better: Better): () => Summary {
    if (isFixed(value)) return () => fixedSummary(value);
    const known = this.indexOf(value, better);
    const index = known < 0 ? this.wanted.push({ value, better, follows: this.leaderOf(value, better) }) - 1 : known;
    return () => this.summaries[index]!;
  }

  private indexOf(value: Random, better: Better): number {
    return this.wanted.findIndex((other) => other.value === value && other.better === better);
  }

  private leaderOf(value: Random, better: Better): Wanted["follows"] {
    const link = monotoneIn(value, (other) => this.wanted.some((one) => one.value === other));
    const index = link ? this.indexOf(link.of, link.rises === (better === "higher") ? "higher" : "lower") : -1;
    return index < 0 ? undefined : { index, apply: link!.apply };
  }

  async run(engine: Engine, run: Runner): Promise<void> {
    const { wanted } = this;
    const { trials, seed } = this.simulation;
    if (wanted.length === 0) return;
    const job = { seed, engine, outputs: wanted.map(({ value }) => value), runTrials: trials };
    const exact = trials <= EXACT_TRIALS;
    const first = exact ? [] : [await run({ ...job, firstTrial: 0, trials: KEPT_TRIALS })];
    const histograms = first[0]?.map(({ values }, i) => (wanted[i]!.follows ? undefined : histogramOf(values)));
    const grids = histograms?.map((histogram) => histogram?.grid);
    const shares = split(
      exact ? 0 : KEPT_TRIALS,
      trials,
      JOB_SECONDS / secondsPerTrial(job),
      "sources" in engine ? BLOCK : 1,
    );
    // A run that is one job leaves all its work to whichever thread takes it.
    const ranks =
      exact && shares.length === 1
        ? wanted.map(({ better, follows }) => (follows ? [] : percentileRanks(trials, better)))
        : undefined;
    // Counts are added up as they come, which keeps memory level, and whole numbers add up the same in any order.
    const absorb = ({ counts, ...rest }: Collected, i: number): Collected => {
      const all = histograms?.[i]?.counts;
      if (all && counts) for (let bin = 0; bin < all.length; bin++) all[bin]! += counts[bin]!;
      return rest;
    };
    const parts = [
      ...first,
      ...(await Promise.all(shares.map(async (share) => (await run({ ...job, grids, ranks, ...share })).map(absorb)))),
    ];
    wanted.forEach(({ better, follows }, i) => {
      const own = parts.map((part) => part[i]!);
      const percentiles = follows
        ? this.summaries[follows.index]!.percentiles.map(follows.apply)
        : percentilesOf(own, trials, better, histograms?.[i]);
      this.summaries.push(summarise(own, trials, better, percentiles));
    });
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
