// A history's figures as plain data: rates, fits, and criticality by any attribute (Ozturk ch. 5).
import { askFor, quoteAll } from "@owt/formats";
import { asName, groupBy, total } from "@owt/core";
import { alarmOf, tallied } from "./doubts.ts";
import { failuresIn, type History, type TurbineHistory } from "./history.ts";
import { UNMAPPED } from "./mapping.ts";
import { fitMoments, type Sample } from "./moment-fits.ts";
import { poissonRate, type Rate } from "./rates.ts";
import { showDay } from "./spans.ts";
import type { Stop } from "./stops.ts";

/** Of some failures, over the time in which they could have happened. A figure that cannot be known is absent. */
export interface HistoryFigures {
  name: string;
  count: number;
  /** The turbine-years observed. */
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
}

export interface ComponentHistory extends HistoryFigures {
  downtimes?: Sample;
  costs?: Sample;
}

/** The turbines with one value of an attribute, or the whole fleet's failures of one cause or effect. */
export interface HistoryGroup extends HistoryFigures {
  turbines: number;
  /** Those of the whole history, the most critical first. */
  components: HistoryFigures[];
}

export interface HistorySummary {
  /** The first and last day observed. */
  period: [from: string, to: string];
  turbines: number;
  years: number;
  runningYears?: number;
  currency?: string;
  account: History["account"];
  all: HistoryFigures;
  /** The most critical first. */
  components: ComponentHistory[];
  breakdowns: { by: string; groups: HistoryGroup[] }[];
  /** The commonest alarms among the failures that have no component. */
  unmapped: { text: string; count: number }[];
  /** Whether `ccn` has lost production in it, and the components whose cost in it is the scenario's. */
  pricing: { production: boolean; borrowed: string[] };
}

/** What a scenario knows that a log may not. */
export interface Pricing {
  currency?: string;
  revenuePerHour?: number;
  repairCosts?: ReadonlyMap<string, number>;
}

const MOST_UNMAPPED = 20;
const UNKNOWN = "unknown";

function meanOf(stops: readonly Stop[], figure: "hours" | "cost"): number | undefined {
  let [sum, count] = [0, 0];
  for (const stop of stops) {
    if (Number.isNaN(stop[figure])) continue;
    sum += stop[figure];
    count++;
  }
  return count > 0 ? sum / count : undefined;
}

type Exposure = Pick<TurbineHistory, "years" | "runningYears">;
const exposureOf = (turbines: readonly Exposure[]): Exposure => ({
  years: total(turbines.map(({ years }) => years)),
  runningYears: total(turbines.map(({ runningYears }) => runningYears)),
});

const byComponent = (stops: Stop[]) => groupBy(stops, ({ meaning }) => meaning.component);
const worstFirst = (rows: HistoryFigures[]) => {
  const key = (["ccn", "dcn"] as const).find((name) => rows.every((row) => row[name] !== undefined)) ?? "count";
  return (a: HistoryFigures, b: HistoryFigures) => b[key]! - a[key]! || b.count - a.count || (a.name < b.name ? -1 : 1);
};
const ranked = <T extends HistoryFigures>(rows: T[]) => rows.sort(worstFirst(rows));

