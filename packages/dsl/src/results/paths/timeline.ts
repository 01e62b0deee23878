// What only the timeline can tell.
import {
  BACKLOG,
  BACKLOG_PARTS,
  CAUSES,
  MONTHS,
  RESULTS,
  VESSEL_FIGURES,
  VESSEL_SHARES,
  type Figure,
  type ResultName,
  type Summary,
  type TimelineResults,
} from "@owt/core";
import type { Quantity } from "../../evaluation/values.ts";
import type { Figures } from "../figures.ts";
import { unique, type Walk } from "../walk.ts";
import { statistic } from "./statistics.ts";

function needTimeline(walk: Walk): void {
  if (!walk.scenario.logistics) walk.lack("the timeline engine", "Add a `logistics` block.");
}

function summarised(walk: Walk, figure: Figure, summary: Summary | undefined): Quantity {
  const read = statistic(walk);
  return walk.give(figure, summary && read(summary));
}

/** `downtime.weather`, `downtime.component.gearbox` and `availability.january`. Undefined for any other path. */
export function partOf(walk: Walk, name: ResultName, timeline: TimelineResults | undefined): Quantity | undefined {
  const { logistics, modes, simulation } = walk.scenario;
  // The annual engine has none of these to offer, but should say so to one who asks.
  if (!logistics && !walk.next) return undefined;
  const cause =
    name === "downtime"
      ? walk.maybe({
          ...CAUSES,
          component: { help: "The downtime that one component is to blame for, waits included." },
        })
      : undefined;
  const month = name === "availability" ? walk.maybe(MONTHS) : undefined;
  if (!cause && !month) return undefined;
  needTimeline(walk);
  if (cause === "component") {
    const component = walk.take(unique(modes.map((mode) => mode.component)));
    return summarised(walk, RESULTS.downtime, timeline?.components.find((one) => one.name === component)?.downtime);
  }
  if (cause) return summarised(walk, RESULTS.downtime, timeline?.causes[cause]);
  const index = MONTHS.indexOf(month!);
  if (timeline ? index >= timeline.months.length : index > 12 * simulation.horizonYears)
    walk.lack("a horizon that reaches that month", "Lengthen `simulation.horizon`.");
  return summarised(walk, RESULTS.availability, timeline?.months[index]);
}

export function vesselFigure(walk: Walk, { simulated }: Figures): Quantity {
  needTimeline(walk);
  const name = walk.take(
    walk.scenario.logistics!.vessels.map((vessel) => vessel.name),
    "Add a vessel to `logistics`.",
  );
  const vessel = simulated?.timeline?.vessels.find((one) => one.name === name);
  const share = walk.maybe(VESSEL_SHARES);
  const month = share === "access" ? walk.maybe(MONTHS) : undefined;
  if (share)
    return walk.give(VESSEL_SHARES[share], month ? vessel?.accessByMonth[MONTHS.indexOf(month)] : vessel?.[share]);
  const figure = walk.take(VESSEL_FIGURES);
  if (figure === "cost") walk.need(["money"]);
  return summarised(walk, VESSEL_FIGURES[figure], vessel?.[figure]);
}

export function backlogFigure(walk: Walk, { simulated }: Figures): Quantity {
  needTimeline(walk);
  const part = walk.maybe(BACKLOG_PARTS) ?? "all";
  return summarised(walk, BACKLOG, simulated?.timeline?.backlog[part]);
}
