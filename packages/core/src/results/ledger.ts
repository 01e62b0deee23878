// From what an engine finds in a trial to energy and money: the same arithmetic for every engine.
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { minus, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";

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

/** The terms that the formulas of the results are written in. */
export type Ledger = ReturnType<typeof ledgerOf>;

export function ledgerOf(scenario: Scenario, operation: Operation) {
  const { site, costs } = scenario;
  const mwhPerKw = (site.turbines * HOURS_PER_YEAR) / 1000;
  const grossAep = product(operation.grossPowerKw ?? 0, mwhPerKw);
  const aepWithoutStops = product(grossAep, minus(1, site.losses));
  const aep = product(aepWithoutStops, operation.energyAvailability);
  const opex = sum(
    operation.repairCost,
    operation.upkeep,
    costs.fixedOpexPerYear,
    product(costs.variableOpexPerMwh, aep),
  );
  const lostRevenue = product(minus(aepWithoutStops, aep), costs.pricePerMwh ?? 0);
  const annualCost = sum(product(costs.chargeRatePerYear ?? 0, costs.capex ?? 0), opex);
  return { ...operation, scenario, mwhPerKw, grossAep, aep, opex, lostRevenue, annualCost };
}
