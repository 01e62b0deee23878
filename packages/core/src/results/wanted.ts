import { InputError } from "../problems.ts";
import type { Scenario } from "../scenario.ts";
import type { Sampling } from "../simulation/sample.ts";
import type { Summaries } from "../simulation/simulate.ts";
import { RESULT_NAMES, RESULTS } from "./catalogue.ts";
import { ledgerOf, type Operation } from "./ledger.ts";
import { asRatioOfMeans } from "./summary.ts";

/** Asks for every result that the inputs allow. What it gives can be called once the sampling has run. */
export function wantResults(sampling: Sampling, scenario: Scenario, operation: Operation): () => Summaries {
  const ledger = ledgerOf(scenario, operation);
  const wanted = RESULT_NAMES.flatMap((name) =>
    ledger[name] === undefined ? [] : [[name, sampling.want(ledger[name], RESULTS[name].better)] as const],
  );
  const annualCost = sampling.want(ledger.annual_cost ?? 0, "lower");
  return () => {
    const results: Summaries = Object.fromEntries(wanted.map(([name, summary]) => [name, summary()]));
    if (results.lcoe)
      results.lcoe = asRatioOfMeans(results.lcoe, annualCost(), results.aep!, scenario.simulation.trials);
    checkFinite(results);
    return results;
  };
}

function checkFinite(results: Summaries): void {
  for (const [name, { mean, sd }] of Object.entries(results)) {
    if (name === "lcoe" ? !Number.isNaN(mean + sd) : Number.isFinite(mean + sd)) continue;
    throw new InputError({
      code: "out-of-range",
      message: `\`${name}\` is too large to compute, or undefined, in some trials.`,
      remedy: "Look for a huge input or a very wide distribution, and cap it with `min` or `max`.",
    });
  }
}
