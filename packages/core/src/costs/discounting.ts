import { lengthOf, yearsOf, type Period } from "../common/calendar.ts";
import type { Costs } from "../scenario/scenario.ts";
import {
  atLeast,
  atMost,
  inYear,
  isFixed,
  isYearly,
  minus,
  over,
  power,
  product,
  sum,
  type Uncertain,
} from "../uncertainty/uncertain.ts";
import { meanOver } from "../uncertainty/years.ts";

/** A draw clamped to zero would give 0 / 0. */
const LEAST_RATE = 1e-7;

/** The share of a capital sum that, paid each year, repays it over `years`. */
export function capitalRecoveryFactor(discountRate: Uncertain, years: Uncertain): Uncertain {
  return over(1, annuity(discountRate, years));
}

/** What one a year is worth at the start, if it is paid at each year's end for `years`. */
export function annuity(discountRate: Uncertain, years: Uncertain): Uncertain {
  if (discountRate === 0) return years;
  const rate = isFixed(discountRate) ? discountRate : atLeast(discountRate, LEAST_RATE);
  return over(minus(1, power(sum(1, rate), product(-1, years))), rate);
}

/** What one a year is worth at the start, for each of these periods in turn. Nothing counts past the lifetime. */
export function discountWeights({ discountRate = 0, lifetimeYears }: Costs, periods: Period[]): Uncertain[] {
  const until = [0, ...periods.map(({ to }) => annuity(discountRate, atMost(to, lifetimeYears!)))];
  return periods.map((_, i) => minus(until[i + 1]!, until[i]!));
}

/**
 * Gives the level amounts a year that are worth as much, over the lifetime, as some amounts by year. The life is taken
 * to start with the period, and its years after the period to repeat the period's average year.
 */
export function leveller(costs: Costs, period: Period): (value: Uncertain) => Uncertain {
  const years = yearsOf({ from: 0, to: lengthOf(period) });
  if (costs.discountRate === undefined || years.length === 1) return (value) => meanOver(value, period);
  const shares = discountWeights(costs, years).map((weight) => product(weight, costs.chargeRatePerYear!));
  const later = minus(1, sum(...shares));
  return (value) =>
    isYearly(value)
      ? sum(
          ...shares.map((share, i) => product(share, inYear(value, period.from + i))),
          product(later, meanOver(value, period)),
        )
      : value;
}
