import readExcelFile from "read-excel-file/node";
import { sessionOf } from "../../../dsl/test/support.ts";
import { documentOf } from "../../src/subjects.ts";

export async function findingsOf(text, files = {}) {
  return (await sessionOf(text, files)).findings({ file: "main.owt", version: "1.2.3" });
}

/** The rows of each sheet, by its name, as another library reads them. */
export async function sheetsOf(bytes) {
  const sheets = await readExcelFile(Buffer.from(bytes));
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data]));
}

/** The data that a chart draws in one layer. */
export const drawnBy = (chart, layer = 0) => chart.spec.layer.at(layer).data.values;

/** The sentences that a report opens with. */
export async function answerTo(text) {
  const { notes } = documentOf(await findingsOf(text)).sections[0];
  return notes.map((note) => note.text).join(" ");
}
