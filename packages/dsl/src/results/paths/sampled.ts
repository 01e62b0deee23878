// The results that have a value in each trial, and their statistics.
import { EXTREME_LCOE, needsOf, percentile, RESULTS, type Summaries, type Summary } from "@owt/core";
import type { Quantity } from "../../evaluation/values.ts";
import type { Figures } from "../figures.ts";
import type { Walk } from "../walk.ts";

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

export function sampledFigure(walk: Walk, results: Summaries | undefined): Quantity {
  const name = walk.take(RESULTS);
  const items = (name === "capex" && walk.scenario.costs.capexItems) || [];
  const item = walk.maybe(items.map((one) => one.name));
  const share = items.find((one) => one.name === item)?.share ?? 1;
  const read = statistic(walk);
  walk.need(needsOf(walk.scenario, name));
  const summary = results?.[name];
  return walk.give(RESULTS[name], summary && share * read(summary));
}

export function statistic(walk: Walk): (summary: Summary) => number {
  const step = walk.next;
  const percent = Number(/^p(\d+)$/.exec(step?.text ?? "")?.[1]);
  if (percent < 1 || percent > 99)
    walk.report.fail(
      "out-of-range",
      step!.span,
      "P-values run from `p1` to `p99`.",
      "For the ends, use `best` and `worst`.",
    );
  if (walk.maybe(percent ? [step!.text] : percentiles(10, 50, 75, 90, 99)))
    return (summary) => percentile(summary, percent);
  const name = walk.maybe(STATISTICS) ?? "mean";
  return (summary) => summary[name];
}

export function extremeFigure(walk: Walk, { simulated }: Figures): Quantity {
  walk.need(RESULTS.lcoe.needs);
  return walk.give(EXTREME_LCOE, simulated?.extremeLcoe);
}

export function yearFigure(walk: Walk, { years }: Figures): Quantity {
  const last = Math.ceil(walk.scenario.simulation.horizonYears - 1e-9);
  const step = walk.next;
  const year = Number(step?.text);
  if (!Number.isInteger(year) || year < 1 || year > last)
    walk.report.fail(
      "out-of-range",
      (step ?? walk.path).span,
      `The years of the horizon run from 1 to ${last}.`,
      "Choose one of them, or lengthen `simulation.horizon`.",
    );
  walk.take([step!.text]);
  if (!years.has(year)) years.set(year, undefined);
  return sampledFigure(walk, years.get(year));
}
