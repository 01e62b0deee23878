import { HISTORY_FIGURES, type DisplayUnits, type HistoryFigures, type Outcome, type Sample } from "@owt/fleet";
import type { ExactFigure } from "../formats/exact-figures.ts";
import { jsonUnit, withUnit } from "../formats/units.ts";
import type { Table } from "../tables/table.ts";
import {
  accountTable,
  describeFleet,
  fitsTable,
  groupComponentsTable,
  groupsTable,
  ratesTable,
  unmappedTable,
  updatesTable,
} from "./tables.ts";

const MOST_ROWS = 20;

/** For the terminal. `all` adds the finer tables. */
export function historyTables({ history }: Outcome, units: DisplayUnits, all: boolean): Table[] {
  if (!history) return [];
  const [summary, most] = [history.summary(), all ? Infinity : MOST_ROWS];
  const tables = [
    ratesTable(summary, units, most),
    updatesTable(history.updates, units),
    ...summary.breakdowns.flatMap((breakdown) => [
      groupsTable(breakdown, summary, units, most),
      all ? groupComponentsTable(breakdown, summary, units) : undefined,
    ]),
    ...(all ? [fitsTable(summary, "downtimes"), fitsTable(summary, "costs")] : []),
    unmappedTable(summary, most / 2),
    accountTable(summary),
  ];
  return tables.filter((table) => table !== undefined);
}

export const historySummaryLine = ({ history }: Outcome): string | undefined =>
  history && describeFleet(history.summary());

const knownFigures = (row: HistoryFigures) =>
  Object.entries(HISTORY_FIGURES).flatMap(([key, { unit, of }]) => {
    const value = of(row);
    return value === undefined ? [] : [{ key, unit, value }];
  });

export function historyJson({ history }: Outcome): object | null {
  if (!history) return null;
  const { period, turbines, currency, account, all, components, breakdowns, unmapped, pricing } = history.summary();
  const figures = (row: HistoryFigures) => ({
    name: row.name,
    ...Object.fromEntries(
      knownFigures(row).map(({ key, unit, value }) => [key, unit === "" ? value : withUnit(value, unit, currency)]),
    ),
  });
  const fitted = (sample: Sample | undefined, unit: string) =>
    sample
      ? {
          count: sample.count,
          unit: jsonUnit(unit, currency),
          mean: sample.mean,
          sd: sample.sd,
          largest: sample.high,
          fits: sample.fits,
        }
      : null;
  return {
    from: period[0],
    to: period[1],
    turbines,
    rows: { read: account.rows, failures: account.failures, dropped: account.dropped },
    all: figures(all),
    components: components.map((row) => ({
      ...figures(row),
      downtimes: fitted(row.downtimes, "h"),
      costs: fitted(row.costs, "¤"),
    })),
    by: Object.fromEntries(
      breakdowns.map(({ by, groups }) => [
        by,
        groups.map((group) => ({
          ...figures(group),
          turbines: group.turbines,
          components: group.components.map(figures),
        })),
      ]),
    ),
    ccn_includes_production: pricing.production,
    unmapped,
    updates: history.updates.map(({ component, prior, priorCov, count, expected, posterior, weight }) => ({
      component,
      prior: { unit: "/yr", mean: prior, sd: prior * priorCov },
      expected,
      count,
      posterior: { unit: "/yr", mean: posterior.value, low: posterior.low, high: posterior.high },
      weight,
    })),
  };
}

export function historyFigures({ history }: Outcome): ExactFigure[] {
  if (!history) return [];
  const { components, all, breakdowns, currency = "" } = history.summary();
  const under = (prefix: string, rows: HistoryFigures[]) =>
    rows.flatMap((row) =>
      knownFigures(row).map(({ key, unit, value }) => ({
        path: `${prefix}.${row.name}.${key}`,
        unit: unit.replace("¤", currency),
        value,
      })),
    );
  return [
    ...under("history", components.some(({ name }) => name === all.name) ? components : [...components, all]),
    ...breakdowns.flatMap(({ by, groups }) =>
      groups.flatMap((group) => [
        ...under(`history.${by}`, [group]),
        ...under(`history.${by}.${group.name}`, group.components),
      ]),
    ),
  ];
}
