// The last step of a sampled result's path, such as `.p90`.
import { keysOf, percentile, type Summary } from "@owt/core";
import { Reporter } from "../diagnostics/reporter.ts";
import type { Step } from "../syntax/tree.ts";
import { batchStatistic } from "./noise.ts";

export const STATISTICS = {
  mean: {
    help: "The mean, which is also what the result's name alone gives. For a rate of return or a payback, it is that of the mean cash flows.",
  },
  sd: { help: "The standard deviation over the trials." },
  se: { help: "The standard error of the mean: how far another seed might move it. It is 0 where the mean is exact." },
  best: { help: "The best of the trials." },
  worst: { help: "The worst of the trials." },
};

/** A number stands for that P-value. */
export type Statistic = keyof typeof STATISTICS | number;

export const STATISTIC_OFFERS = [
  ...[10, 50, 75, 90, 99].map((percent) => ({
    name: `p${percent}`,
    help: `The value that ${percent} % of trials meet or beat.`,
  })),
  ...Object.entries(STATISTICS).map(([name, { help }]) => ({ name, help })),
];

/** Undefined where the step names no statistic. */
export function statisticAt(step: Step | undefined, report: Reporter): Statistic | undefined {
  const digits = /^p(\d+)$/.exec(step?.text ?? "")?.[1];
  if (digits === undefined) return keysOf(STATISTICS).find((name) => name === step?.text);
  if (+digits < 1 || +digits > 99)
    report.fail(
      "out-of-range",
      step!.span,
      "P-values run from `p1` to `p99`.",
      "For the ends, use `best` and `worst`.",
    );
  return +digits;
}

/** Of all the trials, or of one batch of them. */
export function readStatistic(
  summary: Summary,
  statistic: Statistic,
  batch: number | undefined,
  trials: number,
): number {
  const whole = typeof statistic === "number" ? percentile(summary, statistic) : summary[statistic];
  return batch === undefined ? whole : batchStatistic(summary, statistic, whole, batch, trials);
}
