import { describesFarm } from "../../document/results.ts";
import type { Subject } from "../../document/section.ts";
import { resultsTable } from "./table.ts";

export const resultsSection: Subject = ({ outcomes, units }) => {
  const base = outcomes[0]!;
  if (!describesFarm([base])) return undefined;
  return { id: "results", title: "Results", tables: [resultsTable(base, units)] };
};
