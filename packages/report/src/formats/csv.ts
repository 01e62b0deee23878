// One row for each figure of each case, under its path in the language. Scripts depend on the columns' names.
import { EXTREME_LCOE, isSkewed, percentile, RESULT_NAMES, RESULTS, type Summaries, type Summary } from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { exactFigures } from "./exact-figures.ts";
import { jsonUnit } from "./units.ts";
import { timelineSummaries } from "../timeline/data.ts";
import { csvOf, type Field } from "./csv-text.ts";

const PERCENTS = [10, 50, 75, 90, 99];
const STATISTICS = ["mean", "sd", "se", ...PERCENTS.map((percent) => `p${percent}`), "best", "worst"];

const statisticsOf = (summary: Summary) => [
  summary.mean,
  summary.sd,
  summary.se,
  ...PERCENTS.map((percent) => percentile(summary, percent)),
  summary.best,
  summary.worst,
];

export function runCsv({ outcomes, sweep }: Findings): string {
  const axes = sweep?.axes ?? [];
  const cases = [
    ...outcomes.map((outcome) => ({ keys: [outcome.variant ?? "", ...axes.map(() => "")], rows: rowsOf(outcome) })),
    ...(sweep?.points ?? []).map(({ at, outcome }) => ({
      keys: ["", ...axes.map(({ values }, axis) => values[at[axis]!]!.number ?? values[at[axis]!]!.label)],
      rows: [...sampledRows(outcome, outcome.results), ...skewRows(outcome)],
    })),
  ];
  const header = [
    "variant",
    ...axes.map(({ path, unit }) => (unit ? `${path} (${unit})` : path)),
    "result",
    "unit",
    ...STATISTICS,
  ];
  return csvOf([
    header,
    ...cases.flatMap(({ keys, rows }) => rows.map((row) => header.map((_, i) => [...keys, ...row][i]))),
  ]);
}

function sampledRows({ scenario }: Outcome, results: Summaries, prefix = ""): Field[][] {
  return RESULT_NAMES.flatMap((name) =>
    results[name]
      ? [[prefix + name, jsonUnit(RESULTS[name].unit, scenario.currency), ...statisticsOf(results[name])]]
      : [],
  );
}

const skewRows = (outcome: Outcome): Field[][] => (outcome.timeline ? [["skewed", "1", +isSkewed(outcome)]] : []);

function rowsOf(outcome: Outcome): Field[][] {
  const { extremeLcoe, scenario } = outcome;
  const single = [
    ...(extremeLcoe === undefined ? [] : [{ path: "extreme_lcoe", unit: EXTREME_LCOE.unit, value: extremeLcoe }]),
    ...exactFigures(outcome),
  ];
  return [
    ...sampledRows(outcome, outcome.results),
    ...skewRows(outcome),
    ...outcome.years.flatMap((results, year) => sampledRows(outcome, results, `year[${year + 1}].`)),
    ...timelineSummaries(outcome).map(([path, unit, summary]) => [
      path,
      jsonUnit(unit, scenario.currency),
      ...statisticsOf(summary),
    ]),
    ...single.map(({ path, unit, value }) => [path, jsonUnit(unit, scenario.currency), value]),
  ];
}

export function sensitivityCsv({ sensitivity, outcomes }: Findings): string {
  const { result, unit, base, swings, shares } = sensitivity!;
  const sources = [...new Set([...swings.map(({ input }) => input), ...shares.map(({ source }) => source)])];
  const rows = sources.map((input) => {
    const swing = swings.find((one) => one.input === input);
    const sides = [swing?.low, swing?.high].flatMap((side) => [
      side?.setting,
      side?.impossible ? undefined : side?.value,
    ]);
    return [
      input,
      result,
      jsonUnit(unit, outcomes[0]!.scenario.currency),
      base,
      ...sides,
      shares.find(({ source }) => source === input)?.share,
    ];
  });
  return csvOf([
    ["input", "result", "unit", "base", "low_setting", "low", "high_setting", "high", "variance_share"],
    ...rows,
  ]);
}
