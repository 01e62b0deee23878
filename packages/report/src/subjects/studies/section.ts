import type { Findings } from "@owt/fleet";
import type { Detail, Section } from "../../document/section.ts";
import { text, type Table } from "../../document/table.ts";
import { METHOD_NAMES } from "./cells.ts";
import { studyCharts } from "./charts.ts";
import { comparisonTables } from "./learning-tables.ts";
import { changedStudies, studyNotes, studyTables } from "./summary.ts";

/** One for each study, so that its charts and tables stay together, and one that compares the classifiers. */
export function studySections(findings: Findings, detail: Detail): Section[] {
  const base = findings.outcomes[0]!;
  const all = [...base.studies.map((study) => ({ study, outcome: base })), ...changedStudies(findings)];
  const sections = all.map(({ study, outcome: { variant, scenario } }, i): Section => {
    const brief = studyTables(study, scenario.currency, false);
    const tables = detail === "brief" ? brief : studyTables(study, scenario.currency, true);
    const isMain = ({ title }: Table) => brief.some((table) => table.title === title);
    return {
      id: `study-${i + 1}`,
      title: `Study ${i + 1}, ${METHOD_NAMES[study.method]}`,
      heading: `Study ${study.name}${variant === undefined ? "" : `, in "${variant}"`}: ${METHOD_NAMES[study.method]}`,
      notes: [
        ...studyNotes(study),
        ...study.notes.filter(({ severity }) => severity === "warning").map(({ message }) => text(message, "bad")),
      ],
      charts: () => studyCharts(study, scenario.currency),
      tables: tables.filter(isMain),
      folded: tables.filter((table) => !isMain(table)),
    };
  });
  const tables = comparisonTables(base.studies);
  return [...sections, ...(tables.length > 0 ? [{ id: "classifiers", title: "Classifiers compared", tables }] : [])];
}
