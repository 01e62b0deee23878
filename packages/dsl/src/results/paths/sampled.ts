// The results that have a value in each trial.
import { EXTREME_LCOE, needsOf, RESULTS, type Summaries, type TimelineResults } from "@owt/core";
import type { Quantity } from "../../evaluation/values.ts";
import type { Figures } from "../figures.ts";
import type { Walk } from "../walk.ts";
import { statistic } from "./statistics.ts";
import { partOf } from "./timeline.ts";

/** `whole` is there where the results are the whole horizon's, which the timeline splits further. */
export function sampledFigure(
  walk: Walk,
  results: Summaries | undefined,
  whole?: { timeline?: TimelineResults },
): Quantity {
  const name = walk.take(RESULTS);
  const part = whole && partOf(walk, name, whole.timeline);
  if (part) return part;
  const items = (name === "capex" && walk.scenario.costs.capexItems) || [];
  const item = walk.maybe(items.map((one) => one.name));
  const share = items.find((one) => one.name === item)?.share ?? 1;
  const read = statistic(walk);
  walk.need(needsOf(walk.scenario, name));
  const summary = results?.[name];
  return walk.give(RESULTS[name], summary && share * read(summary));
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
