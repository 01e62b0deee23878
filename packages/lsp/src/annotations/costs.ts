// Beside `costs`: the cost of energy and its P90, or what it still needs.
import { missingFor, percentile } from "@owt/core";
import { caveatsOf, resultScale } from "@owt/report";
import { blocksAt, joined, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const costs: Annotator = (sheet) => blocksAt(sheet, "costs").map(({ at }) => ({ at, ...costOfEnergy(sheet) }));

function costOfEnergy({ base, units }: Sheet): Omit<Annotation, "at"> {
  const { lcoe } = base.results;
  if (!lcoe) {
    const missing = missingFor(base.scenario, "lcoe");
    return {
      text: `LCOE needs ${missing.map((input) => input.replace(/ \(.*/, "")).join(", ")}`,
      note: `For the cost of energy, add ${missing.join("; ")}.`,
    };
  }
  const scale = resultScale(base, "lcoe", units);
  const caveats = caveatsOf([base], "lcoe");
  return {
    text: joined(
      `LCOE ${scale.amount(lcoe.mean)}`,
      [`P90 ${scale.show(percentile(lcoe, 90))}`, ...caveats.map(({ name }) => `(${name})`)].join(" "),
    ),
    note: ["The cost of energy. P90 is what 90 % of trials meet or beat.", ...caveats.map(({ text }) => text)].join(
      " ",
    ),
  };
}
