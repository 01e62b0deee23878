// From what an engine finds in a trial to energy and money: the same arithmetic for every engine.
import { HOURS_PER_YEAR, lengthOf, yearsOf, type Period } from "../common/calendar.ts";
import { claimOf, damagesAt, ownersShare, withinTerm, type Claim, type Covered } from "../costs/contract.ts";
import { discountWeights, leveller } from "../costs/discounting.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { minus, over, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";

/** A trial, year by year. A last part-year is scaled to a whole one. Money is the farm's; the rest is one turbine's. */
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
  /** There where the scenario has a contract. */
  covered?: Covered;
}

/** The terms that the formulas of the results are written in, year by year. Its costs are the owner's. */
export type Ledger = ReturnType<typeof ledgerOf>;

export function ledgerOf(scenario: Scenario, operation: Operation) {
  const { site, costs, contract } = scenario;
  const { covered, energyAvailability } = operation;
  const price = costs.pricePerMwh ?? 0;
  const mwhPerKw = (site.turbines * HOURS_PER_YEAR) / 1000;
  const grossAep = product(operation.grossPowerKw ?? 0, mwhPerKw);
  const aepWithoutStops = product(grossAep, minus(1, site.losses));
  const aep = product(aepWithoutStops, energyAvailability);

  const repairCost = ownersShare(scenario, operation.repairCost, covered?.repairCost);
  const upkeep = ownersShare(scenario, operation.upkeep, covered?.upkeep);
  const fee = product(withinTerm(scenario), contract?.feePerYear ?? 0);
  const claim: Claim = covered ? claimOf(scenario, covered, aepWithoutStops, energyAvailability) : { mwh: 0 };
  const damages = damagesAt(claim, price);
  const variableOpex = product(costs.variableOpexPerMwh, aep);
  const spending = sum(repairCost, upkeep, fee, costs.fixedOpexPerYear, variableOpex);
  return {
    ...operation,
    ...{ scenario, mwhPerKw, grossAep, aep },
    ...{ repairCost, upkeep, fee, claim, damages, variableOpex, spending },
    opex: minus(spending, damages),
    revenue: product(aep, price),
    lostRevenue: product(minus(aepWithoutStops, aep), price),
  };
}

/** The two sides of the cost of energy, each as a level amount a year. */
export function levelised({ scenario, opex, aep }: Ledger, period: Period): [cost: Uncertain, energy: Uncertain] {
  const level = leveller(scenario.costs, period);
  return [sum(capitalCharge(scenario), decommissioningCharge(scenario), level(opex)), level(aep)];
}

export const capitalCharge = ({ costs }: Scenario): Uncertain =>
  product(costs.chargeRatePerYear ?? 0, costs.capex ?? 0);

/** The level amount a year that pays for decommissioning at the end of the life. */
export function decommissioningCharge({ costs, finance }: Scenario): Uncertain {
  if (!finance) return 0;
  const years = yearsOf({ from: 0, to: costs.lifetimeYears as number });
  const weight = over(discountWeights(costs, years).at(-1)!, lengthOf(years.at(-1)!));
  return product(finance.decommissioning, weight, costs.chargeRatePerYear ?? 0);
}
