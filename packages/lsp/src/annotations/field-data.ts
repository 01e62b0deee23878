// Beside `history`: the failures and the fleet that its logs show. Beside each `study`: its main finding.
import { historySummaryLine, studySummaryLine } from "@owt/report";
import { blocksAt, type Annotator } from "./annotation.ts";

export const fieldData: Annotator = (sheet) => [
  ...blocksAt(sheet, "history").map(({ at }) => ({ at, text: historySummaryLine(sheet.base) ?? "" })),
  ...blocksAt(sheet, "study.*").flatMap(({ path, at }) => {
    const study = sheet.base.studies.find(({ name }) => name === path[1]);
    return study ? { at, text: studySummaryLine(study, sheet.base.scenario.currency) } : [];
  }),
];
