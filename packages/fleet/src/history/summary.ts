// A history's figures as plain data: rates, fits, and criticality by any attribute (Ozturk ch. 5).
import { asName, groupBy, total } from "@owt/core";
import { askFor, quoteAll } from "@owt/formats";
import { failuresIn, type History, type TurbineHistory } from "./history.ts";
import { UNMAPPED } from "./mapping.ts";
import { fitMoments, type Sample } from "./moment-fits.ts";
import { poissonRate, type Rate } from "./rates.ts";
import { showDay } from "./spans.ts";
import { alarmOf, countByText, type Stop } from "./stops.ts";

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

/** What the figures of every group share, taken from the whole fleet. */
interface Basis {
  pricing: Pricing;
  /** Whether the log gives downtimes, and whether it or the scenario gives a currency. */
  timed: boolean;
  priced: boolean;
  /** Each component's means, which stand in for those of a group in which no value was logged. */
  usual: Map<string, { hours?: number; cost?: number }>;
}

function figuresOf(name: string, stops: Stop[], exposure: Exposure, basis: Basis): HistoryFigures {
  const { pricing, timed, priced, usual } = basis;
  const rate = poissonRate(stops.length, exposure.years);
  const [downtimeHours, cost] = [meanOf(stops, "hours"), meanOf(stops, "cost")];
  const hours = downtimeHours ?? usual.get(name)?.hours ?? NaN;
  const repair = cost ?? usual.get(name)?.cost ?? pricing.repairCosts?.get(name) ?? NaN;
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

/** The criticality of a whole is the sum of that of its components, where each of those is known. */
function summedOver(parts: HistoryFigures[], whole: HistoryFigures): HistoryFigures {
  const sum = (key: "dcn" | "ccn") =>
    parts.every((part) => part[key] !== undefined) ? total(parts.map((part) => part[key]!)) : undefined;
  return parts.length === 0 ? whole : { ...whole, dcn: sum("dcn"), ccn: sum("ccn") };
}

function groupsBy(history: History, name: string, basis: Basis): HistoryGroup[] {
  const { turbines } = history;
  const groupOf = (name: string, members: readonly TurbineHistory[], stops: Stop[]): HistoryGroup => {
    const [exposure, split] = [exposureOf(members), byComponent(stops)];
    const components = ranked(
      history.components.map((component) => figuresOf(component, split.get(component) ?? [], exposure, basis)),
    );
    return {
      ...summedOver(components, figuresOf("", stops, exposure, basis)),
      name,
      turbines: members.length,
      components,
    };
  };
  if (name !== "cause" && name !== "effect") {
    const groups = groupBy(turbines, levelReader(history, name));
    return [...groups].map(([level, members]) => groupOf(level, members, failuresIn(members)));
  }
  const levels = new Map<string, string>();
  const levelOf = (text: string) =>
    levels.get(text) ?? levels.set(text, asName(text.replace(/\s*\(\d+\)$/, "")) || UNKNOWN).get(text)!;
  const groups = groupBy(failuresIn(turbines), ({ meaning }) => levelOf(meaning.label[name]));
  return [...groups].map(([level, stops]) => groupOf(level, turbines, stops));
}

/** `by` names attributes of the turbines, or `turbine`, `cause` or `effect`. By default, all that make a few groups. */
export function summarise(history: History, by = usualGroupings(history), pricing: Pricing = {}): HistorySummary {
  const { turbines, period, account } = history;
  const failures = failuresIn(turbines);
  const own = byComponent(failures);
  const fleet = exposureOf(turbines);
  const currency = history.currency ?? pricing.currency;
  const timed = fleet.runningYears > 0 && meanOf(failures, "hours") !== undefined;
  const usual = new Map(
    [...own].map(([name, stops]) => [name, { hours: meanOf(stops, "hours"), cost: meanOf(stops, "cost") }]),
  );
  const basis = { pricing, timed, priced: currency !== undefined, usual };
  const components = ranked(
    history.components.map((name): ComponentHistory => {
      const stops = own.get(name) ?? [];
      const downtimes = fitMoments(stops.map(({ hours }) => hours));
      const costs = fitMoments(stops.map(({ cost }) => cost));
      return { ...figuresOf(name, stops, fleet, basis), downtimes, costs };
    }),
  );
  return {
    period: [showDay(period.from), showDay(period.to - 1)],
    turbines: turbines.length,
    years: fleet.years,
    runningYears: timed ? fleet.runningYears : undefined,
    currency,
    account,
    all: { ...summedOver(components, figuresOf("", failures, fleet, basis)), name: "all" },
    components,
    breakdowns: by.map((name) => ({ by: name, groups: ranked(groupsBy(history, name, basis)) })),
    unmapped: countByText(own.get(UNMAPPED) ?? [], alarmOf).slice(0, MOST_UNMAPPED),
    pricing: {
      production: pricing.revenuePerHour !== undefined && timed,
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

/** An attribute, or a cause or an effect, with more values than this is not grouped by unless the user asks. */
const MOST_GROUPS = { attribute: 12, label: 48 };

function usualGroupings({ attributes, turbines }: History): string[] {
  const makesGroups = <T>(items: T[], most: number, valueOf: (item: T) => unknown) => {
    const { size } = new Set(items.map(valueOf));
    return size > 1 && size <= most;
  };
  const most = Math.min(MOST_GROUPS.attribute, turbines.length - 1);
  const ofTurbines = attributes
    .filter(({ values }) => values.some((value) => typeof value === "string"))
    .filter(({ values }) => makesGroups(turbines, most, ({ row }) => values[row!]));
  const ofFailures = (["cause", "effect"] as const).filter((name) =>
    makesGroups(failuresIn(turbines), MOST_GROUPS.label, ({ meaning }) => meaning.label[name]),
  );
  return [...ofTurbines.map(({ name }) => name), ...ofFailures];
}
