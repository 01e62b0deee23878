// A formula of results that have been simulated already, worked out trial by trial.
import { BLOCK, withKernel } from "@owt/kernel-wasm";
import { average, deviation, distinct } from "../common/numbers.ts";
import type { Simulation } from "../scenario/scenario.ts";
import { ClosedForms } from "../uncertainty/closed-form.ts";
import { allTrials, Compiler } from "../uncertainty/program.ts";
import { isFixed, minus, operandsOf, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { Collector, KEPT_TRIALS } from "./collector.ts";
import { estimateOf } from "./estimate.ts";
import { fixedSummary, percentilesOf, summarise, withEstimate, type Summary } from "./summary.ts";

/** A result as a term of such a formula, with what is known of its mean. */
export function trialsOf(summary: Summary): Uncertain {
  const { trials: values, mean, se } = summary;
  if (!values) return mean;
  if (summary.isOfMeans) return { kind: "sampled", values };
  if (se === 0) return { kind: "sampled", values, mean };
  // What the result has beyond its effects was accounted for exactly.
  const effects = summary.effects ?? values;
  if (effects === values) return { kind: "sampled", values };
  const accounted = values.map((value, i) => value - effects[i]!);
  return { kind: "sampled", values, like: { kind: "sampled", values: accounted, mean: mean - average(effects) } };
}

/** Over the trials that were kept of every result in it. Its inputs are drawn as they were in those trials. */
export function summariseFormula(value: Uncertain, simulation: Simulation): Summary {
  if (isFixed(value)) return fixedSummary(value);
  const terms = sampledIn(value);
  const count = Math.min(simulation.trials, KEPT_TRIALS, ...terms.map(({ values }) => values.length));
  // Nothing tells how near the trials came to a limit in a formula.
  const form = new ClosedForms(undefined, true).of(value);
  const sample = (one: Random) => sampleFormula(one, simulation.seed, count);
  const plain = sample(value);
  if (form.standIn === value) return withEstimate(plain, { mean: form.mean, se: 0 });
  const rest = isFixed(form.standIn) ? undefined : sample(minus(value, form.standIn) as Random);
  const widening = Math.max(1, ...terms.map(wideningOf));
  return withEstimate(plain, estimateOf({ value, form, plain, rest, trials: count, widening }));
}

function sampleFormula(value: Random, seed: string, count: number): Summary {
  const collected = withKernel((workspace) => {
    const program = new Compiler(workspace, seed).compile([value]);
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

type Sampled = Extract<Random, { kind: "sampled" }>;

function sampledIn(value: Uncertain): Sampled[] {
  if (isFixed(value)) return [];
  return value.kind === "sampled" ? [value] : distinct(operandsOf(value).flatMap(sampledIn));
}

/** The spread of a result's effects over that of its trials. */
function wideningOf({ values, like }: Sampled): number {
  if (!like) return 1;
  const { values: accounted } = like as Sampled;
  return deviation(values.map((value, i) => value - accounted[i]!)) / deviation(values) || 1;
}
