import type { Period } from "../common/calendar.ts";
import { isYearly } from "../uncertainty/uncertain.ts";
import type { Scenario } from "./scenario.ts";
import { firstDue } from "./tasks.ts";

export const wholeHorizon = ({ simulation }: Scenario): Period => ({ from: 0, to: simulation.horizonYears });

/** The paths of the inputs that make one year's means differ from another's, or that are drawn anew each year. */
export function changingInputs(scenario: Scenario): string[] {
  const { site, modes, tasks, costs, logistics, contract } = scenario;
  const inputs: [path: string, changes: boolean][] = [
    ...modes.flatMap(({ id, life, ageing, ratePerYear, partsCost, detected }): [string, boolean][] => [
      [`${id}.ageing`, ageing !== undefined],
      [`${id}.life`, life !== undefined],
      [`${id}.rate`, !life && isYearly(ratePerYear)],
      [`${id}.cost`, isYearly(partsCost)],
      [`${id}.detected_cost`, isYearly(detected?.cost)],
    ]),
    ...tasks.flatMap((task): [string, boolean][] => [
      [`${task.id}.cost`, isYearly(task.cost)],
      [`${task.id}.renews`, task.renews !== undefined],
      [
        `${task.id}.${task.firstDueYears === undefined ? "every" : "first_due"}`,
        firstDue(scenario, task) !== undefined,
      ],
    ]),
    ["site.losses", isYearly(site.losses)],
    ["site.gross_capacity_factor", isYearly(site.grossCapacityFactor)],
    ["costs.price", isYearly(costs.pricePerMwh)],
    ["costs.fixed_opex", isYearly(costs.fixedOpexPerYear)],
    ["costs.variable_opex", isYearly(costs.variableOpexPerMwh)],
    ["costs.technician_rate", isYearly(costs.technicianRatePerHour)],
    ["costs.transport_rate", isYearly(costs.transportRatePerKm)],
    ["logistics.salary", isYearly(logistics?.salaryPerYear)],
    ...(logistics?.vessels ?? []).flatMap(({ name, dayRate, charter, tow }): [string, boolean][] => [
      [`logistics.${name}.day_rate`, isYearly(dayRate)],
      [`logistics.${name}.mobilisation_cost`, isYearly(charter?.mobilisationCost)],
      [`logistics.${name}.berth_rate`, isYearly(tow?.berthRate)],
    ]),
    ["contract.fee", isYearly(contract?.feePerYear)],
    ["contract.term", contract?.termYears !== undefined],
  ];
  return inputs.filter(([, changes]) => changes).map(([path]) => path);
}
