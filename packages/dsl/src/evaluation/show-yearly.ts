import { distinct, expectation, isRandom, type Yearly } from "@owt/core";

/** Says in a line how a value changes by year: its first and last year, and any extreme between them. */
export function showYearly(value: Yearly, show: (amount: number) => string): string {
  const means = value.years.map(expectation);
  const prefix = isRandom(value) ? "mean " : "";
  const shown = means.map(show);
  if (shown.length > 1 && shown.every((text) => text === shown[0])) return `${prefix}${shown[0]} in every year`;
  const last = means.length - 1;
  const extremes = [Math.min(...means), Math.max(...means)].map((mean) => means.indexOf(mean));
  const between = extremes.filter((year) => shown[year] !== shown[0] && shown[year] !== shown[last]);
  const years = distinct([0, ...between, last]).sort((a, b) => a - b);
  return prefix + years.map((year) => `${shown[year]} in year ${year + 1}`).join(", ");
}
