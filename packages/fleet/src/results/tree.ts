// The whole tree of results. A new subject is one line here, or in the farm's list.
import { FARM_BRANCHES, RESULT_NAMES, sampledNodes, type Branch, type ResultNode, type ResultSource } from "@owt/core";
import { historyBranch } from "../history/branch.ts";
import type { FleetScenario } from "../scenario.ts";
import { studyBranch } from "../studies/branch.ts";
import type { FittedStudy } from "../studies/planned.ts";

export interface TreeSource extends ResultSource {
  scenario: FleetScenario;
  /** Absent until they have been fitted. */
  studies?: FittedStudy[];
}

const BRANCHES: Record<string, (source: TreeSource) => Branch> = {
  ...FARM_BRANCHES,
  history: ({ scenario }) => historyBranch(scenario.history),
  study: ({ scenario, studies }) => studyBranch(scenario.studies ?? [], studies),
};

/** The words that a result can start with. */
export const RESULT_ROOTS: readonly string[] = [...RESULT_NAMES, ...Object.keys(BRANCHES)];

export const resultTree = (source: TreeSource): ResultNode[] => [
  ...sampledNodes(source),
  ...Object.entries(BRANCHES).map(([name, branch]) => ({ name, ...branch(source) })),
];
