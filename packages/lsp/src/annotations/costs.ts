// Beside `costs`: the cost of energy and its P90, or what it still needs.
import { missingInputs, needsOf, percentile } from "@owt/core";
import { FAILURES_ONLY, isFailuresOnly, varies } from "@owt/report";
import { blocksAt, joined, scaleOf, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const costs: Annotator = (sheet) => blocksAt(sheet, "costs").map(({ at }) => ({ at, ...costOfEnergy(sheet) }));

function costOfEnergy({ base, units }: Sheet): Omit<Annotation, "at"> {
  const { lcoe } = base.results;
  if (!lcoe) {
    const missing = missingInputs(base.scenario, needsOf(base.scenario, "lcoe"));
    return {
      text: `LCOE needs ${missing.map((input) => input.replace(/ \(.*/, "")).join(", ")}`,
      note: `For the cost of energy, add ${missing.join("; ")}.`,
    };
  }
  const scale = scaleOf(base, "lcoe", units);
  const partial = varies(lcoe) && isFailuresOnly(base, "lcoe");
  return {
    text: joined(
      `LCOE ${scale.amount(lcoe.mean)}`,
      `P90 ${scale.show(percentile(lcoe, 90))}${partial ? " (failures only)" : ""}`,
    ),
    note: `The cost of energy. P90 is what 90 % of trials meet or beat.${partial ? ` ${FAILURES_ONLY}` : ""}`,
  };
}
