// A formula of results that have been simulated already, worked out trial by trial.
import { BLOCK, withKernel } from "@owt/kernel-wasm";
import type { Simulation } from "../scenario/scenario.ts";
import { allTrials, Compiler } from "../uncertainty/program.ts";
import { isFixed, operandsOf, type Uncertain } from "../uncertainty/uncertain.ts";
import { Collector, KEPT_TRIALS } from "./collector.ts";
import { fixedSummary, percentilesOf, summarise, type Summary } from "./summary.ts";

/** A result as a term of such a formula. */
export const trialsOf = ({ trials, mean }: Summary): Uncertain => (trials ? { kind: "sampled", values: trials } : mean);

/** Over the trials that were kept of every result in it. Its inputs are drawn as they were in those trials. */
export function summariseFormula(value: Uncertain, simulation: Simulation): Summary {
  if (isFixed(value)) return fixedSummary(value);
  const count = Math.min(simulation.trials, KEPT_TRIALS, keptOf(value));
  const collected = withKernel((workspace) => {
    const program = new Compiler(workspace, simulation.seed).compile([value]);
    const [collector, trials] = [new Collector(workspace, count), allTrials(workspace)];
    for (let firstTrial = 0; firstTrial < count; firstTrial += BLOCK) {
      const size = Math.min(BLOCK, count - firstTrial);
      program.run({ firstTrial, trials, size, ordinal: 0 });
      collector.add(program.outputs[0]!, size);
    }
    return [collector.finish()];
  });
  return summarise(collected, count, "higher", percentilesOf(collected, count, "higher"));
}

function keptOf(value: Uncertain): number {
  if (isFixed(value)) return Infinity;
  return value.kind === "sampled" ? value.values.length : Math.min(...operandsOf(value).map(keptOf));
}
