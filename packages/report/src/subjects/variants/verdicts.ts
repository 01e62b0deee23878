// Each variant's one verdict on money.
import { distinct, measureOf, RESULTS, verdictOnMoney, type MoneyVerdict } from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { resultScale } from "../../document/results.ts";
import { columnScale, styleOf, variantName } from "../../document/scale.ts";
import { present } from "../../document/section.ts";
import { BLANK, numbers, text, type Cell, type Column, type Table } from "../../document/table.ts";
import { toneOf } from "../../document/verdict.ts";
import { CHANGE_COLUMNS, CHANGE_NOTE, changeCells, signedCell } from "./differences.ts";

export function verdictsTable({ outcomes, units }: Findings): Table | undefined {
  const [base, ...variants] = outcomes as [Outcome, ...Outcome[]];
  if (!measureOf([base])) return undefined;
  const verdicts = variants.map((variant) => verdictOnMoney(base, variant));
  const capexChanges = verdicts.flatMap(({ capexChange }) => capexChange ?? []);
  const capital =
    capexChanges.some((change) => change !== 0) && columnScale("¤", capexChanges, styleOf(base, units), 3);
  const rows = verdicts.map((verdict, i) => {
    const { measure, difference, capexChange, reservations } = verdict;
    const scale = measure && difference && resultScale(base, measure, units);
    return present(
      text(variantName(variants[i]!)),
      measure ? text(RESULTS[measure].label) : BLANK,
      text(scale?.unit ?? "", "dim"),
      ...(scale ? changeCells(difference!, scale, toneOf(verdict)) : CHANGE_COLUMNS.map(() => BLANK)),
      text(verdict.verdict + (reservations.length > 0 ? ` (${numberOf(verdicts, verdict)})` : ""), toneOf(verdict)),
      capital && signedCell(capexChange, capital),
    );
  });
  const reservations = textsOf(verdicts).map((one, i) => text(`(${i + 1}) ${one}`));
  return {
    title: "Variants against the base",
    keys: 1,
    columns: present<Column>(
      { label: "Variant" },
      { label: "Judged by" },
      { label: "Unit" },
      ...CHANGE_COLUMNS,
      { label: "Verdict" },
      capital && numbers("Change in capital cost", capital),
    ),
    rows,
    notes: present<string | Cell>(
      ...reservations,
      !capital && capexChanges.length === variants.length && "No variant changes the capital cost.",
      CHANGE_NOTE,
    ),
  };
}

const textsOf = (verdicts: MoneyVerdict[]): string[] =>
  distinct(verdicts.flatMap(({ reservations }) => reservations.map((reservation) => reservation.text)));

/** The numbers of the notes that hold a verdict's reservations. */
const numberOf = (all: MoneyVerdict[], { reservations }: MoneyVerdict): string =>
  reservations.map((reservation) => textsOf(all).indexOf(reservation.text) + 1).join(", ");
