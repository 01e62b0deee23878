import { BLOCK } from "@owt/kernel-wasm";
import type { Source } from "../annual/plan.ts";
import { range } from "../numbers.ts";
import { EXACT_TRIALS, KEPT_TRIALS, type Collected } from "../results/collector.ts";
import { gridFor } from "../results/quantiles.ts";
import { fixedSummary, summarise, type Summary } from "../results/summary.ts";
import type { Simulation } from "../scenario.ts";
import { isFixed, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { runJob, type Job } from "./job.ts";

/** Runs jobs, here or on other threads. */
export type Runner = (job: Job) => Promise<Collected[]>;

export const runHere: Runner = async (job) => runJob(job);

export interface Wanted {
  value: Uncertain;
  better: "higher" | "lower";
}

const MOST_JOBS = 64;

/** Samples every wanted value over the same trials. */
export async function sample(
  wanted: Wanted[],
  sources: Source[],
  { trials, seed }: Simulation,
  run: Runner,
): Promise<Summary[]> {
  const outputs = [...new Set(wanted.map(({ value }) => value))].filter((value): value is Random => !isFixed(value));
  if (outputs.length === 0) return wanted.map(({ value }) => fixedSummary(value as number));

  const job = { seed, sources, outputs };
  const exact = trials <= EXACT_TRIALS;
  const first = exact ? [] : [await run({ ...job, firstTrial: 0, trials: KEPT_TRIALS })];
  const grids = first[0]?.map(({ values }) => gridFor(values));
  const rest = await Promise.all(split(exact ? 0 : KEPT_TRIALS, trials).map((part) => run({ ...job, grids, ...part })));

  const known = new Map<string, Summary>();
  return wanted.map(({ value, better }) => {
    if (isFixed(value)) return fixedSummary(value);
    const index = outputs.indexOf(value);
    const key = `${index} ${better}`;
    if (!known.has(key))
      known.set(
        key,
        summarise(
          [...first, ...rest].map((part) => part[index]!),
          trials,
          better,
          grids?.[index],
        ),
      );
    return known.get(key)!;
  });
}

function split(from: number, to: number): { firstTrial: number; trials: number }[] {
  const size = Math.max(8 * KEPT_TRIALS, Math.ceil((to - from) / MOST_JOBS / BLOCK) * BLOCK);
  return range(Math.ceil((to - from) / size)).map((i) => ({
    firstTrial: from + i * size,
    trials: Math.min(size, to - from - i * size),
  }));
}
