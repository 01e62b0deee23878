// Where `failures = bernoulli` and `failures = expected` stray from what chance would give.
import { yearsOf } from "../common/calendar.ts";
import { average, ROUNDING, total } from "../common/numbers.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { FailureMode, Scenario } from "../scenario/scenario.ts";
import { clamped } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { ownedBy, product, variesByFailure, type Uncertain } from "../uncertainty/uncertain.ts";
import { meanOver } from "../uncertainty/years.ts";
import { failuresOf, rateDuring, type Failure } from "./failures.ts";

export interface ClippedRate {
  mode: FailureMode;
  /** The mean rate over the horizon, for one turbine, and what is left of it with no year above one failure. */
  written: number;
  counted: number;
}

/** The failures whose rate is above one a year in some trials, and has a mean that `bernoulli` accepts. */
export function clippedRates(scenario: Scenario): ClippedRate[] {
  const years = yearsOf(wholeHorizon(scenario));
  return failuresOf(scenario).flatMap((failure) => {
    const rates = years.map((year) => rateDuring(scenario, failure, year));
    const held = rates.map((rate) => clamped(rate, -Infinity, 1));
    if (held.every((rate, year) => rate === rates[year]) || rates.some((rate) => expectation(rate) > 1 + ROUNDING))
      return [];
    return { mode: failure.mode, written: average(rates.map(expectation)), counted: average(held.map(expectation)) };
  });
}

export interface Widening {
  /** The mode that adds most to it, and how often that fails in a trial. */
  mode: FailureMode;
  count: number;
  /** The standard deviation of a trial's total with `expected`, over that with `poisson`. */
  factor: number;
}

/**
 * With `expected`, one draw stands for all n failures of a trial, so its variance counts n² times. By chance it counts n
 * times, beside that of the count itself. Undefined unless the factor is above `notable`.
 */
export function widening(
  scenario: Scenario,
  amountOf: (failure: Failure) => Uncertain,
  notable: number,
): Widening | undefined {
  const horizon = wholeHorizon(scenario);
  const all = failuresOf(scenario).map((failure) => ({
    mode: failure.mode,
    count: expectation(rateDuring(scenario, failure, horizon)) * scenario.site.turbines * horizon.to,
    amount: meanOver(amountOf(failure), horizon),
  }));
  // No factor is above the root of the largest count, which spares most scenarios the integrals.
  if (!all.some(({ count, amount }) => count > notable ** 2 && variesByFailure(amount))) return undefined;

  const variances = all.map(({ mode, count, amount }) => {
    const square = expectation(product(amount, amount));
    // Two failures of one trial share only what is drawn for the whole trial.
    const paired = expectation(product(amount, ownedBy("another", amount)));
    const ofTrial = count ** 2 * (paired - expectation(amount) ** 2);
    return { mode, count, expected: ofTrial + count ** 2 * (square - paired), byChance: ofTrial + count * square };
  });
  const factor = Math.sqrt(total(variances.map((one) => one.expected)) / total(variances.map((one) => one.byChance)));
  const [most] = variances.toSorted((a, b) => b.expected - b.byChance - (a.expected - a.byChance));
  return factor > notable ? { mode: most!.mode, count: most!.count, factor } : undefined;
}
