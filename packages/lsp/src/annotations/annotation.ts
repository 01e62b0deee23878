import type { Position } from "vscode-languageserver";
import { missingFor, type ResultName } from "@owt/core";
import type { Case } from "@owt/dsl";
import type { BlockStatement, Document } from "@owt/dsl/editor";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { nounOf, resultScale } from "@owt/report";
import type { Place } from "../language/schema-walk.ts";

/** A figure beside the text. */
export interface Annotation {
  /** An offset in the scenario's own file. */
  at: number;
  text: string;
  /** What it means, for a tooltip. */
  note?: string;
  /** True for a line of its own above the text. */
  lens?: boolean;
}

export interface Placed extends Omit<Annotation, "at"> {
  position: Position;
}

/** A scenario's own file, or one variant in it, and what running that gave. */
export interface Sheet {
  document: Document;
  /** Those written in it, outside its variants. */
  blocks: (Place & { statement: BlockStatement })[];
  /** The end of each `use` line, with the blocks that its file writes. */
  used: { at: number; blocks: Place[] }[];
  /** The scenario itself, then its variants. */
  runs: { item: Case; outcome: Outcome }[];
  base: Outcome;
  units: DisplayUnits;
  estimate: boolean;
}

export type Annotator = (sheet: Sheet) => Annotation[];

/** The blocks at a path such as `components.*`, each with the offset for a hint: after its first line, or its last brace. */
export function blocksAt({ blocks }: Sheet, pattern: string): { path: string[]; at: number }[] {
  const steps = pattern.split(".");
  return blocks
    .filter(({ path }) => path.length === steps.length && steps.every((step, i) => step === "*" || step === path[i]))
    .map(({ path, statement: { braces } }) => ({
      path,
      at:
        braces.source.position(braces.start).line === braces.source.position(braces.end).line
          ? braces.end
          : braces.start + 1,
    }));
}

export const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" · ");

export const meanOf = (outcome: Outcome, name: ResultName, units: DisplayUnits): string | undefined =>
  outcome.results[name] && resultScale(outcome, name, units).amount(outcome.results[name].mean);

/** What a result still needs. */
export function lacking({ scenario }: Outcome, name: ResultName, short: string): Omit<Annotation, "at"> {
  const missing = missingFor(scenario, name);
  return {
    text: `${short} needs ${missing.map((input) => input.replace(/ \(.*/, "")).join(", ")}`,
    note: `For the ${nounOf(name)}, add ${missing.join("; ")}.`,
  };
}
