// What completion, hover and rename ask of the background thread, which alone holds the data and the results.
import type { resultSteps } from "@owt/dsl/editor";
import type { Role } from "./occurrences.ts";

export interface Renaming {
  /** The scenario to check. */
  path: string;
  /** The files that change, as they would be. */
  texts: Map<string, string>;
  from: string;
  to: string;
  role: Role;
  /** The paths of the blocks that are renamed. */
  blocks: string[];
}

export interface Queries {
  /** The columns of the data file that is `written` in the file `from`. A `key` is a name as one word. */
  columns(question: {
    path: string;
    from: string;
    written: string;
  }): Promise<{ name: string; key: string; sample: string[] }[]>;
  /** What can follow these steps of a result. `text` is the scenario without the statement that is being typed. */
  steps(question: { path: string; text: string; steps: string[] }): Promise<ReturnType<typeof resultSteps> | undefined>;
  /** The names in a history, and the columns of a study with their levels. `text` is as for `steps`. */
  fieldNames(question: {
    path: string;
    text: string;
    study?: string;
  }): Promise<{ logged: string[]; groupings: string[]; columns: Map<string, string[]> }>;
  /** Why a rename must be refused, if it must. */
  rename(question: Renaming): Promise<{ objection?: string }>;
  /** The value of an expression, as `owt eval` would print it. */
  value(question: { path: string; revision: number; variant?: string; query: string }): Promise<number | undefined>;
  /** The same for an expression whose unit is not known beforehand. */
  measure(question: Question<"value">): Promise<{ value: number; unit: string } | undefined>;
}

export type Question<N extends keyof Queries> = Parameters<Queries[N]>[0];
export type Answer<N extends keyof Queries> = Awaited<ReturnType<Queries[N]>> | undefined;

export interface QueryChannel {
  /** Undefined if the answer takes longer than `mostMs`. */
  ask<N extends keyof Queries>(name: N, question: Question<N>, mostMs: number): Promise<Answer<N>>;
}
