import type { Period } from "../common/calendar.ts";
import { isYearly } from "../uncertainty/uncertain.ts";
import type { Scenario } from "./scenario.ts";

export const wholeHorizon = ({ simulation }: Scenario): Period => ({ from: 0, to: simulation.horizonYears });

/** The paths of the inputs that make one year's means differ from another's, or that are drawn anew each year. */
export function changingInputs({ site, modes, tasks, costs, logistics, contract }: Scenario): string[] {
  const inputs: [path: string, changes: boolean][] = [
    ...modes.flatMap(({ id, ageing, ratePerYear, partsCost, detected }): [string, boolean][] => [
      [`${id}.ageing`, ageing !== undefined],
      [`${id}.rate`, isYearly(ratePerYear)],
      [`${id}.cost`, isYearly(partsCost)],
      [`${id}.detected_cost`, isYearly(detected?.cost)],
    ]),
    ...tasks.map(({ id, cost }): [string, boolean] => [`${id}.cost`, isYearly(cost)]),
    ["site.losses", isYearly(site.losses)],
    ["site.gross_capacity_factor", isYearly(site.grossCapacityFactor)],
    ["costs.price", isYearly(costs.pricePerMwh)],
    ["costs.fixed_opex", isYearly(costs.fixedOpexPerYear)],
    ["costs.variable_opex", isYearly(costs.variableOpexPerMwh)],
    ["costs.technician_rate", isYearly(costs.technicianRatePerHour)],
    ["costs.transport_rate", isYearly(costs.transportRatePerKm)],
    ["logistics.salary", isYearly(logistics?.salaryPerYear)],
    ...(logistics?.vessels ?? []).flatMap(({ name, dayRate, charter }): [string, boolean][] => [
      [`logistics.${name}.day_rate`, isYearly(dayRate)],
      [`logistics.${name}.mobilisation_cost`, isYearly(charter?.mobilisationCost)],
    ]),
    ["contract.fee", isYearly(contract?.feePerYear)],
    ["contract.term", contract?.termYears !== undefined],
  ];
  return inputs.filter(([, changes]) => changes).map(([path]) => path);
}
