// The tree of results for programs, in one fixed set of units whatever the file is written in.
import {
  FAILURES_ONLY,
  givenNodes,
  percentile,
  scaledSummary,
  type Branch,
  type ResultNode,
  type Summary,
} from "@owt/core";
import { resultTree, type Outcome } from "@owt/fleet";

/** A share or a pure number has the unit `1`. */
export const jsonUnit = (held: string, currency = ""): string =>
  held === "%" || held === "" ? "1" : held.replace("¤", currency);

export const withUnit = (value: number, held: string, currency?: string): { value: number; unit: string } => ({
  value,
  unit: jsonUnit(held, currency),
});

export const treeOf = (outcome: Outcome): ResultNode[] =>
  resultTree({ scenario: outcome.scenario, run: outcome, studies: outcome.studies });

export const partsOf = (node: Branch): ResultNode[] => givenNodes(node.parts?.() ?? []);

/** A node's own value, if it has one. Programs get time in hours and years alone. */
export function readNode(node: Branch, { scenario }: Outcome): { value: number | Summary; unit: string } | undefined {
  const value = node.unit === undefined ? undefined : node.value?.();
  if (value === undefined) return undefined;
  if (node.unit === "d/yr") return { value: scaledSummary(value as Summary, 24), unit: "h/yr" };
  return { value, unit: jsonUnit(node.unitName ?? node.unit!, node.currency ?? scenario.currency) };
}

const PERCENTS = [1, 5, 10, 25, 50, 75, 90, 95, 99];

export function summaryJson(summary: Summary, unit: string): object {
  const { mean, sd, se, best, worst } = summary;
  const percentiles = PERCENTS.map((percent) => [`p${percent}`, percentile(summary, percent)]);
  return { unit, mean, sd, se, best, worst, ...Object.fromEntries(percentiles) };
}

/** A node's own value, with its unit and its caveats. An exact pure number stands bare. */
export function figureJson(node: Branch, outcome: Outcome): object | number | undefined {
  const { value, unit = "" } = readNode(node, outcome) ?? {};
  if (typeof value !== "object") return node.unit === "" || value === undefined ? value : { value, unit };
  const caveats = (node.caveats ?? []).filter((caveat) => caveat.applies(outcome)).map(({ name }) => name);
  return {
    ...summaryJson(value, unit),
    ...(caveats.includes(FAILURES_ONLY.name) && { spread: FAILURES_ONLY.name }),
    ...(caveats.length > 0 && { caveats }),
    ...(value.endless && { trials_with_no_value: value.endless }),
  };
}

/** Those of the nodes that have a value of their own, by name. */
export function figuresJson(nodes: ResultNode[], outcome: Outcome): Record<string, object | number> {
  const entries = givenNodes(nodes).map((node) => [node.name, figureJson(node, outcome)] as const);
  return Object.fromEntries(entries.filter((entry): entry is [string, object | number] => entry[1] !== undefined));
}
