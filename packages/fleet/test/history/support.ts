import { historyOf, readLog, readTurbineTable } from "../../src/history/index.ts";
import { fileOf } from "../../../formats/test/support.ts";

export const day = (text) => Date.parse(`${text}T00:00Z`);
export const YEAR_2021 = { from: day("2021-01-01"), to: day("2022-01-01") };
export const stamp = (time) => new Date(time).toISOString().slice(0, 19).replace("T", " ");

/** Of one log's text, or several. `table` is the text of a table of turbines, and `read` the options for reading. */
export async function historyFrom(texts, { table, read, ...options } = {}) {
  const logs = await Promise.all([texts].flat().map((text, i) => readLog(fileOf(text, `log${i + 1}.csv`), read)));
  return historyOf(logs, table && (await readTurbineTable(fileOf(table))), options);
}

export const failuresOf = (history) =>
  history.turbines.flatMap(({ name, failures }) =>
    failures.map(({ meaning, hours }) => [name, meaning.component, hours]),
  );

export const said = ({ notes }) => notes.map(({ message }) => message).join("\n");

/** A synthetic export in Greenbyte's layout. */
export const greenbyte = (turbine, year, ...rows) =>
  [
    "# This file was exported by Greenbyte at 2024-02-01 08:00:00. See the maker's site, for more.",
    "#",
    `# Turbine: ${turbine}`,
    "# Turbine type: Synthetic 2000",
    "# Time zone: UTC",
    `# Time interval: ${year}-01-01 00:00:00 - ${year + 1}-01-01 00:00:00 (365 days)`,
    "#",
    "Timestamp start,Timestamp end,Duration,Status,Code,Message,Comment,Service contract category,IEC category",
    ...rows,
  ].join("\n");
