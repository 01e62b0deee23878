// The exact results in the tree: criticality and monthly risk.
import { MONTHS } from "../common/calendar.ts";
import { distinct } from "../common/numbers.ts";
import { figureNodes, lackOf, type Branch, type Lack, type ResultNode } from "../results/tree.ts";
import type { FailureMode, Scenario } from "../scenario/scenario.ts";
import { criticality, CRITICALITY_FIGURES, modesBy, type Grouping } from "./criticality.ts";
import { cappedRiskOf } from "./frequent.ts";
import { monthlyRisk, RISK_FIGURES, riskNeeds, type Risk } from "./monthly-risk.ts";

/** The figures of one component, mode, system or tag. `modes` are its members. */
export function criticalityFigures(
  scenario: Scenario,
  grouping: Grouping,
  name: string,
  modes: FailureMode[],
): ResultNode[] {
  const unscored: Lack | undefined = modes.every(({ rpn }) => rpn === undefined)
    ? ["`severity`, `occurrence` and `detection`", "Add all three to its modes."]
    : undefined;
  return figureNodes(CRITICALITY_FIGURES, (figure) => ({
    lack: figure.startsWith("rpn") ? unscored : lackOf(scenario, CRITICALITY_FIGURES[figure].needs),
    value: () => criticality(scenario, grouping).find((row) => row.name === name)?.[figure],
  }));
}

/** Once the scenario has been run, the dearest come first. Until then, the order is not worth working out. */
export function criticalityBranch(scenario: Scenario, isRun: boolean): Branch {
  const groupsBy = (grouping: Grouping) => {
    const members = modesBy(scenario, grouping);
    const names = isRun ? criticality(scenario, grouping).map(({ name }) => name) : [...members.keys()];
    return names.map((name) => group(grouping, name, members.get(name)!));
  };
  const group = (grouping: Grouping, name: string, modes: FailureMode[]): ResultNode => {
    const modeNodes = modes
      .filter((mode) => grouping === "component" && mode.id !== `components.${name}`)
      .map((mode) => ({
        name: mode.name,
        parts: () => criticalityFigures(scenario, "mode", `${name}.${mode.name}`, [mode]),
      }));
    const hidesTag = scenario.modes.some((mode) => mode.tags.includes(name) && !modes.includes(mode));
    return {
      name,
      warning: hidesTag
        ? {
            code: "name-clash",
            message: `This is the ${grouping} \`${name}\`, and leaves out the other modes with that tag.`,
            remedy: "Rename the tag.",
          }
        : undefined,
      parts: () => [...criticalityFigures(scenario, grouping, name, modes), ...modeNodes],
    };
  };
  return {
    help: "Exact figures of a component, mode, system or tag, for one turbine.",
    parts: () => (["component", "system", "tag"] as const).flatMap(groupsBy),
  };
}

export function riskBranch(scenario: Scenario, isRun: boolean): Branch {
  const names = () =>
    isRun
      ? monthlyRisk(scenario).map(({ name }) => name)
      : distinct(scenario.modes.flatMap(({ component, system }) => [component, system ?? []].flat()));
  const lack = lackOf(scenario, riskNeeds(scenario));
  const figuresOf = (name: string, risk: () => Risk) =>
    figureNodes(RISK_FIGURES, (figure) => ({
      lack: figure === "probability" ? undefined : lack,
      warning: figure === "cost" ? cappedRiskOf(scenario, name) : undefined,
      value: () => risk()[figure],
    }));
  const partsOf = (name: string): ResultNode[] => {
    const row = () => monthlyRisk(scenario).find((risk) => risk.name === name)!;
    const help = "1 for the highest risk among the components, or among the systems.";
    return [
      { name: "rank", help, unit: "", lack, warning: cappedRiskOf(scenario), value: () => row().rank },
      ...figuresOf(name, row),
      ...MONTHS.map((month, i) => ({ name: month, parts: () => figuresOf(name, () => row().months[i]!) })),
    ];
  };
  return {
    help: "The monthly risk of a component or system, for one turbine.",
    parts: () => names().map((name) => ({ name, parts: () => partsOf(name) })),
  };
}
