// Shares out a trial's costs and lost energy among the jobs, so that nothing is lost or counted twice.
import { byId, range, SLACK } from "../common/numbers.ts";
import { isCovered, ownersShare } from "../costs/contract.ts";
import type { Ledger } from "../results/ledger.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { Scenario, Vessel } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import {
  atLeast,
  exceeds,
  isYearly,
  mapYears,
  minus,
  over,
  product,
  sum,
  type Uncertain,
} from "../uncertainty/uncertain.ts";
import { meanOver } from "../uncertainty/years.ts";
import { Accounts, coversVessel } from "./accounts.ts";
import { plannedFailures } from "./plan.ts";

/** Means over the horizon, as the owner bears them. */
export interface JobShare {
  /** A detected twin has that of its mode. */
  id: string;
  repairs: Uncertain;
  vessels: Uncertain;
  production: Uncertain;
  /** As a share of the farm's energy. It is worked out only where there is no price to put on it. */
  lostEnergy: Uncertain;
}

export function shareOut(accounts: Accounts, ledger: Ledger): { jobs: JobShare[]; idleVessels: Uncertain } {
  const { scenario } = ledger;
  const mean = (value: Uncertain) => meanOver(value, wholeHorizon(scenario));
  const jobs = [...plannedFailures(scenario).map(({ mode }) => mode), ...byId(scenario.tasks)];
  const vessels = scenario.logistics!.vessels.map((_, vessel) => shareVessel(accounts, scenario, vessel, jobs.length));
  // Each year's loss is shared by itself, since prices and losses differ between years.
  const lost = accounts.yearly("lost energy");
  const perEnergy = (amount: Uncertain) => product(exceeds(lost, 0), over(amount, atLeast(lost, SLACK)));
  const revenue = perEnergy(ledger.lostRevenue);
  const energy = ledger.lostRevenue === 0 ? perEnergy(minus(1, ledger.energyAvailability)) : 0;
  return {
    jobs: jobs.map((job, i) => ({
      id: job.id,
      repairs: mean(product(accounts.jobMoney(i), ownersFraction(scenario, isCovered(scenario, job)))),
      vessels: sum(...vessels.map(({ shares }) => shares[i]!)),
      production: mean(product(accounts.jobLostEnergy(i), revenue)),
      lostEnergy: mean(product(accounts.jobLostEnergy(i), energy)),
    })),
    idleVessels: sum(...vessels.map(({ idle }) => idle)),
  };
}

/** How much of a cost is left to the owner in each year. */
const ownersFraction = (scenario: Scenario, isTaken: boolean): Uncertain => ownersShare(scenario, 1, +isTaken);

/**
 * Berths are paid by the day, so each job has its own. The rest is shared over the whole trial, and not year by year: a
 * charter may be mobilised in the year before its work.
 */
function shareVessel(accounts: Accounts, scenario: Scenario, index: number, jobs: number) {
  const mean = (value: Uncertain) => meanOver(value, wholeHorizon(scenario));
  const vessel = scenario.logistics!.vessels[index]!;
  const owners = ownersFraction(scenario, coversVessel(scenario, vessel.name));
  const berthHour = product(owners, over(vessel.tow?.berthRate ?? 0, 24));
  const berths = range(jobs).map((job) => mean(product(berthHour, accounts.jobBerthHours(job, index))));
  const hire = atLeast(minus(mean(accounts.vesselCost(index)), sum(...berths)), 0);

  const worth = worthOfHours(vessel, owners);
  const hours = range(jobs).map((job) => mean(product(worth, accounts.jobVesselHours(job, index))));
  const given = sum(...hours);
  // It is 1 in a trial where the vessel gives no hour, which also keeps the division sound.
  const isIdle = minus(1, exceeds(given, 0));
  const perHour = over(hire, sum(given, isIdle));
  return { shares: hours.map((own, job) => sum(product(own, perHour), berths[job]!)), idle: product(hire, isIdle) };
}

/** An hour weighs by what the owner pays for the vessel in its year, against the mean. Under a contract, that is nothing. */
function worthOfHours({ dayRate, charter }: Vessel, owners: Uncertain): Uncertain {
  const perDay = sum(dayRate, charter ? over(charter.mobilisationCost, Math.max(1, charter.hours / 24)) : 0);
  const usual = expectation(perDay);
  return product(owners, isYearly(perDay) && usual > 0 ? mapYears(perDay, (price) => expectation(price) / usual) : 1);
}
