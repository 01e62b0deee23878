// Values that change from year to year of the horizon.
import { lengthOf, yearsOf, type Period } from "../common/calendar.ts";
import { inYear, isYearly, over, product, sum, withDraws, type Uncertain, type Yearly } from "./uncertain.ts";

/** A value for each year of a horizon. `year` counts from 0. */
export const yearlyValue = (horizon: number, valueIn: (year: number, period: Period) => Uncertain): Uncertain => ({
  kind: "yearly",
  horizon,
  years: yearsOf({ from: 0, to: horizon }).map((period, year) => valueIn(year, period)),
});

/** The same, but a plain value where the horizon has only one year. */
export function byYear(horizon: number, valueIn: (year: number, period: Period) => Uncertain): Uncertain {
  const value = yearlyValue(horizon, valueIn) as Yearly;
  return value.years.length === 1 ? value.years[0]! : value;
}

/** The mean over a period that starts on a whole year, in which each year weighs by its length. */
export function meanOver(value: Uncertain, period: Period): Uncertain {
  if (!isYearly(value)) return value;
  const years = yearsOf(period);
  const values = years.map(({ from }) => inYear(value, from));
  if (values.every((one) => one === values[0])) return values[0]!;
  return over(sum(...years.map((year, i) => product(lengthOf(year), values[i]!))), lengthOf(period));
}

/** Draws anew in each year what would be drawn once for a trial. */
export const drawnEachYear = (value: Uncertain, horizon: number): Uncertain =>
  yearlyValue(horizon, (year) =>
    withDraws(inYear(value, year), (draw) => ({ ...draw, each: "trial", stream: `${draw.stream} year ${year + 1}` })),
  );
