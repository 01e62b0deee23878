import { InputError, type Note, type Problem } from "@owt/core";
import type { Span } from "../source/source.ts";
import { REPORTED, type Reporter } from "./reporter.ts";

/** Finds where the user wrote an input, given its path. */
export type Locate = (input: string | undefined) => Span;

export function reportNote(
  report: Reporter,
  { severity, ...problem }: Note | (Problem & { severity: "error" }),
  locate: Locate,
  file?: string,
): void {
  const span = locate(problem.input);
  const { code, message, remedy, line } = problem;
  report.add({ severity, code, message, remedy, span: file === undefined ? span : { ...span, data: { file, line } } });
}

/** Reports an `InputError` from the core and abandons the work. Any other error is thrown again as it is. */
export function failWith(report: Reporter, error: unknown, locate: Locate, file?: string): never {
  if (!(error instanceof InputError)) throw error;
  reportNote(report, { ...error.problem, severity: "error" }, locate, file);
  throw REPORTED;
}
