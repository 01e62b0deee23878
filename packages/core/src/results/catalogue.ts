// The results that have a value in each trial. Each is declared here once, with its formula.
import { keysOf } from "../common/numbers.ts";
import type { Summary } from "../sampling/summary.ts";
import { missingInputs, type Need } from "../scenario/needs.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import type { Ledger } from "./ledger.ts";
import { figureNodes, lackOf, type Caveat, type Figure, type ResultNode } from "./tree.ts";

export interface Result extends Figure {
  better: "higher" | "lower";
  needs: readonly Need[] | ((scenario: Scenario) => readonly Need[]);
  /** Its value in a trial, or two values whose ratio it is. The mean of a ratio is the ratio of their means. */
  formula(ledger: Ledger): Uncertain | [above: Uncertain, below: Uncertain];
  caveats?: readonly Caveat[];
  /** Its place among the few results that decide, from 1 for the most telling. */
  headline?: number;
  /** Whether it tells a reader nothing in this run, so that tables for people leave it out. */
  idle?(run: { scenario: Scenario; results: Partial<Record<string, Summary>> }): boolean;
}

export const FAILURES_ONLY: Caveat = {
  name: "failures only",
  text: "Failures only, and any uncertain inputs: the wind is the same in every trial, and from year to year it usually matters far more.",
  applies: ({ windVaries }) => !windVaries,
};

const nothingStops: Result["idle"] = ({ scenario }) => scenario.modes.length + scenario.tasks.length === 0;
const nothingIsSpent: Result["idle"] = ({ results }) => results.opex!.worst === 0;

const DECLARED = {
  failures: {
    label: "Failures",
    unit: "/yr",
    help: "Unplanned failures of one turbine in a year.",
    better: "lower",
    needs: [],
    formula: ({ failures }) => failures,
    idle: nothingStops,
  },
  downtime: {
    label: "Downtime",
    unit: "h/yr",
    help: "Unplanned hours that one turbine stands in a year.",
    better: "lower",
    needs: [],
    formula: ({ downtimeHours }) => downtimeHours,
    idle: nothingStops,
  },
  availability: {
    label: "Availability",
    unit: "%",
    help: "The share of time left after unplanned and scheduled stops.",
    better: "higher",
    needs: [],
    formula: ({ availability }) => availability,
    headline: 5,
    idle: nothingStops,
  },
  energy_availability: {
    label: "Energy availability",
    unit: "%",
    help: "The share of energy left after unplanned and scheduled stops.",
    better: "higher",
    needs: [],
    formula: ({ energyAvailability }) => energyAvailability,
    idle: ({ results }) => results.energy_availability!.mean === results.availability!.mean,
  },
  mean_wind_speed: {
    label: "Mean wind speed",
    unit: "m/s",
    help: "The mean wind speed at hub height.",
    better: "higher",
    needs: ["wind"],
    formula: ({ hubSpeedMs }) => hubSpeedMs!,
  },
  gross_aep: {
    label: "Gross energy",
    unit: "MWh/yr",
    help: "The farm's energy in a year, before losses and stops.",
    better: "higher",
    needs: ["energy"],
    formula: ({ grossAep }) => grossAep,
  },
  aep: {
    label: "Net energy",
    unit: "MWh/yr",
    help: "The farm's energy in a year, after losses and stops.",
    better: "higher",
    needs: ["energy"],
    formula: ({ aep }) => aep,
    caveats: [FAILURES_ONLY],
    headline: 3,
  },
  capacity_factor: {
    label: "Capacity factor",
    unit: "%",
    help: "Net energy over what rated power would give all year.",
    better: "higher",
    needs: ["energy", "rating"],
    formula: ({ aep, mwhPerKw, scenario }) => product(aep, 1 / (scenario.turbine.ratedPowerKw! * mwhPerKw)),
    caveats: [FAILURES_ONLY],
  },
  repair_cost: {
    label: "Repair cost",
    unit: "¤/yr",
    help: "The parts, labour and transport of the farm's failures in a year.",
    better: "lower",
    needs: ["money"],
    formula: ({ repairCost }) => repairCost,
    idle: nothingStops,
  },
  opex: {
    label: "Operating cost",
    unit: "¤/yr",
    help: "Repairs, scheduled tasks, and fixed and variable opex of the farm in a year.",
    better: "lower",
    needs: ({ costs }) => [costs.variableOpexPerMwh === 0 ? "money" : "energy"],
    formula: ({ opex }) => opex,
    headline: 4,
    idle: nothingIsSpent,
  },
  lost_revenue: {
    label: "Lost revenue",
    unit: "¤/yr",
    help: "The energy that the farm loses to stops in a year, times the price. Not a part of opex.",
    better: "lower",
    needs: ["energy", "price"],
    formula: ({ lostRevenue }) => lostRevenue,
    caveats: [FAILURES_ONLY],
    idle: nothingStops,
  },
  opex_and_lost_revenue: {
    label: "Opex and lost revenue",
    unit: "¤/yr",
    help: "What upkeep and stops cost together: the figure by which to choose between ways of running a farm.",
    better: "lower",
    needs: ["energy", "price"],
    formula: ({ opex, lostRevenue }) => sum(opex, lostRevenue),
    caveats: [FAILURES_ONLY],
    headline: 2,
    idle: (run) => nothingStops(run) || nothingIsSpent(run),
  },
  capex: {
    label: "Capital cost",
    unit: "¤",
    help: "The capital cost of the farm.",
    better: "lower",
    needs: ["capex"],
    formula: ({ scenario }) => scenario.costs.capex!,
  },
  lcoe: {
    label: "Cost of energy",
    unit: "¤/MWh",
    help: "Capital charge plus opex, over net energy. Its mean is mean cost over mean energy.",
    better: "lower",
    needs: ["energy", "capex", "charge rate"],
    formula: ({ annualCost, aep }) => [annualCost, aep],
    caveats: [FAILURES_ONLY],
    headline: 1,
  },
} satisfies Record<string, Result>;

export type ResultName = keyof typeof DECLARED;
export const RESULTS: Record<ResultName, Result> = DECLARED;
export const RESULT_NAMES = keysOf(RESULTS);

/** The results that a scenario's inputs allow. */
export type Summaries = Partial<Record<ResultName, Summary>>;

/** The few results that decide, the most telling first. */
export const HEADLINES = RESULT_NAMES.filter((name) => RESULTS[name].headline).sort(
  (a, b) => RESULTS[a].headline! - RESULTS[b].headline!,
);

export function needsOf(scenario: Scenario, name: ResultName): readonly Need[] {
  const { needs } = RESULTS[name];
  return typeof needs === "function" ? needs(scenario) : needs;
}

/** The inputs that the scenario lacks for a result. */
export const missingFor = (scenario: Scenario, name: ResultName): string[] =>
  missingInputs(scenario, needsOf(scenario, name));

/** A node of the tree for each result. `results` are absent until the scenario has been run. */
export const resultNodes = (scenario: Scenario, results?: Summaries): ResultNode[] =>
  figureNodes(RESULTS, (name) => ({
    sampled: true,
    caveats: RESULTS[name].caveats,
    lack: lackOf(scenario, needsOf(scenario, name)),
    value: () => results?.[name],
  }));
