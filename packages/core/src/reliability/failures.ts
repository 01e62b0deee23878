// The one failure model behind every analysis: how often each mode strikes a turbine, and what one failure costs.
import type { Period } from "../calendar.ts";
import type { FailureMode, Scenario } from "../scenario.ts";
import { minus, over, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import { ageingFactor } from "./ageing.ts";

export interface Failure {
  id: string;
  mode: FailureMode;
  /** The share of the mode that monitoring catches. */
  detected: boolean;
  /** Per turbine, before ageing. */
  ratePerYear: Uncertain;
  downtimeHours: Uncertain;
  parts: Uncertain;
  labour: Uncertain;
  transport: Uncertain;
}

/** Sorted by id, so that the order of the modes cannot change a sum's last digit. */
export function failuresOf(scenario: Scenario): Failure[] {
  return scenario.modes
    .flatMap((mode) => [undetected(scenario, mode), ...detected(mode)])
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}

function undetected({ site, costs }: Scenario, mode: FailureMode): Failure {
  const { outage } = mode;
  const distance = mode.remote ? 0 : (site.distanceKm ?? 0);
  const travel = site.travelSpeedKmh === undefined ? 0 : over(distance, site.travelSpeedKmh);
  return {
    id: mode.id,
    mode,
    detected: false,
    ratePerYear: product(mode.ratePerYear, minus(1, mode.detected?.share ?? 0)),
    downtimeHours:
      "downtimeHours" in outage ? outage.downtimeHours : sum(outage.delayHours, travel, outage.repairHours),
    parts: mode.partsCost,
    labour: "repairHours" in outage ? product(mode.technicians, costs.technicianRatePerHour, outage.repairHours) : 0,
    transport: product(2, distance, costs.transportRatePerKm),
  };
}

/** A detected failure that costs neither time nor money is dropped, as Cevasco et al. drop it. */
function detected(mode: FailureMode): Failure[] {
  if (!mode.detected) return [];
  const { share, cost, downtimeHours } = mode.detected;
  if (cost === 0 && downtimeHours === 0) return [];
  const ratePerYear = product(mode.ratePerYear, share);
  return [
    {
      id: `${mode.id}.detected`,
      mode,
      detected: true,
      ratePerYear,
      downtimeHours,
      parts: cost,
      labour: 0,
      transport: 0,
    },
  ];
}

export const repairCost = ({ parts, labour, transport }: Failure): Uncertain => sum(parts, labour, transport);

export function rateDuring({ site }: Scenario, failure: Failure, period: Period): Uncertain {
  return product(failure.ratePerYear, ageingFactor(failure.mode.ageing, site.ageYears, period));
}

export const wholeHorizon = ({ simulation }: Scenario): Period => ({ from: 0, to: simulation.horizonYears });
