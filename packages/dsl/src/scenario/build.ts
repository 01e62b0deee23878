// Inputs to a scenario that the core can run. Each part is built by itself, so that one run finds every fault.
import { checkScenario, type Scenario, type Simulation } from "@owt/core";
import type { FleetScenario } from "@owt/fleet";
import { reportThrown } from "../diagnostics/problems.ts";
import { REPORTED, unlessReported } from "../diagnostics/reporter.ts";
import type { Builder } from "./builder.ts";
import { buildModes, buildTasks } from "./components.ts";
import { buildCosts, checkMagnitudes, findCurrency } from "./costs.ts";
import { buildSite } from "./site.ts";
import { buildTurbine } from "./turbine.ts";
import { buildHistory } from "../history/build.ts";
import { buildStudies } from "../studies/build.ts";
import { buildLogistics } from "./logistics.ts";
import { checkPairs } from "./pairs.ts";

export type Overrides = Partial<Pick<Simulation, "trials" | "seed">>;

const TIMELINE_TRIALS = 200;

export const ignoreReported = (error: unknown): undefined => {
  if (error !== REPORTED) throw error;
};

/** Undefined if anything is wrong. `sound` is false where that is known already. */
export async function buildScenario(
  builder: Builder,
  overrides: Overrides,
  sound: boolean,
): Promise<FleetScenario | undefined> {
  const { root, report } = builder;
  const currency = findCurrency(builder);
  const turbine = await buildTurbine(builder).catch(ignoreReported);
  const site = await buildSite(builder, turbine).catch(ignoreReported);
  const [modes, tasks] = [unlessReported(() => buildModes(builder)), buildTasks(builder)];
  const costs = unlessReported(() => buildCosts(builder));
  const simulation = unlessReported(() => buildSimulation(builder, overrides));
  const logistics = builder.isTimeline ? unlessReported(() => buildLogistics(builder, site)) : undefined;
  const risk = unlessReported(() => buildRisk(builder));
  const isSound = () => sound && report.errorCount === 0;
  const written =
    isSound() && turbine && site && modes && costs && simulation && risk
      ? { currency, site, turbine, modes, tasks, costs, logistics, simulation, risk }
      : undefined;
  const learnt = await buildHistory(builder, written).catch(ignoreReported);
  const studies = await buildStudies(builder, learnt?.history, simulation?.seed ?? "").catch(ignoreReported);
  if (!written || !learnt || !studies || !isSound()) return undefined;

  const scenario = { ...written, ...learnt, studies };
  checkPairs(builder, scenario);
  checkMagnitudes(builder, scenario);
  try {
    checkScenario(scenario);
    return scenario;
  } catch (error) {
    reportThrown(report, error, (input) => root.locate(input ?? ""));
    return undefined;
  }
}

function buildSimulation({ root, read, report, isTimeline }: Builder, overrides: Overrides): Simulation {
  const block = root.part("simulation");
  const simulation: Simulation = {
    engine: isTimeline ? "timeline" : "annual",
    trials: overrides.trials ?? (isTimeline && !block.has("trials") ? TIMELINE_TRIALS : read.number(block, "trials")!),
    horizonYears: read.number(block, "horizon")!,
    seed: overrides.seed ?? read.text(block, "seed")!,
    failures: read.text(block, "failures") as Simulation["failures"],
  };
  if (isTimeline && simulation.failures !== "poisson")
    report.fail(
      "inconsistent",
      block.spanOf("failures"),
      `The timeline follows each failure as it comes, so it cannot use \`failures = ${simulation.failures}\`.`,
      "Remove it, or set `engine = annual`.",
    );
  if (
    simulation.failures === "bernoulli" &&
    Math.abs(simulation.horizonYears - Math.round(simulation.horizonYears)) > 1e-9
  ) {
    report.fail(
      "inconsistent",
      block.spanOf("horizon"),
      "`failures = bernoulli` draws once a year, so it needs a horizon of whole years.",
      "Round the horizon, or use `failures = poisson`.",
    );
  }
  if (simulation.trials < (isTimeline ? 20 : 100) && simulation.failures !== "expected") {
    report.warn(
      "implausible",
      block.spanOf("trials"),
      `${simulation.trials} ${simulation.trials === 1 ? "trial is" : "trials are"} too few for a mean or a P90 to be trusted.`,
      `Use ${isTimeline ? "a hundred" : "a thousand"} or more.`,
    );
  }
  return simulation;
}

function buildRisk({ root, read }: Builder): Scenario["risk"] {
  const block = root.part("risk");
  return {
    probability: read.text(block, "probability"),
    lostPower: read.text(block, "lost_power"),
  } as Scenario["risk"];
}
