// Every figure that a scenario can give. `¤` in a unit stands for the scenario's currency.
import type { Scenario } from "../scenario.ts";

export interface Figure {
  label: string;
  /** Empty for a pure number, and `%` for a share, which is held as a fraction. */
  unit: string;
  help: string;
}

export interface Result extends Figure {
  better: "higher" | "lower";
  needs: readonly Need[];
}

export type Need = "wind" | "energy" | "running range" | "rating" | "money" | "price" | "capex" | "charge rate";

export const RESULTS = {
  failures: {
    label: "Failures",
    unit: "/yr",
    better: "lower",
    needs: [],
    help: "Unplanned failures of one turbine in a year.",
  },
  downtime: {
    label: "Downtime",
    unit: "h/yr",
    better: "lower",
    needs: [],
    help: "Unplanned hours that one turbine stands in a year.",
  },
  availability: {
    label: "Availability",
    unit: "%",
    better: "higher",
    needs: [],
    help: "The share of time left after unplanned and scheduled stops.",
  },
  energy_availability: {
    label: "Energy availability",
    unit: "%",
    better: "higher",
    needs: [],
    help: "The share of energy left after unplanned and scheduled stops.",
  },
  mean_wind_speed: {
    label: "Mean wind speed",
    unit: "m/s",
    better: "higher",
    needs: ["wind"],
    help: "The mean wind speed at hub height.",
  },
  gross_aep: {
    label: "Gross energy",
    unit: "MWh/yr",
    better: "higher",
    needs: ["energy"],
    help: "The farm's energy in a year, before losses and stops.",
  },
  aep: {
    label: "Net energy",
    unit: "MWh/yr",
    better: "higher",
    needs: ["energy"],
    help: "The farm's energy in a year, after losses and stops.",
  },
  capacity_factor: {
    label: "Capacity factor",
    unit: "%",
    better: "higher",
    needs: ["energy", "rating"],
    help: "Net energy over what rated power would give all year.",
  },
  repair_cost: {
    label: "Repair cost",
    unit: "¤/yr",
    better: "lower",
    needs: ["money"],
    help: "The parts, labour and transport of the farm's failures in a year.",
  },
  opex: {
    label: "Operating cost",
    unit: "¤/yr",
    better: "lower",
    needs: ["money"],
    help: "Repairs, scheduled tasks, and fixed and variable opex of the farm in a year.",
  },
  lost_revenue: {
    label: "Lost revenue",
    unit: "¤/yr",
    better: "lower",
    needs: ["energy", "price"],
    help: "The energy that the farm loses to stops in a year, times the price. Not a part of opex.",
  },
  opex_and_lost_revenue: {
    label: "Opex and lost revenue",
    unit: "¤/yr",
    better: "lower",
    needs: ["energy", "price"],
    help: "What upkeep and stops cost together: the figure by which to choose between ways of running a farm.",
  },
  capex: { label: "Capital cost", unit: "¤", better: "lower", needs: ["capex"], help: "The capital cost of the farm." },
  lcoe: {
    label: "Cost of energy",
    unit: "¤/MWh",
    better: "lower",
    needs: ["energy", "capex", "charge rate"],
    help: "Capital charge plus opex, over net energy. Its mean is mean cost over mean energy.",
  },
} as const satisfies Record<string, Result>;

export type ResultName = keyof typeof RESULTS;
export const RESULT_NAMES = Object.keys(RESULTS) as ResultName[];

export const EXTREME_LCOE: Figure = {
  label: "Extreme cost of energy",
  unit: "¤/MWh",
  help: "The cost of energy with the worst downtime and the worst repair cost together. It grows with the number of trials.",
};

export const needsOf = ({ costs }: Scenario, name: ResultName): readonly Need[] =>
  name === "opex" && costs.variableOpexPerMwh !== 0 ? ["energy"] : RESULTS[name].needs;

/** The inputs that the scenario lacks for these needs. */
export function missingInputs(scenario: Scenario, needs: readonly Need[]): string[] {
  return [...new Set(needs.flatMap((need) => lacking(scenario, need)))];
}

function lacking(scenario: Scenario, need: Need): string[] {
  const { site, turbine, costs } = scenario;
  const unless = (present: unknown, input: string) => (present === undefined ? [input] : []);
  switch (need) {
    case "wind":
      return site.wind ? unless(site.wind.toHub, "turbine.hub_height") : ["site.wind"];
    case "energy":
      if (site.grossCapacityFactor !== undefined) return lacking(scenario, "rating");
      return [
        ...(site.wind ? lacking(scenario, "wind") : ["site.wind (or site.gross_capacity_factor)"]),
        ...unless(turbine.curve, "turbine.power_curve (or rated_power, cut_in, rated_speed and cut_out)"),
      ];
    case "running range":
      return [
        ...lacking(scenario, "wind"),
        ...unless(
          turbine.curve ?? (turbine.cutInMs === undefined ? undefined : turbine.cutOutMs),
          "turbine.cut_in and cut_out",
        ),
      ];
    case "rating":
      return unless(turbine.ratedPowerKw, "turbine.rated_power");
    case "money":
      return unless(scenario.currency, "a cost of any kind");
    case "price":
      return unless(costs.pricePerMwh, "costs.price");
    case "capex":
      return unless(costs.capex, "costs.capex");
    case "charge rate":
      return unless(costs.chargeRatePerYear, "costs.fixed_charge_rate (or discount_rate and lifetime)");
  }
}
