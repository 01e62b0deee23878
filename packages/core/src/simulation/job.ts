// A job is a run of trials that needs nothing but its own description, so it can run on any thread.
import { BLOCK, withKernel } from "@owt/kernel-wasm";
import { FailureSampler } from "../annual/failure-sampler.ts";
import type { Source } from "../annual/plan.ts";
import { Collector, type Collected } from "../results/collector.ts";
import { allTrials, Compiler } from "../uncertainty/program.ts";
import { isFixed, variesByFailure, type Random } from "../uncertainty/uncertain.ts";
import { total } from "../numbers.ts";
import type { TimelinePlan } from "../timeline/plan.ts";
import { TimelineSampler } from "../timeline/sampler.ts";
import { expectation } from "../uncertainty/expectation.ts";
import type { Grid } from "../results/quantiles.ts";

export type Engine = { sources: Source[] } | { timeline: TimelinePlan };

export interface Job {
  seed: string;
  engine: Engine;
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

export const runHere: Runner = async (job) => runJob(job);

/** A rough figure for a present-day core, by which work is shared out. It must not depend on the machine. */
export function secondsPerTrial({ engine, outputs }: Pick<Job, "engine" | "outputs">): number {
  const nanoseconds =
    "sources" in engine
      ? engine.sources.map(
          ({ mean, hours, money }) =>
            (isFixed(mean) ? 1.5 : 100) +
            (variesByFailure(hours) || variesByFailure(money) ? 30 * expectation(mean) : 0),
        )
      : [
          20_000 + engine.timeline.horizonHours,
          ...engine.timeline.modes.map(({ mean }) => 130 * expectation(mean)),
          ...engine.timeline.tasks.map(
            ({ everyHours, workHours }) =>
              ((engine.timeline.turbines * engine.timeline.horizonHours) / expectation(everyHours)) *
              (100 + 5 * expectation(workHours)),
          ),
        ];
  return (total(nanoseconds) + 2 * outputs.length) / 1e9;
}

export function runJob(job: Job): Collected[] {
  return withKernel((workspace) => {
    const { seed, engine } = job;
    const sampler =
      "sources" in engine
        ? new FailureSampler(workspace, seed, engine.sources)
        : new TimelineSampler(workspace, seed, engine.timeline, Math.min(BLOCK, job.trials));
    const program = new Compiler(workspace, job.seed, sampler.tallies).compile(job.outputs);
    const collectors = job.outputs.map((_, i) => new Collector(workspace, job.grids ? 0 : job.trials, job.grids?.[i]));
    const trials = allTrials(workspace);
    for (let done = 0; done < job.trials; done += BLOCK) {
      const batch = { firstTrial: job.firstTrial + done, trials, size: Math.min(BLOCK, job.trials - done), ordinal: 0 };
      sampler.sample(batch);
      program.run(batch);
      collectors.forEach((collector, i) => collector.add(program.outputs[i]!, batch.size));
    }
    return collectors.map((collector, i) => collector.finish(job.ranks?.[i]));
  });
}
