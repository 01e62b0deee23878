// Where a rate of return or a payback time does not exist.
import { warning, type Note, type ProblemCode } from "../common/problems.ts";
import { plural, withCommas } from "../common/words.ts";
import type { Summary } from "../sampling/summary.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import type { Summaries } from "./catalogue.ts";

/** The rate that `irr` is to be set beside: the real discount rate with inflation put in. */
export const nominalRateOf = ({ costs, finance }: Scenario): Uncertain =>
  sum(product(sum(1, costs.discountRate ?? 0), sum(1, finance?.inflation ?? 0)), -1);

export const nominalDiscountRate = (scenario: Scenario): number => expectation(nominalRateOf(scenario));

export function returnNotes(scenario: Scenario, results: Summaries): Note[] {
  const { trials } = scenario.simulation;
  const among = ({ endless, trials: kept }: Summary) =>
    kept ? `In ${withCommas(String(endless))} of ${plural(trials, "trial")} the` : "The";
  const notes: Note[] = [];
  const note = (code: ProblemCode, message: string, remedy: string) =>
    notes.push(warning({ code, input: "finance", message, remedy }));

  const { payback } = results;
  if (payback?.worst === Infinity)
    note(
      "never-repays",
      `${among(payback)} project never repays its capital, and so has no \`payback\`.`,
      "Such trials rank as the worst. Go by `npv`, which every trial has.",
    );
  for (const name of ["irr", ...(scenario.finance?.debt ? ["equity_irr" as const] : [])] as const) {
    const summary = results[name];
    if (!summary || Number.isFinite(summary.best - summary.worst)) continue;
    const why = summary.worst === -Infinity ? "never repay the outlay" : "gain";
    note(
      "no-return",
      `${among(summary)} flows ${why} at any rate, so there is no \`${name}\`.`,
      "Go by `npv`. In the P-values, a trial that loses at every rate counts as the worst, and one that gains at every rate as the best.",
    );
  }
  return notes;
}