/** `by` names attributes of the turbines, or `turbine`, `cause` or `effect`. By default, all that make a few groups. */
export function summarise(
  history: History,
  by: readonly string[] = usualGroupings(history),
  pricing: Pricing = {},
): HistorySummary {
  const { turbines, period, account } = history;
  const failures = failuresIn(turbines);
  const own = byComponent(failures);
  const fleet = exposureOf(turbines);
  const { years, runningYears: running } = fleet;
  const runningYears = running > 0 && meanOf(failures, "hours") !== undefined ? running : undefined;

  // A group in which no value was logged takes its component's over the whole fleet.
  const usual = new Map(
    [...own].map(([name, stops]) => [name, { hours: meanOf(stops, "hours"), cost: meanOf(stops, "cost") }]),
  );
  const figuresOf = (name: string, stops: Stop[], exposure: Exposure): HistoryFigures => {
    const [rate, downtimeHours, cost] = [
      poissonRate(stops.length, exposure.years),
      meanOf(stops, "hours"),
      meanOf(stops, "cost"),
    ];
    const hours = downtimeHours ?? usual.get(name)?.hours ?? NaN;
    const repair = cost ?? usual.get(name)?.cost ?? pricing.repairCosts?.get(name) ?? NaN;
    const yearly = (each: number) => (stops.length === 0 ? 0 : Number.isNaN(each) ? undefined : rate.value * each);
    const priced = history.currency !== undefined || pricing.currency !== undefined;
    const lost =
      pricing.revenuePerHour === undefined || runningYears === undefined ? 0 : hours * pricing.revenuePerHour;
    return {
      name,
      count: stops.length,
      years: exposure.years,
      rate,
      runningRate:
        runningYears !== undefined && exposure.runningYears > 0 ? stops.length / exposure.runningYears : undefined,
      downtimeHours,
      cost,
      dcn: runningYears === undefined ? undefined : yearly(hours),
      ccn: priced ? yearly(repair + lost) : undefined,
    };
  };
  const together = (name: string, stops: Stop[], exposure: Exposure, parts: HistoryFigures[]): HistoryFigures => {
    const whole = figuresOf("", stops, exposure);
    const sum = (key: "dcn" | "ccn") =>
      parts.length === 0
        ? whole[key]
        : parts.every((part) => part[key] !== undefined)
          ? total(parts.map((part) => part[key]!))
          : undefined;
    return { ...whole, name, dcn: sum("dcn"), ccn: sum("ccn") };
  };
  const groupOf = (name: string, members: readonly TurbineHistory[], stops: Stop[]): HistoryGroup => {
    const [exposure, split] = [exposureOf(members), byComponent(stops)];
    const components = ranked(
      history.components.map((component) => figuresOf(component, split.get(component) ?? [], exposure)),
    );
    return { ...together(name, stops, exposure, components), turbines: members.length, components };
  };
  const groupsBy = (name: string): HistoryGroup[] => {
    if (name !== "cause" && name !== "effect")
      return [...groupBy(turbines, levelReader(history, name))].map(([level, members]) =>
        groupOf(level, members, failuresIn(members)),
      );
    const levels = new Map<string, string>();
    const levelOf = (text: string) =>
      levels.get(text) ?? levels.set(text, asName(text.replace(/\s*\(\d+\)$/, "")) || UNKNOWN).get(text)!;
    return [...groupBy(failures, ({ meaning }) => levelOf(meaning.label[name]))].map(([level, stops]) =>
      groupOf(level, turbines, stops),
    );
  };

  const components = ranked(
    history.components.map((name): ComponentHistory => {
      const stops = own.get(name) ?? [];
      return {
        ...figuresOf(name, stops, fleet),
        downtimes: fitMoments(stops.map(({ hours }) => hours)),
        costs: fitMoments(stops.map(({ cost }) => cost)),
      };
    }),
  );
  return {
    period: [showDay(period.from), showDay(period.to - 1)],
    turbines: turbines.length,
    years,
    runningYears,
    currency: history.currency ?? pricing.currency,
    account,
    all: together("all", failures, fleet, components),
    components,
    breakdowns: by.map((name) => ({ by: name, groups: ranked(groupsBy(name)) })),
    unmapped: tallied(own.get(UNMAPPED) ?? [], alarmOf).slice(0, MOST_UNMAPPED),
    pricing: {
      production: pricing.revenuePerHour !== undefined && runningYears !== undefined,
      borrowed: components
        .filter(({ count, cost, ccn }) => count > 0 && cost === undefined && ccn !== undefined)
        .map(({ name }) => name),
    },
  };
}

/** Throws what `summarise` would, without the work. */
export function checkGroupings(history: History, by: readonly string[]): void {
  for (const name of by) if (name !== "cause" && name !== "effect") levelReader(history, name);
}

function levelReader({ attributes, pooled }: History, name: string): (turbine: TurbineHistory) => string {
  if (name === "turbine" && !pooled) return (turbine) => asName(turbine.name);
  const { values } =
    attributes.find((attribute) => attribute.name === name) ??
    askFor(
      "history.by",
      `The turbines have no attribute "${name}".`,
      `Group by ${quoteAll([...attributes.map((attribute) => attribute.name), ...(pooled ? [] : ["turbine"]), "cause", "effect"])}${attributes.length > 0 ? "" : ", or give `turbines` a table of attributes"}.`,
      "inconsistent",
    );
  return ({ row }) => String(values[row!] ?? UNKNOWN);
}

const FEW = 12;

function usualGroupings({ attributes, turbines }: History): string[] {
  const few = (values: unknown[], most: number) => {
    const { size } = new Set(values);
    return size > 1 && size <= most;
  };
  const failures = failuresIn(turbines);
  return [
    ...attributes
      .filter(
        ({ values }) =>
          values.some((value) => typeof value === "string") &&
          few(
            turbines.map(({ row }) => values[row!]),
            Math.min(FEW, turbines.length - 1),
          ),
      )
      .map(({ name }) => name),
    ...(["cause", "effect"] as const).filter((name) =>
      few(
        failures.map(({ meaning }) => meaning.label[name]),
        4 * FEW,
      ),
    ),
  ];
}
