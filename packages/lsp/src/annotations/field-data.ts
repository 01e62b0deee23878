// Beside `history`: the failures and the fleet that its logs show. Beside each `study`: its main finding.
import { describeFleet, studySummaryLine } from "@owt/report";
import { blocksAt, type Annotator } from "./annotation.ts";

export const fieldData: Annotator = (sheet) => [
  ...blocksAt(sheet, "history").map(({ at }) => ({
    at,
    text: sheet.base.history ? describeFleet(sheet.base.history.summary()) : "",
  })),
  ...blocksAt(sheet, "study.*").flatMap(({ path, at }) => {
    const study = sheet.base.studies.find(({ name }) => name === path[1]);
    return study ? { at, text: studySummaryLine(study, sheet.base.scenario.currency) } : [];
  }),
];
