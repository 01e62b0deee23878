// The farm's part of the tree of results: each root, and the subject that declares what lies under it.
import { yearsOf, type Period } from "../common/calendar.ts";
import { InputError } from "../common/problems.ts";
import { needsOf, resultNodes, type Summaries } from "../results/catalogue.ts";
import { lackOf, type Branch, type Figure, type ResultNode } from "../results/tree.ts";
import { criticalityBranch, riskBranch } from "../risk/branches.ts";
import { scaledSummary } from "../sampling/summary.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { availabilityParts, backlogBranch, downtimeParts, vesselsBranch } from "../timeline/branches.ts";
import { impactBranch } from "../timeline/impact-branch.ts";
import type { Run } from "./run.ts";
import type { Simulated } from "./simulate.ts";

/** What the tree reads from. Until there is a run, paths can only be checked. */
export interface ResultSource {
  scenario: Scenario;
  run?: Simulated & Partial<Pick<Run, "years" | "firstYears">>;
  /** The results of a part of the horizon. Asking for one that has not been worked out has that done. */
  period?(period: Period): Summaries | undefined;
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
  impact: ({ scenario, run }) => impactBranch(scenario, run?.impacts),
  risk: ({ scenario, run }) => riskBranch(scenario, run !== undefined),
  vessels: ({ scenario, run }) => vesselsBranch(scenario, run?.timeline),
  backlog: ({ scenario, run }) => backlogBranch(scenario, run?.timeline),
  year: (source) => ({
    help: "One year of the horizon by itself, as in `year[3].downtime`.",
    ...periodsBranch(
      source,
      (year) => year - 1,
      source.run?.years?.map((results, i) => [i + 1, results]),
    ),
  }),
  first_years: (source) => ({
    help: "The mean of the horizon's first years, as in `first_years[10].aep.p90`.",
    ...periodsBranch(
      source,
      () => 0,
      source.run?.firstYears?.map(({ years, results }) => [years, results]),
    ),
  }),
};

/** Periods that are named by the year that they end with. `listed` are those that a run shows unasked. */
function periodsBranch(
  { scenario, period }: ResultSource,
  startOf: (year: number) => number,
  listed: [year: number, results: Summaries][] = [],
): Branch {
  const horizon = wholeHorizon(scenario);
  const last = yearsOf(horizon).length;
  return {
    indexed: true,
    parts: () =>
      listed.map(([year, results]) => ({ name: `${year}`, parts: () => resultNodes(scenario, results, "years") })),
    find(name) {
      const year = Number(name);
      if (Number.isInteger(year) && year >= 1 && year <= last) {
        const during = { from: startOf(year), to: Math.min(year, horizon.to) };
        return { name, parts: () => resultNodes(scenario, period?.(during), "years") };
      }
      throw new InputError({
        code: "out-of-range",
        message: `The years of the horizon run from 1 to ${last}.`,
        remedy: "Choose one of them, or lengthen `simulation.horizon`.",
      });
    },
  };
}
