import { plural } from "@owt/core";
import type { Model } from "@owt/dsl";
import { usedPath } from "@owt/dsl/editor";
import type { Outcome } from "@owt/fleet";
import { positionOf } from "../files/places.ts";
import { writtenBlocks } from "../language/schema-walk.ts";
import type { Annotator, Placed, Sheet } from "./annotation.ts";
import { components } from "./components.ts";
import { contract } from "./contract.ts";
import { costs } from "./costs.ts";
import { expects } from "./expects.ts";
import { finance } from "./finance.ts";
import { history } from "./history.ts";
import { logistics } from "./logistics.ts";
import { maintenance } from "./maintenance.ts";
import { studies } from "./studies.ts";
import { summary } from "./summary.ts";
import { variants } from "./variants.ts";
import { wind } from "./wind.ts";

const OF_THE_FILE: Annotator[] = [summary, variants, expects];
const OF_BLOCKS: Annotator[] = [wind, components, maintenance, logistics, history, studies, costs, finance, contract];

/** A block in a variant has the variant's figures. */
const variantSheets = (sheet: Sheet): Sheet[] =>
  sheet.runs.slice(1).flatMap((run) => {
    const blocks = writtenBlocks(run.item.definition.variants.at(-1)!.body);
    return blocks.length > 0 ? { ...sheet, blocks, used: [], runs: [run], base: run.outcome } : [];
  });

/** `estimateTrials` is given where the outcomes are only a first estimate. */
export function annotate({ project, cases, units }: Model, outcomes: Outcome[], estimateTrials?: number): Placed[] {
  const document = project.documents.at(-1)!;
  const estimate = estimateTrials !== undefined;
  const sheet: Sheet = {
    document,
    blocks: writtenBlocks(document.statements),
    used: document.statements.flatMap((statement) => {
      if (statement.kind !== "use") return [];
      const path = usedPath(project.host, document.source.path, statement.path.text);
      const { statements = [] } = project.documents.find(({ source }) => source.path === path) ?? {};
      return { at: statement.span.end, blocks: writtenBlocks(statements) };
    }),
    runs: cases.map((item, i) => ({ item, outcome: outcomes[i]! })),
    base: outcomes[0]!,
    units,
    estimate,
  };
  return [
    ...OF_THE_FILE.flatMap((annotator) => annotator(sheet)),
    ...[sheet, ...variantSheets(sheet)].flatMap((one) => OF_BLOCKS.flatMap((annotator) => annotator(one))),
  ]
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
