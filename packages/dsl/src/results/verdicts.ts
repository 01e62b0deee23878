import type { Reporter } from "../diagnostics/reporter.ts";
import type { Expect } from "../syntax/tree.ts";
import type { Judgement } from "./expectations.ts";
import { unsafeError } from "./noise.ts";

/** `gaps` are those of the batches of trials. */
export function reportVerdict(
  { span, comparison, tolerance }: Expect,
  { verdict, margin, showGap }: Judgement,
  gaps: number[],
  report: Reporter,
): void {
  if (!verdict.passed) {
    const allowed = tolerance ? ` ${/(within|\+\/?-|±)(?!.*(within|\+\/?-|±)).*/.exec(verdict.text)![0]}` : "";
    report.error(
      "expect-failed",
      span,
      `Expected ${verdict.left} ${comparison} ${verdict.right}${allowed}.`,
      "Change the inputs, or the expectation.",
    );
  }
  const error = unsafeError(margin, gaps);
  if (error === undefined) return;
  const message = `This ${verdict.passed ? "holds" : "fails"} by only ${showGap(Math.abs(margin))}, and its sampling error is ${showGap(error)}, so another seed could flip it.`;
  report.warn("near-limit", span, message, "Use more trials, or leave more room.");
}
