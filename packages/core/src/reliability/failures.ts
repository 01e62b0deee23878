// The one failure model behind every analysis: how often each mode strikes a turbine, and what one failure costs.
import { lengthOf, yearsOf, type Period } from "../common/calendar.ts";
import { byId } from "../common/numbers.ts";
import { ageingFactor } from "../scenario/ageing.ts";
import type { FailureMode, Scenario } from "../scenario/scenario.ts";
import { inYear, isYearly, minus, over, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import { byYear } from "../uncertainty/years.ts";

export interface Failure {
  id: string;
  mode: FailureMode;
  /** The share of the mode that monitoring catches. */
  detected: boolean;
  /** Per turbine, before ageing. */
  ratePerYear: Uncertain;
  /** Summed over the turbines that it stops. */
  downtimeHours: Uncertain;
  /** The same, with the hours of a derate counted at their share. */
  lostHours: Uncertain;
  /** From the failure until all is well again. */
  lengthHours: Uncertain;
  parts: Uncertain;
  labour: Uncertain;
  transport: Uncertain;
}

export function failuresOf(scenario: Scenario): Failure[] {
  return byId(
    scenario.modes
      .flatMap((mode) => [undetected(scenario, mode), ...detected(mode)])
      .map((failure) => perTurbine(scenario.site, failure)),
  );
}

/** One way: by the vessel of this name, or else by road. */
export function tripHours({ site, logistics }: Scenario, name: string | undefined): Uncertain {
  const vessel = logistics?.vessels.find((one) => one.name === name);
  const speed = vessel ? vessel.speedKmh : site.travelSpeedKmh;
  return sum(speed === undefined ? 0 : over(site.distanceKm ?? 0, speed), vessel?.transferHours ?? 0);
}

function undetected(scenario: Scenario, mode: FailureMode): Failure {
  const { site, costs } = scenario;
  const { outage, derate = 0 } = mode;
  const [waiting, working] =
    "downtimeHours" in outage
      ? [outage.downtimeHours, 0]
      : [sum(outage.delayHours, mode.remote ? 0 : tripHours(scenario, mode.vessels?.[0])), outage.repairHours];
  const downtimeHours = derate > 0 ? working : sum(waiting, working);
  return {
    id: mode.id,
    mode,
    detected: false,
    ratePerYear: product(mode.ratePerYear, minus(1, mode.detected?.share ?? 0)),
    downtimeHours,
    lostHours: sum(downtimeHours, product(derate, waiting)),
    lengthHours: sum(waiting, working),
    parts: mode.partsCost,
    labour: product(mode.technicians, costs.technicianRatePerHour, working),
    // A vessel is paid for by the day.
    transport:
      mode.remote || mode.vessels !== undefined ? 0 : product(2, site.distanceKm ?? 0, costs.transportRatePerKm),
  };
}

/** A shared asset fails less often per turbine than its rate says, and each failure stops several. */
function perTurbine({ turbines }: Scenario["site"], failure: Failure): Failure {
  const share = Math.ceil(turbines / (failure.mode.sharedBy ?? 1)) / turbines;
  return {
    ...failure,
    ratePerYear: product(failure.ratePerYear, share),
    downtimeHours: over(failure.downtimeHours, share),
    lostHours: over(failure.lostHours, share),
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
      lostHours: downtimeHours,
      lengthHours: downtimeHours,
      parts: cost,
      labour: 0,
      transport: 0,
    },
  ];
}

export const repairCost = ({ parts, labour, transport }: Failure): Uncertain => sum(parts, labour, transport);

/** The mean rate over a period that starts on a whole year. */
export function rateDuring(scenario: Scenario, failure: Failure, period: Period): Uncertain {
  const { ratePerYear, mode } = failure;
  const aged = (rate: Uncertain, during: Period) =>
    product(rate, ageingFactor(mode.ageing, scenario.site.ageYears, during));
  if (!isYearly(ratePerYear)) return aged(ratePerYear, period);
  const years = yearsOf(period).map((year) => product(aged(inYear(ratePerYear, year.from), year), lengthOf(year)));
  return over(sum(...years), lengthOf(period));
}

export const rateByYear = (scenario: Scenario, failure: Failure): Uncertain =>
  byYear(scenario.simulation.horizonYears, (_, period) => rateDuring(scenario, failure, period));
