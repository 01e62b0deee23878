// One row for each figure of each case, under its path in the language. Scripts depend on the columns' names.
import { givenNodes, isSkewed, percentile, resultNodes, type ResultNode, type Summary } from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { csvOf, type Field } from "./csv-text.ts";
import { jsonUnit, partsOf, readNode, treeOf } from "./figures.ts";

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
    ...outcomes.map((outcome) => ({
      keys: [outcome.variant ?? "", ...axes.map(() => "")],
      rows: allRows(treeOf(outcome), outcome),
    })),
    ...(sweep?.points ?? []).map(({ at, outcome }) => ({
      keys: ["", ...axes.map(({ values }, axis) => values[at[axis]!]!.number ?? values[at[axis]!]!.label)],
      rows: ownRows(resultNodes(outcome.scenario, outcome.results), outcome),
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

function rowsOf(path: string, node: ResultNode, outcome: Outcome): Field[][] {
  const found = readNode(node, outcome);
  if (!found) return [];
  return [[path, found.unit, ...(typeof found.value === "number" ? [found.value] : statisticsOf(found.value))]];
}

function ownRows(roots: ResultNode[], outcome: Outcome): Field[][] {
  const rows = givenNodes(roots).flatMap((node) => rowsOf(node.name, node, outcome));
  return outcome.timeline ? [...rows, ["skewed", "1", +isSkewed(outcome)]] : rows;
}

/** The roots come first, and then what lies under each. */
function allRows(roots: ResultNode[], outcome: Outcome): Field[][] {
  const under = (path: string, node: ResultNode): Field[][] =>
    partsOf(node).flatMap((part) => {
      const index = /^\d+$/.test(part.name) ? part.name : `"${part.name}"`;
      const inner = node.indexed ? `${path}[${index}]` : `${path}.${part.name}`;
      return [...rowsOf(inner, part, outcome), ...under(inner, part)];
    });
  return [...ownRows(roots, outcome), ...givenNodes(roots).flatMap((root) => under(root.name, root))];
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
