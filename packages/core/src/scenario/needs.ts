// What a result needs of a scenario, and which inputs are missing for it.
import type { Scenario } from "./scenario.ts";

export type Need =
  | "wind"
  | "energy"
  | "running range"
  | "rating"
  | "money"
  | "price"
  | "capex"
  | "charge rate"
  | "discount rate"
  | "finance"
  | "debt"
  | "contract";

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
    case "discount rate":
      return unless(costs.discountRate, "costs.discount_rate");
    case "finance":
      return unless(scenario.finance, "a finance block");
    case "debt":
      return unless(scenario.finance?.debt, "finance.debt");
    case "contract":
      return unless(scenario.contract, "a contract block");
    case "charge rate":
      return unless(costs.chargeRatePerYear, "costs.fixed_charge_rate (or discount_rate and lifetime)");
  }
}
