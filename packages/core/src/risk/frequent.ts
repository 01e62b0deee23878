// Monthly risk counts one failure a month at most, so it understates a component that often fails twice in one.
import { oncePer } from "../common/cache.ts";
import { groupBy, rounded } from "../common/numbers.ts";
import type { Problem } from "../common/problems.ts";
import { failuresOf, rateDuring, yearRound } from "../reliability/failures.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { boundsOf, LIKELY_SCORE } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { exp, product, sum } from "../uncertainty/uncertain.ts";

export interface Undercounted {
  name: string;
  system?: string;
  ratePerYear: number;
  /** The share of its failures that are the first of their month. */
  counted: number;
}

/** A component that has less than this share of its failures counted is understated enough to matter. */
const ENOUGH_COUNTED = 0.9;

/** The most understated first. */
export const undercounted = oncePer((scenario: Scenario): Undercounted[] => {
  const components = [...groupBy(failuresOf(scenario), ({ mode }) => mode.component)].map(([name, failures]) => {
    const rate = sum(...failures.map((failure) => rateDuring(scenario, yearRound(failure), wholeHorizon(scenario))));
    const ratePerYear = expectation(rate);
    // The share that is missed is at most E[rate²] / (24 E[rate]), so a rate that is never high needs no integral.
    const isRare = ratePerYear === 0 || boundsOf(rate, LIKELY_SCORE)[1] < 24 * (1 - ENOUGH_COUNTED);
    const counted = isRare ? 1 : (1 - expectation(exp(product(rate, -1 / 12)))) / (ratePerYear / 12);
    return { name, system: failures[0]!.mode.system, ratePerYear, counted };
  });
  return components.filter(({ counted }) => counted < ENOUGH_COUNTED).sort((a, b) => a.counted - b.counted);
});

export function cappedRiskProblem({ name, ratePerYear, counted }: Undercounted): Problem {
  return {
    code: "capped-risk",
    input: `components.${name}`,
    message: `Monthly risk counts at most one failure a month, but \`${name}\` fails ${rounded(ratePerYear)} times a year, so its risk leaves out ${Math.round(100 * (1 - counted))} % of its failures and may rank too low.`,
    remedy: `Read \`criticality\`, which counts every failure.`,
  };
}

/** What to tell whoever reads the risk of a component or system. With no name, it is of the ranking as a whole. */
export function cappedRiskOf(scenario: Scenario, name?: string): Problem | undefined {
  const found = undercounted(scenario).find((one) => name === undefined || one.name === name || one.system === name);
  return found && cappedRiskProblem(found);
}
