import { percentile, type Summary } from "@owt/core";
import type { Walk } from "../walk.ts";
import { batchStatistic } from "../noise.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { Step } from "../../syntax/tree.ts";

export const STATISTICS = {
  mean: { help: "The mean over the trials, which is also what the bare result gives." },
  sd: { help: "The standard deviation over the trials." },
  se: { help: "The standard error of the mean: how far another seed might move it." },
  best: { help: "The best of the trials." },
  worst: { help: "The worst of the trials." },
};

const percentiles = (...percents: number[]) =>
  Object.fromEntries(
    percents.map((percent) => [`p${percent}`, { help: `The value that ${percent} % of trials meet or beat.` }]),
  );

/** Takes the step that names a statistic, if there is one. */
export function statistic(walk: Walk): (summary: Summary) => number {
  const step = walk.next;
  const percent = percentOf(step, walk.report);
  const name = walk.maybe(percent ? [step!.text] : percentiles(10, 50, 75, 90, 99))
    ? percent
    : (walk.maybe(STATISTICS) ?? "mean");
  return (summary) => {
    const whole = typeof name === "number" ? percentile(summary, name) : summary[name];
    return walk.batch === undefined
      ? whole
      : batchStatistic(summary, name, whole, walk.batch, walk.scenario.simulation.trials);
  };
}

/** NaN where the step is no P-value. */
export function percentOf(step: Step | undefined, report: Reporter): number {
  const percent = Number(/^p(\d+)$/.exec(step?.text ?? "")?.[1]);
  if (percent < 1 || percent > 99)
    report.fail(
      "out-of-range",
      step!.span,
      "P-values run from `p1` to `p99`.",
      "For the ends, use `best` and `worst`.",
    );
  return percent;
}
