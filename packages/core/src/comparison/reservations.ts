// Where a verdict on money would be false, or would be misread.
import { SLACK, total } from "../common/numbers.ts";
import { inWords } from "../common/words.ts";
import type { ResultName } from "../results/catalogue.ts";
import { driftingInputs, drifts } from "../scenario/horizon.ts";
import { renewsTooLate } from "../scenario/tasks.ts";
import type { Run } from "../simulation/run.ts";
import { isSkewed } from "../timeline/warnings.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { differingAssumptions } from "./assumptions.ts";
import { compareResult, couldEarnAlike, haveOnePrice, isDecided, type Difference } from "./comparison.ts";
import { fingerprint } from "./fingerprint.ts";
import { levelPrice } from "./price.ts";

export interface Reservation {
  /** It leaves no verdict, or a verdict that is no choice to make, or one to read with care. */
  effect: "withholds" | "bars choice" | "qualifies";
  /** A few words, for a cell or a lens. */
  name: string;
  text: string;
}

interface Pair {
  first: Run;
  second: Run;
  measure: ResultName;
  difference: Difference;
  capexChange?: number;
  /** True where one of the two has a sounder measure, which the other lacks. */
  lacksBetter: boolean;
}

const withholds = (name: string, text: string): Reservation => ({ effect: "withholds", name, text });
const barsChoice = (name: string, text: string): Reservation => ({ effect: "bars choice", name, text });
const qualifies = (name: string, text: string): Reservation => ({ effect: "qualifies", name, text });

export const NO_MEASURE = withholds(
  "no measure of money",
  "A verdict on money needs, in both runs, the energy and either a price or a cost of energy.",
);

export const SKEWED_RUN = withholds(
  "skewed",
  "A run leaves work undone or miscounts a task, so a saving may not be real.",
);

export const twoCurrencies = (from: string, to: string): Reservation =>
  withholds("another currency", `Money in ${to} is not compared with money in ${from}.`);

/** The gravest first. Beside one that withholds the verdict, the milder have nothing to add. */
export function reservationsOn(pair: Pair): Reservation[] {
  const found = RULES.flatMap((rule) => rule(pair) ?? []);
  const grave = found.filter(({ effect }) => effect === "withholds");
  return grave.length > 0 ? grave : found;
}

type Rule = (pair: Pair) => Reservation | undefined;

const skewed: Rule = ({ first, second }) => ([first, second].some(isSkewed) ? SKEWED_RUN : undefined);

const infinite: Rule = ({ first, second, measure }) => {
  if ([first, second].every(({ results }) => Number.isFinite(results[measure]!.mean))) return undefined;
  return withholds("no energy", "A run produces no energy, so it has no finite cost of energy to compare.");
};

const otherRate: Rule = ({ first, second, measure }) => {
  const differing = differingAssumptions(first.scenario, second.scenario);
  const rate = (["charge rate", "discount rate"] as const).find((one) => differing.includes(one));
  if (!rate || measure === "opex_and_lost_revenue") return undefined;
  return withholds(`another ${rate}`, `The ${rate} differs, so the two runs cannot be compared on equal terms.`);
};

const unseenPrice: Rule = ({ first, second, measure }) => {
  if (measure !== "lcoe" || haveOnePrice(first.scenario, second.scenario)) return undefined;
  return withholds(
    "another price",
    "The price differs, which the cost of energy cannot see. With `finance` in both, the verdict is by net present value.",
  );
};

const unlikeEarnings: Rule = ({ first, second, measure }) => {
  if (measure !== "opex_and_lost_revenue" || couldEarnAlike(first, second)) return undefined;
  return withholds(
    "unlike earnings",
    "The two differ in price, wind, losses or size, and a farm that could earn less also loses less. With `capex` and `finance` in both, the verdict is by net present value.",
  );
};

/** A change of capital cost leaves the verdict standing only where it points the same way. */
const uncountedCapital: Rule = ({ first, second, measure, difference: { verdict }, capexChange }) => {
  if (measure !== "opex_and_lost_revenue") return undefined;
  const capexOf = ({ scenario }: Run) => expectation(scenario.costs.capex ?? 0);
  const change = capexChange ?? capexOf(second) - capexOf(first);
  if (change === 0 || verdict === (change < 0 ? "better" : "worse")) return undefined;
  return withholds(
    "capital not counted",
    "The capital cost differs, and opex and lost revenue leave it out. Give both a `discount_rate` and a `lifetime`.",
  );
};

const financeInOne: Rule = ({ first, second, measure, lacksBetter }) => {
  const finances = [first, second].flatMap(({ scenario }) => scenario.finance ?? []);
  if (finances.length === 1 && finances[0]!.decommissioning !== 0 && measure === "lcoe")
    return withholds("finance in only one", "Only one of the two has `finance`, and so pays for decommissioning.");
  if (!lacksBetter) return undefined;
  const lacked = [first, second].some(({ results }) => results.npv) ? "net present value" : "cost of energy";
  return barsChoice(`${lacked} in only one`, `Only one of the two has the inputs for a ${lacked}.`);
};

const otherAssumptions: Rule = ({ first, second, measure }) => {
  const differing = differingAssumptions(first.scenario, second.scenario);
  if (differing.length === 0) return undefined;
  const spreads = differing.includes("horizon") ? " Spreads over different horizons are not compared." : "";
  const isLonger = differing.includes("lifetime") && differing.every((one) => one === "lifetime" || one === "horizon");
  const advice =
    isLonger && measure === "npv"
      ? " If the life is yours to choose, go by the change in net present value, once each run pays for what its life needs."
      : "";
  return barsChoice(
    `another ${inWords(differing)}`,
    `The two do not assume the same ${inWords(differing)}, so this is no choice between like and like.${spreads}${advice}`,
  );
};

