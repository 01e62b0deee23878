import type { Findings } from "@owt/fleet";
import { METHOD_NAMES } from "../studies/cells.ts";
import { studyCharts } from "../studies/charts.ts";
import { changedStudies, studyNotes, studyTables } from "../studies/index.ts";
import { comparisonTables } from "../studies/learning-tables.ts";
import { text } from "../tables/table.ts";
import type { Section } from "./section.ts";

/** One for each study, so that its charts and tables stay together, and one that compares the classifiers. */
export function studySections(findings: Findings): Section[] {
  const base = findings.outcomes[0]!;
  const all = [...base.studies.map((study) => ({ study, outcome: base })), ...changedStudies(findings)];
  const sections = all.map(({ study, outcome: { variant, scenario } }, i): Section => {
    const [brief, full] = [studyTables(study, scenario.currency, false), studyTables(study, scenario.currency, true)];
    return {
      id: `study-${i + 1}`,
      title: `Study ${i + 1}, ${METHOD_NAMES[study.method]}`,
      notes: [
        text(`study ${study.name}${variant === undefined ? "" : `, in the variant "${variant}"`}`, "strong"),
        ...studyNotes(study),
        ...study.notes.filter(({ severity }) => severity === "warning").map(({ message }) => text(message, "bad")),
      ],
      charts: studyCharts(study, scenario.currency),
      tables: full.filter(({ title }) => brief.some((table) => table.title === title)),
      folded: full.filter(({ title }) => !brief.some((table) => table.title === title)),
    };
  });
  const tables = comparisonTables(base.studies);
  return [...sections, ...(tables.length > 0 ? [{ id: "classifiers", title: "Classifiers compared", tables }] : [])];
}
