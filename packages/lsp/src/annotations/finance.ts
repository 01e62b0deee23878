// Beside `finance`: the net present value and the rate of return, or what they still need. Beside `debt`: its cover.
import { nominalDiscountRate, percentile, RESULTS } from "@owt/core";
import { caveatsOf, describeP90, endlessNotes, percent, resultScale, varies } from "@owt/report";
import { blocksAt, joined, lacking, meanOf, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const finance: Annotator = (sheet) => [
  ...blocksAt(sheet, "finance").map(({ at }) => ({ at, ...returnsOf(sheet) })),
  ...blocksAt(sheet, "finance.debt").map(({ at }) => ({ at, ...loanOf(sheet) })),
];

function loanOf({ base, units }: Sheet): Omit<Annotation, "at"> {
  const { dscr, equity_irr: equity } = base.results;
  const caveats = caveatsOf([base], "dscr");
  return {
    text: joined(
      dscr && `lowest DSCR ${meanOf(base, "dscr", units)}`,
      // It is of the loan's worst year, and not "over" the life.
      dscr &&
        varies(dscr) &&
        [
          `P90 ${resultScale(base, "dscr", units).show(percentile(dscr, 90))}`,
          ...caveats.map(({ name }) => `(${name})`),
        ].join(" "),
      equity && `equity IRR ${meanOf(base, "equity_irr", units)}`,
    ),
    note: [RESULTS.dscr.help, ...endlessNotes(base, ["equity_irr"]), ...caveats.map(({ text }) => text)].join(" "),
  };
}

function returnsOf({ base, units }: Sheet): Omit<Annotation, "at"> {
  const { npv } = base.results;
  if (!npv) return lacking(base, "npv", "NPV");
  const hurdle = percent(nominalDiscountRate(base.scenario), 2);
  return {
    text: joined(
      `NPV ${meanOf(base, "npv", units)}`,
      varies(npv) && describeP90(base, "npv", units),
      `IRR ${meanOf(base, "irr", units)}`,
    ),
    note: [
      `Both are after tax and without the debt. The rate of return is nominal: set it against the nominal discount rate of ${hurdle}.`,
      ...endlessNotes(base, ["irr"]),
      ...caveatsOf([base], "npv").map(({ text }) => text),
    ].join(" "),
  };
}
