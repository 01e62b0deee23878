// The one failure model behind every analysis: how often each mode strikes a turbine, and what one failure costs.
import { HOURS_PER_YEAR, lengthOf, seasonalYears, yearsOf, type Period } from "../common/calendar.ts";
import { byId } from "../common/numbers.ts";
import { ageingFactor } from "../scenario/ageing.ts";
import type { FailureMode, Scenario } from "../scenario/scenario.ts";
import { approachHours, firstChoice, teamRate, towHours } from "../scenario/vessels.ts";
import {
  atLeast,
  exceeds,
  inYear,
  isYearly,
  minus,
  over,
  product,
  sum,
  type Uncertain,
} from "../uncertainty/uncertain.ts";
import { byYear } from "../uncertainty/years.ts";
import { assetsOf, shareStopped } from "./strings.ts";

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
      .flatMap((mode) => [undetected(scenario, mode), ...detected(scenario, mode)])
      .map((failure) => perTurbine(scenario.site, failure)),
  );
}

/** Where nothing queues: the hours until work starts, and those from then until the turbine runs. */
function phasesOf(scenario: Scenario, mode: FailureMode): { waiting: Uncertain; working: Uncertain } {
  const { outage } = mode;
  if ("downtimeHours" in outage) return { waiting: outage.downtimeHours, working: 0 };
  const vessel = firstChoice(scenario, mode);
  return {
    waiting: sum(outage.delayHours, mode.remote ? 0 : approachHours(scenario, vessel)),
    working: sum(outage.repairHours, product(2, towHours(scenario, vessel))),
  };
}

type Hours = Pick<Failure, "downtimeHours" | "lostHours" | "lengthHours">;

function hoursOf({ derate }: FailureMode, waiting: Uncertain, working: Uncertain): Hours {
  const downtimeHours = derate === undefined ? sum(waiting, working) : working;
  return {
    downtimeHours,
    lostHours: sum(downtimeHours, product(derate ?? 0, waiting)),
    lengthHours: sum(waiting, working),
  };
}

function undetected(scenario: Scenario, mode: FailureMode): Failure {
  const { site, costs } = scenario;
  const { waiting, working } = phasesOf(scenario, mode);
  return {
    id: mode.id,
    mode,
    detected: false,
    ratePerYear: product(mode.ratePerYear, minus(1, mode.detected?.share ?? 0)),
    ...hoursOf(mode, waiting, working),
    parts: mode.partsCost,
    labour: "repairHours" in mode.outage ? product(teamRate(scenario, mode), mode.outage.repairHours) : 0,
    // A vessel is paid for by the day.
    transport:
      mode.remote || mode.vessels !== undefined ? 0 : product(2, site.distanceKm ?? 0, costs.transportRatePerKm),
  };
}

/** A shared asset fails less often per turbine than its rate says, and each failure stops several. */
function perTurbine(site: Scenario["site"], failure: Failure): Failure {
  const share = assetsOf(site, failure.mode) / site.turbines;
  const summed = (hours: Uncertain) => over(hours, share / shareStopped(site, failure.mode));
  return {
    ...failure,
    ratePerYear: product(failure.ratePerYear, share),
    downtimeHours: summed(failure.downtimeHours),
    lostHours: summed(failure.lostHours),
  };
}

/** A detected failure that costs neither time nor money is dropped, as Cevasco et al. drop it. */
function detected(scenario: Scenario, mode: FailureMode): Failure[] {
  if (!mode.detected) return [];
  const { share, cost, downtimeHours, warningHours } = mode.detected;
  if (cost === 0 && downtimeHours === 0 && warningHours === undefined) return [];
  const { waiting, working } = phasesOf(scenario, mode);
  const hours =
    warningHours === undefined
      ? { downtimeHours, lostHours: downtimeHours, lengthHours: downtimeHours }
      : hoursOf(mode, atLeast(minus(waiting, warningHours), 0), working);
  const ratePerYear = product(mode.ratePerYear, share);
  return [
    { id: `${mode.id}.detected`, mode, detected: true, ratePerYear, ...hours, parts: cost, labour: 0, transport: 0 },
  ];
}

/**
 * As the exact figures price them: a detected failure costs what a full one does if its notice runs out before work can
 * start. The timeline finds that out for each failure, so `failuresOf` leaves it at its `detected_cost`.
 */
export function pricedFailures(scenario: Scenario): Failure[] {
  return failuresOf(scenario).map((failure) => {
    const notice = failure.mode.detected?.warningHours;
    if (!failure.detected || notice === undefined) return failure;
    const full = undetected(scenario, failure.mode);
    const isLate = exceeds(phasesOf(scenario, failure.mode).waiting, notice);
    const priced = (item: "parts" | "labour" | "transport") =>
      sum(product(minus(1, isLate), failure[item]), product(isLate, full[item]));
    return { ...failure, parts: priced("parts"), labour: priced("labour"), transport: priced("transport") };
  });
}

export const repairCost = ({ parts, labour, transport }: Failure): Uncertain => sum(parts, labour, transport);

/** The mean factor on a rate from age and season. A part of a year holds only the failures of its own months. */
function exposure({ ageing, seasonal }: FailureMode, ageYears: number, period: Period): number {
  if (!seasonal || Number.isInteger(period.to)) return ageingFactor(ageing, ageYears, period);
  const felt = { from: period.from, to: seasonalYears(seasonal, period.to * HOURS_PER_YEAR) };
  return lengthOf(felt) > 0 ? (ageingFactor(ageing, ageYears, felt) * lengthOf(felt)) / lengthOf(period) : 0;
}

/** For figures that go through all twelve months themselves, however short the horizon is. */
export const yearRound = (failure: Failure): Failure => ({
  ...failure,
  mode: { ...failure.mode, seasonal: undefined },
});

/** The mean rate over a period that starts on a whole year. */
export function rateDuring(scenario: Scenario, failure: Failure, period: Period): Uncertain {
  const { ratePerYear, mode } = failure;
  const aged = (rate: Uncertain, during: Period) => product(rate, exposure(mode, scenario.site.ageYears, during));
  if (!isYearly(ratePerYear)) return aged(ratePerYear, period);
  const years = yearsOf(period).map((year) => product(aged(inYear(ratePerYear, year.from), year), lengthOf(year)));
  return over(sum(...years), lengthOf(period));
}

export const rateByYear = (scenario: Scenario, failure: Failure): Uncertain =>
  byYear(scenario.simulation.horizonYears, (_, period) => rateDuring(scenario, failure, period));
