// Beside `maintenance`: what all the tasks cost. On the timeline each task has a fuller figure of its own.
import { scaleFor, styleOf } from "@owt/report";
import { blocksAt, type Annotator } from "./annotation.ts";

export const maintenance: Annotator = (sheet) => {
  const { base, units } = sheet;
  const cost = base.costItems.find(({ name }) => name === "Scheduled maintenance")?.perYear;
  if (base.impacts || cost === undefined) return [];
  const text = `all tasks ${scaleFor("¤/yr", [cost], styleOf(base, units), 3).amount(cost)} for the farm`;
  const note =
    "The parts and labour that the owner pays for, without the lost production. Where costs are discounted, it is level over the life.";
  return blocksAt(sheet, "maintenance").map(({ at }) => ({ at, text, note }));
};
