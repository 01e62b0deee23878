// The annual model (Budisetyawan et al. 2025; Kikuchi and Ishihara 2021): each mode fails a random number of times,
// and nothing ever waits for a crew or the weather.
import { BLOCK } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR, lengthOf, yearsOf } from "../common/calendar.ts";
import { byId, distinct, range, total } from "../common/numbers.ts";
import { isCovered, ownersShare } from "../costs/contract.ts";
import { grossPowerKw, hubSpeedMs } from "../energy/yield.ts";
import type { EnginePlan } from "../results/engine.ts";
import type { Workload } from "../sampling/job.ts";
import type { Scenario, Task } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import {
  atLeast,
  atMost,
  inYear,
  isFixed,
  isYearly,
  mapYears,
  minus,
  over,
  product,
  sum,
  tally,
  variesByFailure,
  type Uncertain,
} from "../uncertainty/uncertain.ts";
import { byYear } from "../uncertainty/years.ts";
import { checkRates, sourcesByYear, type Source } from "./sources.ts";

type Amount = "failures" | "hours" | "money";

export function annualPlan(scenario: Scenario): EnginePlan<object> {
  checkRates(scenario);
  const { site, tasks, simulation, contract } = scenario;
  const horizon = simulation.horizonYears;
  const sources = sourcesByYear(scenario);
  const isCounted = simulation.failures !== "expected";
  const totalOf = (some: Source[], amount: Amount) =>
    isCounted
      ? sum(...distinct(some.map(({ account }) => account)).map((account) => tally(`${account} ${amount}`)))
      : sum(...some.map((source) => product(source.mean, amount === "failures" ? 1 : source[amount])));

  /** What the modes and tasks that are picked come to, year by year. */
  const operationOf = (picks: (job: { id: string }) => boolean) => {
    const yearly = (amount: Amount, turbines: number) =>
      byYear(horizon, (year, period) => {
        const picked = sources[year]!.filter(({ failure }) => picks(failure.mode));
        return over(totalOf(picked, amount), turbines * lengthOf(period));
      });
    const downtimeHours = yearly("hours", site.turbines);
    return {
      failures: yearly("failures", site.turbines),
      downtimeHours,
      availability: availabilityWith(scenario, downtimeHours, tasks.filter(picks)),
      repairCost: yearly("money", 1),
      upkeep: scheduledCost(scenario, tasks.filter(picks)),
    };
  };

  const all = operationOf(() => true);
  const covered = contract && (contract.covers ? operationOf((job) => isCovered(scenario, job)) : all);
  return {
    operation: {
      ...all,
      energyAvailability: all.availability,
      hubSpeedMs: hubSpeedMs(scenario, horizon),
      grossPowerKw: grossPowerKw(scenario, horizon),
      covered,
    },
    upkeep: { "Scheduled maintenance": ownersShare(scenario, all.upkeep, covered?.upkeep) },
    workload: workloadOf(isCounted ? sources.flat() : []),
    found: () => ({ notes: [] }),
  };
}

export function availabilityWith(scenario: Scenario, downtimeHours: Uncertain, tasks = scenario.tasks): Uncertain {
  const scheduled = byId(tasks).map((task) => over(task.durationHours, task.everyYears));
  return atLeast(minus(1, spilled(over(sum(downtimeHours, ...scheduled), HOURS_PER_YEAR))), 0);
}

/**
 * Stops that add up to more than their year run on into the next. What is left at the horizon's end is put into the
 * years before, so that no stop is lost while there is time for it.
 */
function spilled(shareStopped: Uncertain): Uncertain {
  if (!isYearly(shareStopped)) return shareStopped;
  const lengths = yearsOf({ from: 0, to: shareStopped.horizon }).map(lengthOf);
  const stopped = lengths.map((length, year) => product(inYear(shareStopped, year), length));
  let excess: Uncertain = 0;
  for (const year of [...lengths.keys(), ...range(lengths.length - 1).reverse()]) {
    const all = sum(stopped[year]!, excess);
    stopped[year] = atMost(all, lengths[year]!);
    excess = minus(all, stopped[year]);
  }
  return mapYears(shareStopped, (_, year) => over(stopped[year]!, lengths[year]!));
}

/** For the farm and a year. */
function scheduledCost({ site, costs }: Scenario, tasks: Task[]): Uncertain {
  const yearly = byId(tasks).map((task) =>
    over(sum(task.cost, product(task.technicians, costs.technicianRatePerHour, task.durationHours)), task.everyYears),
  );
  return product(site.turbines, sum(...yearly));
}

/** In nanoseconds: a count from a table, a count whose mean differs by trial, and one failure's own draws. */
const WORK = { fixedCount: 1.5, varyingCount: 100, failure: 30 };

function workloadOf(sources: Source[]): Workload {
  const workOf = ({ mean, hours, money }: Source) =>
    (isFixed(mean) ? WORK.fixedCount : WORK.varyingCount) +
    (variesByFailure(hours) || variesByFailure(money) ? WORK.failure * expectation(mean) : 0);
  const plan = sources.map(({ stream, account, mean, chances, hours, money }) => ({
    stream,
    account,
    mean,
    chances,
    hours,
    money,
  }));
  return { plan, nanosecondsPerTrial: total(sources.map(workOf)), grain: BLOCK };
}
