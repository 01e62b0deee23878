import { historyFigures, type HistoryFigures, type Outcome, type Sample } from "@owt/fleet";
import { figuresJson, jsonUnit } from "./figures.ts";

export function historyJson(outcome: Outcome): object | null {
  const { history } = outcome;
  if (!history) return null;
  const { period, turbines, currency, account, all, components, breakdowns, unmapped, pricing } = history.summary();
  const figures = (row: HistoryFigures) => ({
    name: row.name,
    ...figuresJson(historyFigures(row, currency), outcome),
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
