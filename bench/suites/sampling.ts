import { FailureSampler } from "../../packages/core/src/annual/failure-sampler.ts";
import type { Source } from "../../packages/core/src/annual/plan.ts";
import { allTrials } from "../../packages/core/src/uncertainty/program.ts";
import { BLOCK, withKernel } from "../../packages/kernel-wasm/src/index.ts";
import { fastest, python, row, times } from "../measure.ts";
import { PAPUA, sampleTwin } from "../twin.ts";

const BLOCKS = 1000;
const TRIALS = BLOCKS * BLOCK;

/** Through the sampler that `owt run` uses. */
function kernelTime(sources: Source[]): number {
  return withKernel((workspace) => {
    const [sampler, trials] = [new FailureSampler(workspace, "1", sources), allTrials(workspace)];
    return fastest(() => {
      for (let block = 0; block < BLOCKS; block++)
        sampler.sample({ firstTrial: block * BLOCK, trials, size: BLOCK, ordinal: 0 });
    }, 25);
  });
}

const each = (seconds: number) => `${((seconds / TRIALS) * 1e9).toFixed(1)} ns/trial`;

export default function sampling(): void {
  const sources = PAPUA.map(([mean, hours, money], i) => ({ stream: `mode ${i}`, mean, chances: 0, hours, money }));
  const kernel = kernelTime(sources);
  const totals = sampleTwin(8 * BLOCK);
  const twin = fastest(() => {
    for (let block = 0; block < BLOCKS; block += 8) sampleTwin(8 * BLOCK, totals);
  });
  const numpy = Number(python("poisson", String(TRIALS)));
  row("Eight Papua components, Poisson: kernel", each(kernel));
  row("  NumPy", each(numpy), times(numpy / kernel, "15"));
  row("  plain TypeScript twin", each(twin), times(twin / kernel, "4"));
}
