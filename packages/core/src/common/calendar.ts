import { SLACK } from "./numbers.ts";

export const HOURS_PER_YEAR = 8760;
export const MS_PER_HOUR = 3_600_000;

export const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
] as const;

export const DAYS_IN_MONTH: readonly number[] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** A stretch of the farm's life, in years from the start of the simulation. */
export interface Period {
  from: number;
  to: number;
}

/** The period cut at each whole year. */
export function yearsOf({ from, to }: Period): Period[] {
  const years: Period[] = [];
  for (let year = Math.floor(from); year < to - SLACK; year++) {
    years.push({ from: Math.max(from, year), to: Math.min(to, year + 1) });
  }
  return years;
}

export const lengthOf = ({ from, to }: Period): number => to - from;
