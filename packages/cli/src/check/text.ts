import { plural } from "@owt/core";
import { paint, printable, type Terminal } from "@owt/report";
import type { Checked } from "./check-file.ts";
import { distinctProblems, statusOf } from "./status.ts";

const MARKS = { passed: "ok   ", failed: "FAIL ", invalid: "ERROR" };

export function fileText(checked: Checked, terminal: Terminal): string {
  const { file, verdicts, fragment } = checked;
  const status = statusOf(checked);
  const mark = paint(terminal, status === "passed" ? "good" : "bad", MARKS[status]);
  const count = verdicts.length > 0 ? ` (${plural(verdicts.length, "expectation")})` : "";
  const remark = fragment ? " (a fragment)" : count;
  const failures = verdicts
    .filter(({ passed }) => !passed)
    .map(({ line, text, left, right }) => printable(`      line ${line}: ${text} (${left} against ${right})`));
  return [`${mark} ${printable(file)}${paint(terminal, "dim", remark)}`, ...failures].join("\n");
}

export function summaryText(files: Checked[]): string {
  const verdicts = files.flatMap((file) => file.verdicts);
  const failed = verdicts.filter(({ passed }) => !passed).length;
  const count = (severity: string) =>
    distinctProblems(files).filter((one) => one.severity === severity && one.code !== "expect-failed").length;
  return `${plural(files.length, "file")}: ${plural(verdicts.length - failed, "expectation")} met, ${failed} failed, ${plural(count("error"), "error")}, ${plural(count("warning"), "warning")}.`;
}
