// Beside `contract`: the farm's fee, and the damages that the guarantee pays.
import { expectation, product, rounded, withinTerm } from "@owt/core";
import { scaleFor, styleOf } from "@owt/report";
import { blocksAt, joined, lacking, type Annotator } from "./annotation.ts";

export const contract: Annotator = (sheet) => {
  const { base, units } = sheet;
  const { contract: terms, simulation, currency } = base.scenario;
  if (!terms || currency === undefined) return [];
  const years = Math.min(terms.termYears ?? Infinity, simulation.horizonYears);
  // A result is a mean over the horizon, and a contract is judged by the years that it lasts.
  const inTerm = (mean: number) => {
    const yearly = (mean * simulation.horizonYears) / years;
    return scaleFor("¤/yr", [yearly], styleOf(base, units)).amount(yearly);
  };
  const { damages } = base.results;
  const text = joined(
    `fee ${inTerm(expectation(product(withinTerm(base.scenario), terms.feePerYear)))}`,
    terms.guarantee !== undefined &&
      (damages ? `damages ${inTerm(damages.mean)}` : lacking(base, "damages", "the guarantee").text),
  );
  const note = `For the whole farm, in a mean year of the ${rounded(years, 4)} yr of the term that are simulated.`;
  return blocksAt(sheet, "contract").map(({ at }) => ({ at, text, note }));
};
