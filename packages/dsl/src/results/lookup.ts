// Reads a result's path, such as `lcoe.p90` or `criticality.gearbox.cost`.
import { BACKLOG, EXTREME_LCOE, RESULTS } from "@owt/core";
import type { FleetScenario } from "@owt/fleet";
import { Reporter, unlessReported } from "../diagnostics/reporter.ts";
import { UNKNOWN, type Operand, type Quantity } from "../evaluation/values.ts";
import { Source, startOfFile } from "../source/source.ts";
import type { Path } from "../syntax/tree.ts";
import { Figures } from "./figures.ts";
import { criticalityFigure, riskFigure } from "./paths/risk.ts";
import { extremeFigure, sampledFigure, yearFigure } from "./paths/sampled.ts";
import { Walk, type Offer } from "./walk.ts";
import { historyFigure } from "./paths/history.ts";
import { studyFigure } from "./paths/study.ts";
import { backlogFigure, vesselFigure } from "./paths/timeline.ts";
import { percentOf } from "./paths/statistics.ts";

/** The first steps, apart from the sampled results, and what reads the rest of each. */
const ROOTS = {
  extreme_lcoe: { ...EXTREME_LCOE, read: extremeFigure },
  criticality: { help: "Exact figures of a component, mode, system or tag, for one turbine.", read: criticalityFigure },
  risk: { help: "The monthly risk of a component or system, for one turbine.", read: riskFigure },
  vessels: { help: "The cost, use and access of a vessel.", read: vesselFigure },
  backlog: { ...BACKLOG, read: backlogFigure },
  history: { help: "What the logs show of a component.", read: historyFigure },
  study: { help: "What a study found.", read: studyFigure },
  year: { help: "One year of the horizon by itself, as in `year[3].downtime`.", read: yearFigure },
};

function follow(walk: Walk, figures: Figures): Quantity {
  walk.batch = figures.batch;
  const root = walk.maybe(ROOTS);
  return root
    ? ROOTS[root].read(walk, figures)
    : sampledFigure(walk, figures.simulated?.results, figures.simulated ?? {});
}

/** `args` are there where the path is called, as in `study.curve.survival(60)`. */
export function lookUp(path: Path, figures: Figures, report: Reporter, args?: Operand[]): Quantity {
  if (figures.scenario) return follow(new Walk(path, figures.scenario, report, args), figures);
  // A faulty scenario has no results to check a path against, but a P-value's number needs none.
  if (Object.hasOwn(RESULTS, path.steps[0].text)) percentOf(path.steps[1], report);
  return UNKNOWN;
}

/** What could follow these steps of a result's path. */
export function resultSteps(steps: string[], scenario: FleetScenario): Offer[] {
  const span = startOfFile(new Source("", ""));
  const walk = new Walk(
    { kind: "path", steps: steps.map((text) => ({ text, span })) as Path["steps"], span },
    scenario,
    new Reporter(),
  );
  unlessReported(() => follow(walk, new Figures(scenario)));
  return walk.at === steps.length ? walk.offers : [];
}
