import type { Period } from "../common/calendar.ts";
import { ROUNDING } from "../common/numbers.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { isYearly, type Uncertain } from "../uncertainty/uncertain.ts";
import type { Scenario } from "./scenario.ts";
import { firstDue } from "./tasks.ts";

export const wholeHorizon = ({ simulation }: Scenario): Period => ({ from: 0, to: simulation.horizonYears });

/** The paths of the inputs that make one year's means differ from another's, or that are drawn anew each year. */
export const changingInputs = (scenario: Scenario): string[] => inputsThatChange(scenario, isYearly);

/** The same without those that are only drawn anew, whose late years are on average like their early ones. */
export const driftingInputs = (scenario: Scenario): string[] => inputsThatChange(scenario, drifts);

/** Whether its mean differs from year to year. */
export function drifts(value: Uncertain | undefined): boolean {
  if (!isYearly(value)) return false;
  const [first, ...later] = value.years.map((year) => expectation(year));
  return later.some((mean) => Math.abs(mean - first!) > ROUNDING * Math.abs(first!));
}

function inputsThatChange(scenario: Scenario, changes: (value: Uncertain | undefined) => boolean): string[] {
  const { site, modes, tasks, costs, logistics, contract } = scenario;
  const inputs: [path: string, changes: boolean][] = [
    ...modes.flatMap(({ id, life, ageing, ratePerYear, partsCost, detected }): [string, boolean][] => [
      [`${id}.ageing`, ageing !== undefined],
      [`${id}.life`, life !== undefined],
      [`${id}.rate`, !life && changes(ratePerYear)],
      [`${id}.cost`, changes(partsCost)],
      [`${id}.detected_cost`, changes(detected?.cost)],
    ]),
    ...tasks.flatMap((task): [string, boolean][] => [
      [`${task.id}.cost`, changes(task.cost)],
      [`${task.id}.renews`, task.renews !== undefined],
      [
        `${task.id}.${task.firstDueYears === undefined ? "every" : "first_due"}`,
        firstDue(scenario, task) !== undefined,
      ],
    ]),
    ["site.losses", changes(site.losses)],
    ["site.gross_capacity_factor", changes(site.grossCapacityFactor)],
    ["costs.price", changes(costs.pricePerMwh)],
    ["costs.fixed_opex", changes(costs.fixedOpexPerYear)],
    ["costs.variable_opex", changes(costs.variableOpexPerMwh)],
    ["costs.technician_rate", changes(costs.technicianRatePerHour)],
    ["costs.transport_rate", changes(costs.transportRatePerKm)],
    ["logistics.salary", changes(logistics?.salaryPerYear)],
    ...(logistics?.vessels ?? []).flatMap(({ name, dayRate, charter, tow }): [string, boolean][] => [
      [`logistics.${name}.day_rate`, changes(dayRate)],
      [`logistics.${name}.mobilisation_cost`, changes(charter?.mobilisationCost)],
      [`logistics.${name}.berth_rate`, changes(tow?.berthRate)],
    ]),
    ["contract.fee", changes(contract?.feePerYear)],
    ["contract.term", contract?.termYears !== undefined],
  ];
  return inputs.filter(([, isChanging]) => isChanging).map(([path]) => path);
}
