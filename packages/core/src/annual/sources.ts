// The counts of failures that the annual engine draws: one for each mode in each year of a trial.
import { MAX_MEAN_COUNT } from "@owt/kernel-wasm";
import { lengthOf, yearsOf, type Period } from "../common/calendar.ts";
import { rounded, ROUNDING } from "../common/numbers.ts";
import { InputError } from "../common/problems.ts";
import { isCovered } from "../costs/contract.ts";
import { failuresOf, rateDuring, repairCost, type Failure } from "../reliability/failures.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { clamped } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { inYear, ownedBy, product, type Uncertain } from "../uncertainty/uncertain.ts";

/** One count that is drawn in each trial, and what each failure in it costs. */
export interface Source {
  stream: string;
  /** The sources of one account are added up together. */
  account: string;
  mean: Uncertain;
  /** The turbine-years of a binomial count; 0 for a Poisson count. */
  chances: number;
  hours: Uncertain;
  money: Uncertain;
}

export interface YearSource extends Source {
  failure: Failure;
}

/** For each year of the horizon. */
export function sourcesByYear(scenario: Scenario): YearSource[][] {
  const failures = failuresOf(scenario).flatMap((failure) => byLengthOfString(scenario, failure));
  return yearsOf(wholeHorizon(scenario)).map((year) => failures.map((failure) => sourceOf(scenario, failure, year)));
}

/** Where shared assets do not divide the farm evenly, the last stops fewer turbines than the rest. */
function byLengthOfString({ site: { turbines } }: Scenario, failure: Failure): Failure[] {
  const { sharedBy = 1 } = failure.mode;
  if (turbines % sharedBy === 0) return [failure];
  const assets = Math.ceil(turbines / sharedBy);
  const some = (id: string, count: number, stops: number): Failure => ({
    ...failure,
    id,
    ratePerYear: product(failure.ratePerYear, count / assets),
    downtimeHours: product(failure.downtimeHours, (stops * assets) / turbines),
  });
  return [some(failure.id, assets - 1, sharedBy), some(`${failure.id} last`, 1, turbines % sharedBy)];
}

function sourceOf(scenario: Scenario, failure: Failure, year: Period): YearSource {
  const counting = scenario.simulation.failures;
  const stream = year.from === 0 ? failure.id : `${failure.id} from year ${year.from}`;
  // With no count to draw, one draw stands for all the failures of a trial.
  const owner = counting === "expected" ? failure.id : stream;
  const exposure = scenario.site.turbines * lengthOf(year);
  const chances = counting === "bernoulli" ? Math.round(exposure) : 0;
  return {
    failure,
    stream,
    account: `year ${year.from + 1}${isCovered(scenario, failure.mode) ? ", covered" : ""}`,
    mean: clamped(product(rateDuring(scenario, failure, year), exposure), 0, chances || MAX_MEAN_COUNT),
    chances,
    hours: ownedBy(owner, failure.downtimeHours),
    money: ownedBy(owner, inYear(repairCost(failure), year.from)),
  };
}

/** Throws where a rate is more than the annual engine can count. */
export function checkRates(scenario: Scenario): void {
  const { site, simulation } = scenario;
  for (const failure of failuresOf(scenario)) {
    const { id, name } = failure.mode;
    const rateIn = (period: Period) => expectation(rateDuring(scenario, failure, period));
    const tooHigh = (rate: number) => rate > 1 + ROUNDING;
    const rate = simulation.failures === "bernoulli" && yearsOf(wholeHorizon(scenario)).map(rateIn).find(tooHigh);
    if (rate)
      throw new InputError({
        code: "out-of-range",
        input: `${id}.rate`,
        message: `${name} fails ${rounded(rate)} times a year, but \`failures = bernoulli\` allows one failure a year at most.`,
        remedy: "Use `failures = poisson`, or a rate of 1 /yr or less.",
      });
    if (!(rateIn(wholeHorizon(scenario)) * site.turbines * simulation.horizonYears <= MAX_MEAN_COUNT))
      throw new InputError({
        code: "too-large",
        input: `${id}.rate`,
        message: `${name} would fail more than ten million times in one trial.`,
        remedy: "Check the unit of its rate, or shorten the horizon.",
      });
  }
}
