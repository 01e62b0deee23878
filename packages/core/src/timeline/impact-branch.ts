// `impact` in the tree of results.
import { figureNodes, lackOf, type Branch, type ResultNode } from "../results/tree.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { timelineLack } from "./branches.ts";
import { culpritsOf, IMPACT_FIGURES, type Culprit, type Impact, type ImpactFigure, type Impacts } from "./impact.ts";

const RANK_HELP =
  "1 for the highest mean total among the components and tasks, or for a mode among the modes and tasks.";

/** `found` is absent until the scenario has been run. */
export function impactFigures(scenario: Scenario, found?: Impact): ResultNode[] {
  const lackFor = (figure: ImpactFigure) => timelineLack(scenario) ?? lackOf(scenario, IMPACT_FIGURES[figure].needs);
  return [
    ...figureNodes(IMPACT_FIGURES, (figure) => ({
      sampled: true,
      lack: lackFor(figure),
      value: () => found?.[figure],
    })),
    { name: "rank", help: RANK_HELP, unit: "", lack: lackFor("total"), value: () => found?.rank },
  ];
}

export function impactBranch(scenario: Scenario, impacts?: Impacts): Branch {
  const modesOf = ({ kind, name, ids }: Culprit): ResultNode[] =>
    scenario.modes
      .filter(({ id }) => kind === "component" && ids.includes(id) && id !== `components.${name}`)
      .map((mode) => ({
        name: mode.name,
        parts: () =>
          impactFigures(
            scenario,
            impacts?.byMode.find((one) => one.ids[0] === mode.id),
          ),
      }));
  const node = (culprit: Culprit, found?: Impact): ResultNode => ({
    name: culprit.name,
    warning:
      culprit.kind === "component" && scenario.tasks.some(({ name }) => name === culprit.name)
        ? {
            code: "name-clash",
            message: `This is the component \`${culprit.name}\`, and leaves out the task of that name.`,
            remedy: "Rename the task.",
          }
        : undefined,
    parts: () => [...impactFigures(scenario, found), ...modesOf(culprit)],
  });
  return {
    help: "What a component, mode or task really costs the farm's owner in a year, with its vessels and its waits.",
    lack: timelineLack(scenario),
    // Components come before tasks, so that a name that both have is the component's.
    parts: () =>
      impacts
        ? impacts.byComponent
            .toSorted((a, b) => +(a.kind === "task") - +(b.kind === "task"))
            .map((one) => node(one, one))
        : culpritsOf(scenario, "component").map((culprit) => node(culprit)),
  };
}
