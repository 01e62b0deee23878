/** Something to tell the user about their input. */
export interface Problem {
  code: ProblemCode;
  message: string;
  remedy: string;
  /** The path of the input at fault, such as `site.wind.height`. */
  input?: string;
  /** The line of the data file at fault, from 1. */
  line?: number;
}

export type ProblemCode =
  | "unreadable-data"
  | "ambiguous-data"
  | "assumed-unit"
  | "dropped-rows"
  | "sparse-data"
  | "implausible"
  | "inconsistent"
  | "missing-property"
  | "unknown-name"
  | "name-clash"
  | "out-of-range"
  | "too-large"
  | "never-done"
  | "second-choice"
  | "backlog"
  | "uneven-horizon"
  | "short-horizon"
  | "capped-risk"
  | "no-energy"
  | "never-repays"
  | "no-return"
  | "wind-variability"
  | "air-density";

/** A problem that does not stop the work. */
export interface Note extends Problem {
  severity: "warning" | "hint";
}

export const warning = (problem: Problem): Note => ({ severity: "warning", ...problem });
export const hint = (problem: Problem): Note => ({ severity: "hint", ...problem });

/** Thrown for input that cannot give a right answer. Any other error is a bug. */
export class InputError extends Error {
  constructor(readonly problem: Problem) {
    super(`${problem.message} ${problem.remedy}`);
    this.name = "InputError";
  }
}

/** Throws an `InputError` about data, and the line of its file where there is one. */
export function refuse(message: string, remedy: string, line?: number, code: ProblemCode = "unreadable-data"): never {
  throw new InputError({ code, message, remedy, line });
}
