// A job is a run of trials that needs nothing but its own description, so it can run on any thread.
import { BLOCK, withKernel } from "@owt/kernel-wasm";
import { FailureSampler } from "../annual/failure-sampler.ts";
import type { Source } from "../annual/plan.ts";
import { Collector, type Collected, type Grid } from "../results/collector.ts";
import { allTrials, Compiler } from "../uncertainty/program.ts";
import type { Random } from "../uncertainty/uncertain.ts";

export interface Job {
  seed: string;
  sources: Source[];
  outputs: Random[];
  /** One for each output, where its trials are to be counted and not kept. */
  grids?: Grid[];
  /** The first of a block. */
  firstTrial: number;
  trials: number;
}

export function runJob(job: Job): Collected[] {
  return withKernel((workspace) => {
    const sampler = new FailureSampler(workspace, job.seed, job.sources);
    const program = new Compiler(workspace, job.seed, sampler.tallies).compile(job.outputs);
    const collectors = job.outputs.map((_, i) => new Collector(workspace, job.trials, job.grids?.[i]));
    const trials = allTrials(workspace);
    for (let done = 0; done < job.trials; done += BLOCK) {
      const batch = { firstTrial: job.firstTrial + done, trials, size: Math.min(BLOCK, job.trials - done), ordinal: 0 };
      sampler.sample(batch);
      program.run(batch);
      collectors.forEach((collector, i) => collector.add(program.outputs[i]!, batch.size));
    }
    return collectors.map((collector) => collector.finish());
  });
}
