// Every variant and every keystroke asks again, so what has been worked out from a set of logs is kept.
import type { EventLog } from "../formats/logs/read-log.ts";
import type { TurbineTable } from "../formats/logs/turbine-table.ts";
import type { Scenario } from "../scenario.ts";
import type { FleetRecord } from "./fleet-record.ts";
import { historyOf, type History } from "./history.ts";
import { intervalsOf } from "./intervals.ts";
import type { HistoryOptions } from "./options.ts";
import { pricingOf } from "./pricing.ts";
import { checkGroupings, summarise, type HistorySummary } from "./summary.ts";

const MOST_KEPT = 8;
const kept = new WeakMap<object, Map<string, unknown>>();

function remembered<T>(owner: object, key: unknown[], compute: () => T): T {
  const known = kept.get(owner) ?? new Map<string, unknown>();
  kept.set(owner, known);
  const name = JSON.stringify(key);
  const value = known.has(name) ? (known.get(name) as T) : compute();
  known.delete(name);
  known.set(name, value);
  if (known.size > MOST_KEPT) known.delete(known.keys().next().value!);
  return value;
}

const serials = new WeakMap<object, number>();
let lastSerial = 0;
const serialOf = (item: object) => serials.get(item) ?? serials.set(item, ++lastSerial).get(item);

export const knownHistoryOf = (logs: EventLog[], table: TurbineTable | undefined, options: HistoryOptions): History =>
  remembered(logs[0]!, [logs.map(serialOf), table && serialOf(table), options], () => historyOf(logs, table, options));

export interface RecordOptions {
  by?: string[];
  firstInterval: "keep" | "drop";
}

/** `scenario` prices the failures. */
export function recordOf(
  history: History,
  scenario: Scenario | undefined,
  { by, firstInterval }: RecordOptions,
  updates: FleetRecord["updates"],
): FleetRecord {
  checkGroupings(history, by ?? []);
  let summary: HistorySummary | undefined;
  const priced = () => {
    const pricing = scenario ? pricingOf(scenario, history) : {};
    return remembered(history, [by, pricing, [...(pricing.repairCosts ?? [])]], () => summarise(history, by, pricing));
  };
  return {
    summary: () => (summary ??= priced()),
    intervals: () => remembered(history.turbines, [firstInterval], () => intervalsOf(history, firstInterval)),
    updates,
  };
}
