import { plural } from "@owt/core";
import type { Model } from "@owt/dsl";
import type { Outcome } from "@owt/fleet";
import { positionOf } from "../files/places.ts";
import { writtenBlocks } from "../language/schema-walk.ts";
import type { Annotator, Placed, Sheet } from "./annotation.ts";
import { components } from "./components.ts";
import { contract } from "./contract.ts";
import { costs } from "./costs.ts";
import { expects } from "./expects.ts";
import { fieldData } from "./field-data.ts";
import { finance } from "./finance.ts";
import { logistics } from "./logistics.ts";
import { summary } from "./summary.ts";
import { variants } from "./variants.ts";
import { wind } from "./wind.ts";

const ANNOTATORS: Annotator[] = [
  summary,
  wind,
  components,
  logistics,
  fieldData,
  costs,
  finance,
  contract,
  variants,
  expects,
];

/** `estimateTrials` is given where the outcomes are only a first estimate. */
export function annotate({ project, cases, units }: Model, outcomes: Outcome[], estimateTrials?: number): Placed[] {
  const document = project.documents.at(-1)!;
  const estimate = estimateTrials !== undefined;
  const sheet: Sheet = {
    document,
    blocks: writtenBlocks(document.statements),
    runs: cases.map((item, i) => ({ item, outcome: outcomes[i]! })),
    base: outcomes[0]!,
    units,
    estimate,
  };
  return ANNOTATORS.flatMap((annotator) => annotator(sheet))
    .filter(({ text }) => text !== "")
    .sort((a, b) => a.at - b.at)
    .map(({ at, ...annotation }) => ({
      ...annotation,
      position: positionOf(document.source, at),
      ...(estimate && {
        text: `≈ ${annotation.text} (estimate)`,
        note: `A first estimate, from ${plural(estimateTrials, "trial")}. The full run is under way.`,
      }),
    }));
}
