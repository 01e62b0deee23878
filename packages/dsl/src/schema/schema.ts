import { LIMITS } from "../limits.ts";
import { COMPONENTS, MAINTENANCE } from "./components.ts";
import { COSTS } from "./costs.ts";
import { SITE, TURBINE } from "./site.ts";
import { choice, fixed, plain, type BlockSchema } from "./types.ts";
import { HISTORY } from "./history.ts";
import { STUDIES } from "./study.ts";
import { LOGISTICS } from "./logistics.ts";

const SIMULATION: BlockSchema = {
  title: "the simulation",
  help: "How the trials are run.",
  properties: {
    trials: fixed("", "The number of trials. The timeline's default is 200.", {
      default: "10_000",
      whole: true,
      range: [1, LIMITS.trials],
    }),
    horizon: fixed("yr", "The length of one trial. Results are averaged to a year.", {
      default: "1 yr",
      range: [1 / 365, 100],
      usual: [1 / 12, 50],
    }),
    seed: plain("seed", "A number or a text. The same seed gives the same results.", "1"),
    failures: choice(
      ["poisson", "bernoulli", "expected"],
      "How failures are counted: any number, at most one a year, or exactly the rate.",
      "poisson",
    ),
    engine: choice(
      ["annual", "timeline"],
      "The model that is run. It is `timeline` where there is a `logistics` block.",
      "annual",
    ),
  },
};

const RISK: BlockSchema = {
  title: "the monthly risk",
  help: "How monthly risk is worked out.",
  properties: {
    probability: choice(
      ["steady", "first_failure"],
      "The same chance every month, or the chance that the year's first failure falls in it.",
      "steady",
    ),
    lost_power: choice(
      ["power_curve", "rated"],
      "What a stopped turbine loses: its power curve, or rated power whenever it would run.",
      "power_curve",
    ),
  },
};

export const SCHEMA: BlockSchema = {
  title: "a file",
  help: "A scenario.",
  properties: {},
  blocks: {
    site: SITE,
    turbine: TURBINE,
    components: COMPONENTS,
    maintenance: MAINTENANCE,
    logistics: LOGISTICS,
    costs: COSTS,
    simulation: SIMULATION,
    risk: RISK,
    history: HISTORY,
    study: STUDIES,
  },
};