const isUneven = ({ scenario }: Run) => driftingInputs(scenario).length > 0;

const notDiscounted: Rule = ({ first, second, measure }) => {
  const isDiscounted = measure !== "opex_and_lost_revenue" && first.scenario.costs.discountRate !== undefined;
  if (isDiscounted || ![first, second].some(isUneven)) return undefined;
  return qualifies(
    "not discounted",
    "Costs change over the years and are not discounted here, so a late saving counts as much as an early one. Discounting takes `capex`, `discount_rate` and `lifetime`.",
  );
};

const partOfLife: Rule = ({ first, second, measure }) => {
  if (measure !== "lcoe") return undefined;
  // A charge rate names no life, but even with no interest the farm must run until the charges have repaid it.
  const isShort = ({ scenario: { simulation, costs } }: Run) =>
    simulation.horizonYears < expectation(costs.lifetimeYears ?? 1 / expectation(costs.chargeRatePerYear!)) - SLACK;
  if (![first, second].some((run) => isShort(run) && isUneven(run))) return undefined;
  return qualifies(
    "part of the life",
    "Only the first years of the life are simulated, and the later ones differ. Set `simulation.horizon` to the lifetime.",
  );
};

/** The cost of energy values a MWh at its cost, and the owner at its price. */
const earningsDisagree: Rule = ({ first, second, measure, difference }) => {
  if (measure !== "lcoe" || !isDecided(difference)) return undefined;
  if ([first, second].some(({ scenario }) => scenario.costs.pricePerMwh === undefined)) return undefined;
  // Each is set against the first's price, since the points of a sweep keep no years to weigh their own by.
  const price = levelPrice(first);
  const marginOf = (run: Run) => price - run.results.lcoe!.mean;
  const gain = marginOf(second) * second.levelAep - marginOf(first) * first.levelAep;
  const noise =
    difference.noise * second.levelAep + Math.abs(marginOf(first)) * compareResult(first, second, "aep").noise;
  if (Math.abs(gain) <= noise || gain > 0 === (difference.verdict === "better")) return undefined;
  return qualifies(
    gain > 0 ? "but earns more" : "but earns less",
    "At this price, the one with the lower cost of energy earns less in all, since the two sell different amounts. Add `finance` for a verdict by net present value.",
  );
};

const unseenTiming: Rule = ({ first, second, measure }) => {
  if (measure !== "lcoe" || !drifts(first.scenario.costs.pricePerMwh)) return undefined;
  if (compareResult(first, second, "aep").isUnchanged) return undefined;
  return qualifies(
    "price changes by year",
    "The price changes by year, and the cost of energy cannot see when energy is sold. Add `finance` for a verdict by net present value.",
  );
};

const unseenDebt: Rule = ({ first, second, measure }) => {
  const [a, b] = [first, second].map(({ scenario }) => fingerprint(scenario.finance?.debt));
  if (measure !== "npv" || a === b) return undefined;
  return qualifies(
    "debt not counted",
    "The debt differs, and the net present value leaves it out. See the return on equity.",
  );
};

const freeBoats: Rule = ({ first, second }) => {
  const [a, b] = [first, second].map(({ scenario }) =>
    total((scenario.logistics?.vessels ?? []).map(({ dayRate, count }) => (dayRate === 0 ? count : 0))),
  );
  if (a === b || !first.scenario.logistics || !second.scenario.logistics) return undefined;
  return qualifies(
    "boats are free",
    "The two differ in a number of boats that cost nothing by the day, which favours more of them. Give each vessel a `day_rate`.",
  );
};

const freeContract: Rule = ({ first, second }) => {
  const contracts = [first, second].map(({ scenario }) => scenario.contract);
  if (contracts.some((contract) => contract && contract.feePerYear !== 0)) return undefined;
  if (fingerprint(contracts[0]) === fingerprint(contracts[1])) return undefined;
  const costsOf = ({ scenario: { costs } }: Run) => fingerprint([costs.capex, costs.fixedOpexPerYear]);
  // A warranty may be paid for in the price of the turbines.
  if (costsOf(first) !== costsOf(second)) return undefined;
  return qualifies(
    "contract is free",
    "The two differ in a contract that has no `fee`, so its cover comes for nothing. The change is the most that the cover is worth.",
  );
};

/** It only counts against the loser, since a winner would win by more without it. */
const lateRenewal: Rule = ({ first, second, difference }) => {
  if (!isDecided(difference)) return undefined;
  const [loser, winner] = (difference.verdict === "better" ? [first, second] : [second, first]).map(({ scenario }) =>
    scenario.tasks.filter((task) => renewsTooLate(scenario, task)).map(({ id }) => id),
  );
  if (loser!.every((id) => winner!.includes(id))) return undefined;
  return qualifies(
    "late renewal",
    "A plan that does worse pays for a renewal just before the farm closes, which an owner would skip. It may be better than it looks.",
  );
};

const RULES: Rule[] = [
  ...[skewed, infinite, otherRate, unseenPrice, unlikeEarnings, uncountedCapital],
  ...[financeInOne, otherAssumptions],
  ...[earningsDisagree, notDiscounted, partOfLife, unseenTiming, unseenDebt],
  ...[freeBoats, freeContract, lateRenewal],
];
