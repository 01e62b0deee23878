// The exact results: criticality and monthly risk.
import { CRITICALITY_FIGURES, MONTHS, RISK_FIGURES, riskNeeds, type Grouping } from "@owt/core";
import type { Quantity } from "../../evaluation/values.ts";
import type { Figures } from "../figures.ts";
import { unique, type Walk } from "../walk.ts";

export function criticalityFigure(walk: Walk, figures: Figures): Quantity {
  const { modes } = walk.scenario;
  const groups: [Grouping, string[]][] = [
    ["component", unique(modes.map((mode) => mode.component))],
    ["system", unique(modes.map((mode) => mode.system))],
    ["tag", unique(modes.flatMap((mode) => mode.tags))],
  ];
  let name = walk.take(groups.flatMap(([, names]) => names));
  let [grouping] = groups.find(([, names]) => names.includes(name))!;
  if (
    grouping !== "tag" &&
    modes.some(({ component, system, tags }) => tags.includes(name) && ![component, system].includes(name))
  )
    walk.report.warn(
      "name-clash",
      walk.path.span,
      `This is the ${grouping} \`${name}\`, and leaves out the other modes with that tag.`,
      "Rename the tag.",
    );
  const modeNames = modes
    .filter((mode) => mode.component === name && mode.id !== `components.${name}`)
    .map((mode) => mode.name);
  const mode =
    walk.path.steps.length > 3 || !(walk.next && walk.next.text in CRITICALITY_FIGURES)
      ? walk.maybe(modeNames)
      : undefined;
  const members = modes.filter((one) =>
    mode ? one.id === `components.${name}.${mode}` : [one.component, one.system, ...one.tags].includes(name),
  );
  if (mode) [grouping, name] = ["mode", `${name}.${mode}`];
  const figure = walk.take(CRITICALITY_FIGURES);
  walk.need(CRITICALITY_FIGURES[figure].needs);
  if (figure.startsWith("rpn") && members.every(({ rpn }) => rpn === undefined)) {
    walk.report.fail(
      "missing-input",
      walk.path.span,
      `The RPN of \`${name}\` needs \`severity\`, \`occurrence\` and \`detection\`.`,
      "Add all three to its modes.",
    );
  }
  return walk.give(
    CRITICALITY_FIGURES[figure],
    figures.criticality(grouping)?.find((row) => row.name === name)?.[figure],
  );
}

export function riskFigure(walk: Walk, figures: Figures): Quantity {
  const name = walk.take(unique(walk.scenario.modes.flatMap((mode) => [mode.component, mode.system])));
  const row = figures.risk()?.find((risk) => risk.name === name);
  const month = walk.maybe(MONTHS);
  const figure = month
    ? walk.take(RISK_FIGURES)
    : walk.take({
        ...RISK_FIGURES,
        rank: { help: "1 for the highest risk among the components, or among the systems." },
      });
  if (figure !== "probability") walk.need(riskNeeds(walk.scenario));
  if (figure === "rank") return walk.give({ unit: "" }, row?.rank);
  return walk.give(RISK_FIGURES[figure], (month ? row?.months[MONTHS.indexOf(month)] : row)?.[figure]);
}
