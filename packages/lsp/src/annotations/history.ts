// Beside `history`: the failures and the fleet that its logs show. Beside its components and modes: their failures.
import { plural, total } from "@owt/core";
import type { ComponentHistory, HistoryFigures } from "@owt/fleet";
import { describeFleet, scaleFor } from "@owt/report";
import { blocksAt, joined, type Annotation, type Annotator } from "./annotation.ts";

export const history: Annotator = (sheet) => {
  const blocks = blocksAt(sheet, "history");
  const summary = blocks.length > 0 ? sheet.base.history?.summary() : undefined;
  if (!summary) return [];
  const parts = [...blocksAt(sheet, "history.components.*"), ...blocksAt(sheet, "history.components.*.modes.*")];
  const mapping = sheet.runs[0]!.item.inputs.root.part("history").part("components");
  const splitAlike = summary.components.filter(({ name }) => !mapping.blocks.get(name)?.part("modes").blocks.size);
  return [
    ...blocks.map(({ at }) => ({ at, text: describeFleet(summary) })),
    ...parts.flatMap(({ path: [, , name, , mode], at }) => {
      const component = summary.components.find((one) => one.name === name);
      const row = mode === undefined ? component : component?.modes.find((one) => one.name === mode);
      return row ? { at, ...logged(row, component!) } : [];
    }),
    ...blocksAt(sheet, "history.modes.*").map(({ path, at }) => {
      const rows = splitAlike.flatMap(({ modes }) => modes.filter(({ name }) => name === path[2]));
      const note = "In the logs, of all the components that have no modes of their own.";
      return { at, text: plural(total(rows.map(({ count }) => count)), "failure"), note };
    }),
  ];
};

function logged({ count, rate }: HistoryFigures, { sharedBy }: ComponentHistory): Omit<Annotation, "at"> {
  const { amount, show } = scaleFor("/yr", [rate.value || rate.high], { units: {} }, 3);
  const asset = sharedBy === undefined ? "turbine" : "farm";
  return {
    text: joined(plural(count, "failure"), `${amount(rate.value)} for a ${asset}`),
    note: `As logged. The rate's 95 % interval is ${show(rate.low)} to ${amount(rate.high)}.`,
  };
}
