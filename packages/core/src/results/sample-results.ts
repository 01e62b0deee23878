import { NEXT_TO_NOTHING } from "../common/numbers.ts";
import { InputError, type Note } from "../common/problems.ts";
import { Sampling } from "../sampling/sampling.ts";
import { asRatioOfMeans, type Summary } from "../sampling/summary.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { over, sum } from "../uncertainty/uncertain.ts";
import { missingFor, RESULT_NAMES, RESULTS, type ResultName, type Summaries } from "./catalogue.ts";
import { ledgerOf, type Ledger, type Operation } from "./ledger.ts";

/** Adds every result that the inputs allow to the sampling. What it gives can be called once that has run. */
export function sampleResults(sampling: Sampling, scenario: Scenario, operation: Operation): () => Summaries {
  const ledger = ledgerOf(scenario, operation);
  const names = RESULT_NAMES.filter((name) => missingFor(scenario, name).length === 0);
  const summaries = names.map((name) => sampleResult(sampling, ledger, name));
  return () => Object.fromEntries(names.map((name, i) => [name, summaries[i]!()]));
}

function sampleResult(sampling: Sampling, ledger: Ledger, name: ResultName): () => Summary {
  const { formula, better } = RESULTS[name];
  const value = formula(ledger);
  if (!Array.isArray(value)) {
    const summary = sampling.add(value, better);
    return () => checked(name, summary(), Number.isFinite);
  }
  // The tiny term turns a trial with neither cost nor energy from 0 / 0 into an infinite cost.
  const ratio = sampling.add(over(sum(value[0], NEXT_TO_NOTHING), value[1]), better);
  const [above, below] = [sampling.add(value[0], "lower"), sampling.add(value[1], "higher")];
  const { trials } = ledger.scenario.simulation;
  return () => checked(name, asRatioOfMeans(ratio(), above(), below(), trials), (found) => !Number.isNaN(found));
}

function checked(name: ResultName, summary: Summary, isSound: (value: number) => boolean): Summary {
  if (isSound(summary.mean + summary.sd)) return summary;
  throw new InputError({
    code: "out-of-range",
    message: `\`${name}\` is too large to compute, or undefined, in some trials.`,
    remedy: "Look for a huge input or a very wide distribution, and cap it with `min` or `max`.",
  });
}

/** What either engine gives. The upkeep of `operation` holds no tally. */
export interface EngineResults {
  results: Summaries;
  operation: Operation;
  notes: Note[];
}
