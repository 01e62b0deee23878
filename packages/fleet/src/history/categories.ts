// Whether a row is a failure, by the log's own status and category.
import { standardMeaning, type CellMeaning, type EventCategory } from "@owt/formats/logs";
import type { HistoryOptions } from "./options.ts";
import { anyOf } from "./patterns.ts";

export interface RowCategory {
  kind: EventCategory;
  /** The cell that was taken for a failure for want of knowing better. */
  unknown?: string;
  /** A cell that says more than "a failure", and so can stand for a component. */
  detail?: string;
}

/** Any cell can rule a row out, which is how a warning filed as a forced outage stays a warning. */
export function categoriser(mapping: HistoryOptions["categories"] = {}): (cells: string[]) => RowCategory {
  // A name in full goes before a pattern, and a longer pattern before a shorter one.
  const stated = Object.entries(mapping)
    .flatMap(([kind, patterns]) =>
      patterns.map((pattern) => ({
        kind: kind as EventCategory,
        wild: pattern.includes("*"),
        length: pattern.length,
        test: anyOf([pattern]),
      })),
    )
    .sort((a, b) => Number(a.wild) - Number(b.wild) || b.length - a.length);
  const known = new Map<string, CellMeaning>();
  const meaningOf = (cell: string) => {
    if (!known.has(cell)) {
      const meaning = standardMeaning(cell);
      const own = stated.find(({ test, wild }) => test(cell) && !(wild && cell === ""));
      known.set(cell, { ...meaning, kind: own?.kind ?? meaning.kind });
    }
    return { cell, ...known.get(cell)! };
  };
  return (cells) => {
    const meanings = cells.map(meaningOf);
    const first = (...kinds: CellMeaning["kind"][]) => meanings.find(({ kind }) => kinds.includes(kind));
    const other = first("warning", "normal", "scheduled", "curtailment", "external");
    if (other) return { kind: other.kind as EventCategory };
    const unclear = first("unknown") ?? (first("failure") ? undefined : first("stop"));
    return { kind: "failure", unknown: unclear?.cell, detail: meanings.findLast(({ specific }) => specific)?.cell };
  };
}
