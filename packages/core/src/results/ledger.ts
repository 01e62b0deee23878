// From what an engine finds in a trial to the results: the same arithmetic for every engine.
import { HOURS_PER_YEAR } from "../calendar.ts";
import type { Scenario } from "../scenario.ts";
import { minus, over, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import { missingInputs, needsOf, RESULT_NAMES, type ResultName } from "./catalogue.ts";

/** A trial averaged to a year. Money is the farm's; the rest is one turbine's. */
export interface Operation {
  failures: Uncertain;
  downtimeHours: Uncertain;
  availability: Uncertain;
  energyAvailability: Uncertain;
  hubSpeedMs?: Uncertain;
  grossPowerKw?: Uncertain;
  repairCost: Uncertain;
  /** Scheduled tasks, and whatever else the engine pays for. */
  upkeep: Uncertain;
}

/** `annual_cost` is the numerator of the cost of energy. */
export type Ledger = Partial<Record<ResultName | "annual_cost", Uncertain>>;

export function ledgerOf(scenario: Scenario, operation: Operation): Ledger {
  const { site, turbine, costs } = scenario;
  const mwhPerKw = (site.turbines * HOURS_PER_YEAR) / 1000;
  const gross = product(operation.grossPowerKw ?? 0, mwhPerKw);
  const possible = product(gross, minus(1, site.losses));
  const aep = product(possible, operation.energyAvailability);
  const opex = sum(
    operation.repairCost,
    operation.upkeep,
    costs.fixedOpexPerYear,
    product(costs.variableOpexPerMwh, aep),
  );
  const lostRevenue = product(minus(possible, aep), costs.pricePerMwh ?? 0);
  const annualCost = sum(product(costs.chargeRatePerYear ?? 0, costs.capex ?? 0), opex);
  const all: Required<Omit<Ledger, "annual_cost">> = {
    failures: operation.failures,
    downtime: operation.downtimeHours,
    availability: operation.availability,
    energy_availability: operation.energyAvailability,
    mean_wind_speed: operation.hubSpeedMs ?? 0,
    gross_aep: gross,
    aep,
    capacity_factor: product(aep, 1 / ((turbine.ratedPowerKw ?? 1) * mwhPerKw)),
    repair_cost: operation.repairCost,
    opex,
    lost_revenue: lostRevenue,
    opex_and_lost_revenue: sum(opex, lostRevenue),
    capex: costs.capex ?? 0,
    // The tiny term turns a trial with neither cost nor energy from 0 / 0 into an infinite cost.
    lcoe: over(sum(annualCost, 1e-300), aep),
  };
  const given = RESULT_NAMES.filter((name) => missingInputs(scenario, needsOf(scenario, name)).length === 0);
  return {
    ...Object.fromEntries(given.map((name) => [name, all[name]])),
    ...(given.includes("lcoe") && { annual_cost: annualCost }),
  };
}
