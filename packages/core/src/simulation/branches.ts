// The farm's part of the tree of results: each root, and the subject that declares what lies under it.
import { yearsOf } from "../common/calendar.ts";
import { InputError } from "../common/problems.ts";
import { wholeHorizon } from "../reliability/failures.ts";
import { needsOf, resultNodes, type Summaries } from "../results/catalogue.ts";
import { lackOf, type Branch, type Figure, type ResultNode } from "../results/tree.ts";
import { criticalityBranch, riskBranch } from "../risk/branches.ts";
import { scaledSummary } from "../sampling/summary.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { availabilityParts, backlogBranch, downtimeParts, vesselsBranch } from "../timeline/branches.ts";
import type { Run } from "./run.ts";
import type { Simulated } from "./simulate.ts";

/** What the tree reads from. Until there is a run, paths can only be checked. */
export interface ResultSource {
  scenario: Scenario;
  run?: Simulated & Partial<Pick<Run, "years">>;
  /** One year's results, counted from 1. Asking for a year that has not been run has it run. */
  year?(year: number): Summaries | undefined;
}

export const EXTREME_LCOE: Figure = {
  label: "Extreme cost of energy",
  unit: "¤/MWh",
  help: "The cost of energy with the worst downtime and the worst repair cost together. It grows with the number of trials.",
};

/** The results that are split further. */
const PARTS: Partial<Record<string, (source: ResultSource) => ResultNode[]>> = {
  downtime: ({ scenario, run }) => downtimeParts(scenario, run?.timeline),
  availability: ({ scenario, run }) => availabilityParts(scenario, run?.timeline),
  capex: ({ scenario, run }) =>
    (scenario.costs.capexItems ?? []).map(({ name, share }) => ({
      name,
      unit: "¤",
      sampled: true,
      value: () => run && scaledSummary(run.results.capex!, share),
    })),
};

export const sampledNodes = (source: ResultSource): ResultNode[] =>
  resultNodes(source.scenario, source.run?.results).map((node) => ({
    ...node,
    parts: () => PARTS[node.name]?.(source) ?? [],
  }));

/** The roots beside the sampled results. */
export const FARM_BRANCHES: Record<string, (source: ResultSource) => Branch> = {
  extreme_lcoe: ({ scenario, run }) => ({
    ...EXTREME_LCOE,
    lack: lackOf(scenario, needsOf(scenario, "lcoe")),
    value: () => run?.extremeLcoe,
  }),
  criticality: ({ scenario, run }) => criticalityBranch(scenario, run !== undefined),
  risk: ({ scenario, run }) => riskBranch(scenario, run !== undefined),
  vessels: ({ scenario, run }) => vesselsBranch(scenario, run?.timeline),
  backlog: ({ scenario, run }) => backlogBranch(scenario, run?.timeline),
  year: yearBranch,
};

function yearBranch({ scenario, run, year }: ResultSource): Branch {
  const last = yearsOf(wholeHorizon(scenario)).length;
  return {
    help: "One year of the horizon by itself, as in `year[3].downtime`.",
    indexed: true,
    parts: () =>
      (run?.years ?? []).map((results, i) => ({ name: `${i + 1}`, parts: () => resultNodes(scenario, results) })),
    find(name) {
      const number = Number(name);
      if (Number.isInteger(number) && number >= 1 && number <= last)
        return { name, parts: () => resultNodes(scenario, year?.(number)) };
      throw new InputError({
        code: "out-of-range",
        message: `The years of the horizon run from 1 to ${last}.`,
        remedy: "Choose one of them, or lengthen `simulation.horizon`.",
      });
    },
  };
}
