import { plural } from "@owt/core";
import type { Findings } from "@owt/fleet";
import { variantName } from "../../document/scale.ts";
import { present, type Detail, type Section } from "../../document/section.ts";
import { numbers, text, whole } from "../../document/table.ts";

const ALL_HOLD: Record<number, string> = { 1: "The expectation holds.", 2: "Both expectations hold." };

export function warningsSection({ warnings }: Findings, detail: Detail): Section | undefined {
  // A terminal has shown them already, each at its line.
  if (warnings.length === 0 || detail === "brief") return undefined;
  const title = "Warnings";
  return {
    id: "warnings",
    title,
    tables: [{ title, columns: [{ label: "Warning" }], rows: warnings.map((warning) => [text(warning)]), prose: true }],
  };
}

export function expectationsSection({ outcomes }: Findings, detail: Detail): Section | undefined {
  const all = outcomes.flatMap((outcome) => outcome.verdicts.map((verdict) => ({ ...verdict, outcome })));
  if (all.length === 0) return undefined;
  const failed = all.filter(({ passed }) => !passed).length;
  const [title, cases] = ["Expectations", outcomes.length > 1];
  const rows = all
    .filter(({ passed }) => detail === "full" || !passed)
    .toSorted((a, b) => +a.passed - +b.passed)
    .map(({ passed, line, outcome, text: written, left, right }) =>
      present(
        passed ? text("holds", "good") : text("FAILS", "bad"),
        text(written),
        cases && text(variantName(outcome)),
        text(left),
        text(right),
        whole(line),
      ),
    );
  return {
    id: "expectations",
    title,
    notes: [
      failed > 0
        ? text(`${failed} of ${plural(all.length, "expectation")} failed.`, "bad")
        : text(ALL_HOLD[all.length] ?? `All ${all.length} expectations hold.`, "good"),
    ],
    tables: [
      {
        title,
        keys: 2,
        columns: present(
          { label: "Verdict" },
          { label: "Expectation" },
          cases && { label: "Case" },
          { label: "Found" },
          { label: "Against" },
          numbers("Line"),
        ),
        rows,
      },
    ],
  };
}
