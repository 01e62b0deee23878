// A service contract, settled in each trial and year.
import { lengthOf } from "../common/calendar.ts";
import { ROUNDING } from "../common/numbers.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { atLeast, atMost, minus, over, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import { byYear } from "../uncertainty/years.ts";

/** What a contract covers, as if it lasted the whole horizon. Money is the farm's, for a year. */
export interface Covered {
  repairCost: Uncertain;
  upkeep: Uncertain;
  /** Counting only the stops of what it covers. */
  availability: Uncertain;
}

/** Whether a mode or a task is the contractor's during the term. */
export const isCovered = ({ contract }: Scenario, { id }: { id: string }): boolean =>
  contract !== undefined && (contract.covers?.includes(id) ?? true);

/** The share of each year that lies within the term. */
export function withinTerm({ contract, simulation }: Scenario): Uncertain {
  if (!contract) return 0;
  const { termYears = Infinity } = contract;
  return byYear(simulation.horizonYears, (_, year) =>
    Math.min(1, Math.max(0, (termYears - year.from) / lengthOf(year))),
  );
}

/** What is left to the owner of a cost, of which the contract covers a part. */
export const ownersShare = (scenario: Scenario, cost: Uncertain, covered: Uncertain = 0): Uncertain =>
  covered === 0 ? cost : atLeast(minus(cost, product(withinTerm(scenario), covered)), 0);

/** The energy that the guarantee makes good in a year, and the most that can be paid for it. */
export interface Claim {
  mwh: Uncertain;
  cap?: Uncertain;
}

export function claimOf(
  scenario: Scenario,
  { availability }: Covered,
  aepWithoutStops: Uncertain,
  energyAvailability: Uncertain,
): Claim {
  const { guarantee = 0, cap, feePerYear } = scenario.contract!;
  // This is (guarantee / availability - 1) × aep, written so that a year with no energy at all is still made good.
  const aepIfAvailable = product(aepWithoutStops, over(sum(energyAvailability, ROUNDING), sum(availability, ROUNDING)));
  const shortfall = guarantee === 0 ? 0 : atLeast(minus(guarantee, availability), 0);
  return {
    mwh: product(withinTerm(scenario), shortfall, aepIfAvailable),
    cap: cap === undefined ? undefined : product(withinTerm(scenario), cap, feePerYear),
  };
}

export function damagesAt({ mwh, cap }: Claim, pricePerMwh: Uncertain): Uncertain {
  const full = product(mwh, pricePerMwh);
  return cap === undefined ? full : atMost(full, cap);
}
