import { SLACK, type Simulation } from "@owt/core";
import { Builder, type BlockDefinition } from "../../building/builder.ts";
import { horizonYears } from "../../evaluation/years.ts";
import { checkCounting } from "./counting.ts";
import { SIMULATION } from "./schema.ts";
import { checkHorizonCoversLife } from "./short-horizon.ts";

export const simulation: BlockDefinition = {
  schema: SIMULATION,
  build: (builder) => ({ simulation: buildSimulation(builder) }),
  check(builder, scenario) {
    checkHorizonCoversLife(builder, scenario);
    checkCounting(builder, scenario);
    const block = builder.root.part("simulation");
    if (!builder.isTimeline && builder.read.number(block, "warm_up") !== 0)
      builder.unused(
        block,
        "warm_up",
        "in the annual engine, where nothing queues",
        "Remove it, or use the timeline engine. For older turbines, set `site.age`.",
      );
  },
};

const TIMELINE_TRIALS = 200;
const FEWEST_TRIALS = { annual: 100, timeline: 20 };

function buildSimulation({ root, read, report, isTimeline, overrides, evaluator }: Builder): Simulation {
  const block = root.part("simulation");
  const simulation: Simulation = {
    engine: isTimeline ? "timeline" : "annual",
    trials: overrides.trials ?? (isTimeline && !block.has("trials") ? TIMELINE_TRIALS : read.number(block, "trials")!),
    horizonYears: horizonYears(evaluator),
    warmUpYears: isTimeline ? Math.round(read.number(block, "warm_up")!) : 0,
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
  const partOfYear = Math.abs(simulation.horizonYears - Math.round(simulation.horizonYears));
  if (simulation.failures === "bernoulli" && partOfYear > SLACK) {
    report.fail(
      "inconsistent",
      block.spanOf("horizon"),
      "`failures = bernoulli` draws once a year, so it needs a horizon of whole years.",
      "Round the horizon, or use `failures = poisson`.",
    );
  }
  if (simulation.trials < FEWEST_TRIALS[simulation.engine] && simulation.failures !== "expected") {
    report.warn(
      "implausible",
      block.spanOf("trials"),
      `${simulation.trials} ${simulation.trials === 1 ? "trial is" : "trials are"} too few for a mean or a P90 to be trusted.`,
      `Use ${isTimeline ? "a hundred" : "a thousand"} or more.`,
    );
  }
  return simulation;
}
