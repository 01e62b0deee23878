// A record as whole years of hours. Every year has 365 days, so 29 February is left out.
import { DAYS_IN_MONTH, HOURS_PER_YEAR, MS_PER_HOUR } from "../../common/calendar.ts";
import { range, total } from "../../common/numbers.ts";

/** Hours are counted from the start of year 0. A missing one is NaN. */
export interface Hourly {
  first: number;
  values: Float32Array;
}

/** A year is used if it has this share of its hours. */
const LEAST_COVERAGE = 0.9;
/** A straight line bridges a gap of up to this many hours, which takes in a record at six-hour steps. */
const BRIDGED_HOURS = 6;
const WEEK = 168;

/** The first hour of each month, and of the next year. */
export const MONTH_STARTS = range(13).map((month) => 24 * total(DAYS_IN_MONTH.slice(0, month)));

/** `times` ascend, but for summer time. */
export function hourlyMeans(samples: Float64Array, times: Float64Array): Hourly {
  let [day, dayStart] = [NaN, NaN];
  const hours = times.map((time) => {
    const hour = Math.floor(time / MS_PER_HOUR);
    if (Math.floor(hour / 24) !== day) {
      const date = new Date(time);
      const [month, dayOfMonth] = [date.getUTCMonth(), date.getUTCDate()];
      day = Math.floor(hour / 24);
      dayStart =
        dayOfMonth > DAYS_IN_MONTH[month]!
          ? NaN
          : date.getUTCFullYear() * HOURS_PER_YEAR + MONTH_STARTS[month]! + 24 * (dayOfMonth - 1);
    }
    return dayStart + hour - 24 * day;
  });
  const first = hours.find((hour) => !Number.isNaN(hour)) ?? 0;
  const length = (hours.findLast((hour) => !Number.isNaN(hour)) ?? 0) - first + 1;
  const [sums, counts] = [new Float64Array(length), new Float64Array(length)];
  hours.forEach((hour, i) => {
    if (!(hour >= first && hour < first + length)) return;
    sums[hour - first]! += samples[i]!;
    counts[hour - first]!++;
  });
  return { first, values: bridged(new Float32Array(sums.map((sum, i) => sum / counts[i]!))) };
}

function bridged(values: Float32Array): Float32Array {
  for (let last = 0, at = 1; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    for (let i = last + 1; i < at && at - last <= BRIDGED_HOURS; i++)
      values[i] = values[last]! + ((values[at]! - values[last]!) * (i - last)) / (at - last);
    last = at;
  }
  return values;
}

function coverage({ first, values }: Hourly, start: number): number {
  let known = 0;
  for (let i = Math.max(0, start - first); i < Math.min(values.length, start - first + HOURS_PER_YEAR); i++)
    known += +!Number.isNaN(values[i]);
  return known / HOURS_PER_YEAR;
}

/** The first hour of each year that all the records cover: calendar years, unless years from the first hour are more. */
export function wholeYears(...records: Hourly[]): number[] {
  const [first, end] = [
    Math.max(...records.map((one) => one.first)),
    Math.min(...records.map((one) => one.first + one.values.length)),
  ];
  const from = (origin: number) =>
    range(Math.max(0, Math.ceil((end - origin) / HOURS_PER_YEAR)))
      .map((year) => origin + year * HOURS_PER_YEAR)
      .filter((start) => records.every((record) => coverage(record, start) >= LEAST_COVERAGE));
  const [calendar, running] = [from(first - (first % HOURS_PER_YEAR)), from(first)];
  return running.length > calendar.length ? running : calendar;
}

/** The years end to end, each from January. A gap takes the same hour of the nearest week that has it. */
export function yearsFrom({ first, values }: Hourly, starts: number[]): { values: Float32Array; filled: number } {
  const years = new Float32Array(starts.length * HOURS_PER_YEAR);
  const at = (hour: number) => values[hour - first] ?? NaN;
  let filled = 0;
  starts.forEach((start, year) => {
    for (let hour = start; hour < start + HOURS_PER_YEAR; hour++) {
      let value = at(hour);
      filled += +Number.isNaN(value);
      // Where every week lacks that hour, the search goes on hour by hour.
      for (let i = 1; Number.isNaN(value); i++) {
        const step = i <= 8 ? i * WEEK : i - 8;
        value = Number.isNaN(at(hour - step)) ? at(hour + step) : at(hour - step);
      }
      years[year * HOURS_PER_YEAR + (hour % HOURS_PER_YEAR)] = value;
    }
  });
  return { values: years, filled };
}

/** Visits the stretch that a month has in each year. */
export function eachStretch(length: number, month: number, visit: (from: number, to: number) => void): void {
  for (let year = 0; year < length; year += HOURS_PER_YEAR)
    visit(year + MONTH_STARTS[month]!, year + MONTH_STARTS[month + 1]!);
}

/** The calendar years of which a month or more of record lies outside the years used, and all such hours. */
export function leftOut({ first, values }: Hourly, starts: number[]): { years: number[]; hours: number } {
  const unused = values.slice();
  for (const start of starts) unused.fill(NaN, Math.max(0, start - first), start - first + HOURS_PER_YEAR);
  const years = range(Math.ceil(values.length / HOURS_PER_YEAR) + 1).map((i) => Math.floor(first / HOURS_PER_YEAR) + i);
  const shares = years.map((year) => coverage({ first, values: unused }, year * HOURS_PER_YEAR));
  return { years: years.filter((_, i) => shares[i]! >= 1 / 12), hours: total(shares) * HOURS_PER_YEAR };
}
