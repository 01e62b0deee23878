import { atLeast, isFixed, minus, over, power, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";

/** A draw clamped to zero would give 0 / 0. */
const LEAST_RATE = 1e-7;

/** The share of a capital sum that, paid each year, repays it over `years`. */
export function capitalRecoveryFactor(discountRate: Uncertain, years: Uncertain): Uncertain {
  if (discountRate === 0) return over(1, years);

  const rate = isFixed(discountRate) ? discountRate : atLeast(discountRate, LEAST_RATE);
  return over(rate, minus(1, power(sum(1, rate), product(-1, years))));
}
