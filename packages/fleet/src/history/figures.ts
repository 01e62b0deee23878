// The figures of some failures over the time in which they could have happened: rate, means and criticality (Ozturk ch. 5).
import { total } from "@owt/core";
import type { PowerLaw } from "../trends/power-law.ts";
import type { MeanCumulative } from "../trends/mean-cumulative.ts";
import type { TurbineHistory } from "./history.ts";
import type { Availability } from "./lost-time.ts";
import { poissonRate, type Rate } from "./rates.ts";
import type { Stop } from "./stops.ts";

/** A figure that cannot be known is absent. */
export interface HistoryFigures {
  name: string;
  count: number;
  /** The turbine-years observed, or the farm-years for a shared asset. */
  years: number;
  rate: Rate;
  /** Per year that a turbine was not standing. */
  runningRate?: number;
  /** The means of one failure, as logged. */
  downtimeHours?: number;
  cost?: number;
  /** Rate × downtime, in hours for a turbine and year. */
  dcn?: number;
  /** Rate × (cost + lost production), for a turbine and year. */
  ccn?: number;
  /** Of the whole fleet, or of a group of its turbines or of its time. */
  availability?: Availability;
  /** Of the whole fleet, a component or a mode, where the ages are known. */
  trend?: PowerLaw;
  meanCumulative?(): MeanCumulative;
}

/** What a scenario knows that a log may not. */
export interface Pricing {
  currency?: string;
  revenuePerHour?: number;
  repairCosts?: ReadonlyMap<string, number>;
}

/** What the figures of every group share, taken from the whole fleet. */
export interface Basis {
  pricing: Pricing;
  /** Whether the log gives downtimes, and whether it or the scenario gives a currency. */
  timed: boolean;
  priced: boolean;
  /** Each component's means, which stand in for those of a group in which no value was logged. */
  usual: Map<string, { hours?: number; cost?: number }>;
}

export function meanOf(stops: readonly Stop[], figure: "hours" | "cost"): number | undefined {
  let [sum, count] = [0, 0];
  for (const stop of stops) {
    const value = figure === "hours" ? stop.hours : stop.cost;
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  return count > 0 ? sum / count : undefined;
}

export interface Exposure {
  years: number;
  runningYears: number;
  /** The turbines that share each cost. */
  sharers?: number;
}

export const exposureOf = (turbines: readonly TurbineHistory[]): Exposure => ({
  years: total(turbines.map(({ years }) => years)),
  runningYears: total(turbines.map(({ runningYears }) => runningYears)),
});

/** `name` is that of the component, if the stops are of one. */
export function figuresOf(name: string, stops: Stop[], exposure: Exposure, basis: Basis): HistoryFigures {
  const { pricing, timed, priced, usual } = basis;
  const rate = poissonRate(stops.length, exposure.years);
  const [downtimeHours, cost] = [meanOf(stops, "hours"), meanOf(stops, "cost")];
  const hours = downtimeHours ?? usual.get(name)?.hours ?? NaN;
  const repair = (cost ?? usual.get(name)?.cost ?? pricing.repairCosts?.get(name) ?? NaN) / (exposure.sharers ?? 1);
  const lost = timed && pricing.revenuePerHour !== undefined ? hours * pricing.revenuePerHour : 0;
  const yearly = (each: number) => {
    if (stops.length === 0) return 0;
    return Number.isNaN(each) ? undefined : rate.value * each;
  };
  const runningRate = timed && exposure.runningYears > 0 ? stops.length / exposure.runningYears : undefined;
  const dcn = timed ? yearly(hours) : undefined;
  const ccn = priced ? yearly(repair + lost) : undefined;
  return { name, count: stops.length, years: exposure.years, rate, runningRate, downtimeHours, cost, dcn, ccn };
}

/** The criticality of a whole is the sum of that of its parts, where each of those is known. */
export function summedOver(parts: HistoryFigures[], whole: HistoryFigures): HistoryFigures {
  const sum = (key: "dcn" | "ccn") =>
    parts.every((part) => part[key] !== undefined) ? total(parts.map((part) => part[key]!)) : undefined;
  return parts.length === 0 ? whole : { ...whole, dcn: sum("dcn"), ccn: sum("ccn") };
}

/** The most critical first. */
export function ranked<T extends HistoryFigures>(rows: T[]): T[] {
  const key = (["ccn", "dcn"] as const).find((name) => rows.every((row) => row[name] !== undefined)) ?? "count";
  return rows.sort((a, b) => b[key]! - a[key]! || b.count - a.count || (a.name < b.name ? -1 : 1));
}
