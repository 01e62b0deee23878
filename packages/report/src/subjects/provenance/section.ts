import type { Findings } from "@owt/fleet";
import { grouped } from "../../document/scale.ts";
import { present, type Detail, type Section } from "../../document/section.ts";
import { text, type Table } from "../../document/table.ts";
import { sourcesTable } from "./sources.ts";

/** There is no date, so that the same inputs give the same file. */
export function provenanceSection(findings: Findings, detail: Detail): Section {
  const { trials, horizonYears, seed, failures } = findings.outcomes[0]!.scenario.simulation;
  const sampled = findings.outcomes.some(({ results }) => Object.values(results).some((summary) => summary.trials));
  const run: Table = {
    title: "This run",
    columns: [{ label: "Setting" }, { label: "Value" }],
    rows: [
      [text("Scenario file"), text(findings.file)],
      [text("Trials"), sampled ? { text: grouped(trials), value: trials } : text("none: nothing varies")],
      [text("Horizon"), text(`${+horizonYears.toPrecision(6)} yr`)],
      [text("Count of failures"), text(failures)],
      [text("Seed"), text(seed)],
      [text("Version"), text(`owt ${findings.version}`)],
    ],
    notes: ["The same files, trials, seed and version give the same figures."],
  };
  return {
    id: "provenance",
    title: "Data, seed and version",
    tables: present(sourcesTable(findings), detail === "full" && run),
  };
}
