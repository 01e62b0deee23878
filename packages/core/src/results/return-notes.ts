// Where a rate of return or a payback time does not exist, or would mislead.
import { SLACK, Z95 } from "../common/numbers.ts";
import { warning, type Note, type ProblemCode } from "../common/problems.ts";
import { plural, withCommas } from "../common/words.ts";
import type { Summary } from "../sampling/summary.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { isFixed, product, sum } from "../uncertainty/uncertain.ts";
import type { Summaries } from "./catalogue.ts";

/** The rate that `irr` is to be set beside: the real discount rate with inflation put in. */
export const nominalDiscountRate = ({ costs, finance }: Scenario): number =>
  expectation(product(sum(1, costs.discountRate ?? 0), sum(1, finance?.inflation ?? 0))) - 1;

export function returnNotes(scenario: Scenario, results: Summaries): Note[] {
  const { trials } = scenario.simulation;
  const among = ({ endless, trials: kept }: Summary) =>
    kept ? `In ${withCommas(String(endless))} of ${plural(trials, "trial")} the` : "The";
  const notes: Note[] = [];
  const note = (code: ProblemCode, message: string, remedy: string) =>
    notes.push(warning({ code, input: "finance", message, remedy }));

  const { payback, npv, irr } = results;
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
      "A loss at every rate ranks as the worst, and a gain at every rate as the best. Go by `npv`.",
    );
  }
  const margin = irr && npv && irr.mean - nominalDiscountRate(scenario);
  if (
    margin &&
    Number.isFinite(margin) &&
    Math.abs(margin) > Math.max(SLACK, Z95 * irr.se) &&
    margin * npv!.mean < 0 &&
    isFixed(scenario.costs.discountRate!)
  )
    note(
      "no-return",
      `\`irr\` is ${margin > 0 ? "above" : "under"} the nominal discount rate although \`npv\` is ${margin > 0 ? "negative" : "positive"}: the flows change sign more than once, and have several rates of return.`,
      "Go by `npv`.",
    );
  return notes;
}
