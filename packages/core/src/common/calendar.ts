import { SLACK, total } from "./numbers.ts";

export const HOURS_PER_YEAR = 8760;
export const MS_PER_HOUR = 3_600_000;
export const MS_PER_DAY = 24 * MS_PER_HOUR;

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

/** How much of each month, from January, has passed by an hour of the year. */
export const monthsPassed = (hour: number): number[] =>
  DAYS_IN_MONTH.map((days, month) => Math.min(1, Math.max(0, (hour - 24 * firstDayOf(month)) / (24 * days))));

/** Both count from 0. */
export const firstDayOf = (month: number): number => total(DAYS_IN_MONTH.slice(0, month));

/** The years until an hour, where each month counts as its share of the year's failures. */
export function seasonalYears(shares: number[] | undefined, hour: number): number {
  if (!shares) return hour / HOURS_PER_YEAR;
  const passed = monthsPassed(hour % HOURS_PER_YEAR);
  return Math.floor(hour / HOURS_PER_YEAR) + total(shares.map((share, month) => share * passed[month]!));
}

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
