import { EXIT } from "../exit.ts";
import type { Checked } from "./check-file.ts";

export type Status = "passed" | "failed" | "invalid";

export const faultsOf = ({ problems }: Checked): Checked["problems"] =>
  problems.filter(({ severity, code }) => severity === "error" && code !== "expect-failed");

export function statusOf(checked: Checked): Status {
  if (faultsOf(checked).length > 0) return "invalid";
  return checked.verdicts.every(({ passed }) => passed) ? "passed" : "failed";
}

const EXIT_CODES = { passed: EXIT.fine, failed: EXIT.failed, invalid: EXIT.badInput };

export const exitCodeFor = (files: Checked[]): number =>
  files.reduce<number>((code, file) => Math.max(code, EXIT_CODES[statusOf(file)]), EXIT.fine);

/** A fault in a used file shows in every file that uses it, and is one fault. */
export const placeKey = ({ file, line, column, code, message }: Checked["problems"][number]): string =>
  JSON.stringify([file, line, column, code, message]);

export const distinctProblems = (files: Checked[]): Checked["problems"] => [
  ...new Map(
    files.flatMap(({ problems }) => problems.map((problem) => [placeKey(problem), problem] as const)),
  ).values(),
];
