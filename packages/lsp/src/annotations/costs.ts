// Beside `costs`: the cost of energy and its P90, or what it still needs.
import { caveatsOf, describeP90 } from "@owt/report";
import { blocksAt, joined, lacking, meanOf, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const costs: Annotator = (sheet) => blocksAt(sheet, "costs").map(({ at }) => ({ at, ...costOfEnergy(sheet) }));

function costOfEnergy({ base, units }: Sheet): Omit<Annotation, "at"> {
  const { lcoe } = base.results;
  if (!lcoe) return lacking(base, "lcoe", "LCOE");
  return {
    text: joined(`LCOE ${meanOf(base, "lcoe", units)}`, describeP90(base, "lcoe", units)),
    note: [
      "The cost of energy. P90 is what 90 % of trials meet or beat.",
      ...caveatsOf([base], "lcoe").map(({ text }) => text),
    ].join(" "),
  };
}
