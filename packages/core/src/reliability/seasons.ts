// The months in which the stops of a seasonal mode lie, and so the wind that they lose.
import { LruCache, oncePer } from "../common/cache.ts";
import { DAYS_IN_MONTH, HOURS_PER_YEAR, monthsPassed } from "../common/calendar.ts";
import { average, range, total } from "../common/numbers.ts";
import { monthlyGrossPowerKw } from "../energy/yield.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { FailureMode, Scenario } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { valuesOnLattice } from "../uncertainty/integrate.ts";
import { isFixed, product, type Uncertain } from "../uncertainty/uncertain.ts";
import { failuresOf, rateDuring, yearRound, type Failure } from "./failures.ts";

const MONTH_HOURS = DAYS_IN_MONTH.map((days) => 24 * days);
const STARTS = range(13).map((month) => total(MONTH_HOURS.slice(0, month)));
/** An uncertain stop is taken at this many equally likely lengths. */
const LENGTHS = 64;

const known = new LruCache<number[][]>(64);

/** For each month in which a stop of this length can begin, the share of it that lies in each month. */
export const stopsByMonth = (lengthHours: Uncertain): number[][] =>
  known.get([lengthHours], () => sharesByMonth(likelyLengths(lengthHours)));

function sharesByMonth(lengths: number[]): number[][] {
  return range(12).map((start) => {
    const hours = range(12).map((month) => total(lengths.map((length) => hoursWithin(month, start, length))));
    return hours.map((some, month) => (total(hours) > 0 ? some / total(hours) : Number(month === start)));
  });
}

function likelyLengths(hours: Uncertain): number[] {
  if (isFixed(hours)) return [hours];
  const sorted = Float64Array.from(valuesOnLattice(hours)).sort();
  const edge = (i: number) => Math.round((i * sorted.length) / LENGTHS);
  return range(LENGTHS).map((i) => average(sorted.subarray(edge(i), edge(i + 1))));
}

/** The mean hours in `month` of a stop that begins at any moment of the month `start`. */
function hoursWithin(month: number, start: number, length: number): number {
  const [wholeYears, rest] = [Math.floor(length / HOURS_PER_YEAR), length % HOURS_PER_YEAR];
  // The hours of that month which have passed by a time, summed over all times up to `time`, in this year and the next.
  const ramp = (hours: number) => Math.max(hours, 0) ** 2 / 2;
  const passed = (time: number) =>
    total([time, time - HOURS_PER_YEAR].map((t) => ramp(t - STARTS[month]!) - ramp(t - STARTS[month + 1]!)));
  const meanAfter = (hours: number) =>
    (passed(STARTS[start + 1]! + hours) - passed(STARTS[start]! + hours)) / MONTH_HOURS[start]!;
  return wholeYears * MONTH_HOURS[month]! + Math.max(meanAfter(rest) - meanAfter(0), 0);
}

/** Each month's share of all the hours for which a seasonal mode stops the turbines. `starts` are its failures' months. */
function stoppedShares(failure: Failure, starts = failure.mode.seasonal!): number[] {
  const stops = stopsByMonth(failure.lengthHours);
  return range(12).map((month) => total(starts.map((share, start) => share * stops[start]![month]!)));
}

const meanPowers = oncePer((scenario: Scenario) => monthlyGrossPowerKw(scenario, "power_curve")?.map(expectation));

/** The energy that an hour of this failure's stop loses, against the horizon's average hour. */
export function windiness(scenario: Scenario, failure: Failure): number {
  const powers = failure.mode.seasonal && meanPowers(scenario);
  if (!powers || powers.every((power) => power === powers[0])) return 1;
  const { horizonYears } = scenario.simulation;
  const passed = monthsPassed((horizonYears % 1) * HOURS_PER_YEAR);
  const inHorizon = (shares: number[]) =>
    shares.map((share, month) => share * (Math.floor(horizonYears) + passed[month]!));
  const meanBy = (weights: number[]) => total(weights.map((weight, month) => weight * powers[month]!)) / total(weights);
  const [starts, usual] = [inHorizon(failure.mode.seasonal!), meanBy(inHorizon(MONTH_HOURS))];
  return total(starts) > 0 && usual > 0 ? meanBy(stoppedShares(failure, starts)) / usual : 1;
}

/** The first month in which seasonal stops would on average take more hours than it has, and the mode that takes most. */
export function overfullMonth(scenario: Scenario): { month: number; mode: FailureMode } | undefined {
  const stops = failuresOf(scenario)
    .filter(({ mode }) => mode.seasonal)
    .map((failure) => {
      const hours = expectation(
        product(rateDuring(scenario, yearRound(failure), wholeHorizon(scenario)), failure.downtimeHours),
      );
      return { mode: failure.mode, hours: stoppedShares(failure).map((share) => share * hours) };
    });
  const month = MONTH_HOURS.findIndex((all, i) => total(stops.map(({ hours }) => hours[i]!)) > all);
  if (month < 0) return undefined;
  return { month, mode: stops.toSorted((a, b) => b.hours[month]! - a.hours[month]!)[0]!.mode };
}
