// The annual model (Budisetyawan et al. 2025; Kikuchi and Ishihara 2021): each mode fails a random number of times,
// and nothing ever waits for a crew or the weather.
import { BLOCK, MAX_MEAN_COUNT } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR, yearsOf, type Period } from "../common/calendar.ts";
import { byId, rounded, ROUNDING, total } from "../common/numbers.ts";
import { InputError } from "../common/problems.ts";
import { grossPowerKw, hubSpeedMs } from "../energy/yield.ts";
import { failuresOf, rateDuring, repairCost, type Failure } from "../reliability/failures.ts";
import type { Operation } from "../results/ledger.ts";
import type { Workload } from "../sampling/job.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { clamped } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import {
  atLeast,
  isFixed,
  minus,
  over,
  ownedBy,
  product,
  sum,
  tally,
  variesByFailure,
  type Uncertain,
} from "../uncertainty/uncertain.ts";

/** One count that is drawn in each trial, and what each failure in it costs. */
export interface Source {
  stream: string;
  mean: Uncertain;
  /** The turbine-years of a binomial count; 0 for a Poisson count. */
  chances: number;
  hours: Uncertain;
  money: Uncertain;
}

export function annualPlan(scenario: Scenario, period: Period): { sources: Source[]; operation: Operation } {
  const { site, simulation } = scenario;
  const years = period.to - period.from;
  const sources = failureSources(scenario, period);
  const counted = simulation.failures !== "expected" && sources.length > 0;
  const totalOf = (name: string, each: (source: Source) => Uncertain) =>
    counted ? tally(name) : sum(...sources.map((source) => product(source.mean, each(source))));
  const downtimeHours = over(
    totalOf("hours", (source) => source.hours),
    site.turbines * years,
  );
  const availability = availabilityWith(scenario, downtimeHours);
  const operation = {
    failures: over(
      totalOf("failures", () => 1),
      site.turbines * years,
    ),
    downtimeHours,
    availability,
    energyAvailability: availability,
    hubSpeedMs: hubSpeedMs(scenario, period),
    grossPowerKw: grossPowerKw(scenario, period),
    repairCost: over(
      totalOf("money", (source) => source.money),
      years,
    ),
    upkeep: scheduledCost(scenario),
  };
  return { sources: counted ? sources : [], operation };
}

export function availabilityWith({ tasks }: Scenario, downtimeHours: Uncertain): Uncertain {
  const scheduled = byId(tasks).map((task) => over(task.durationHours, task.everyYears));
  return atLeast(minus(1, over(sum(downtimeHours, ...scheduled), HOURS_PER_YEAR)), 0);
}

/** For the farm and a year. */
export function scheduledCost({ site, tasks, costs }: Scenario): Uncertain {
  const yearly = byId(tasks).map((task) =>
    over(sum(task.cost, product(task.technicians, costs.technicianRatePerHour, task.durationHours)), task.everyYears),
  );
  return product(site.turbines, sum(...yearly));
}

export function failureSources(scenario: Scenario, period: Period): Source[] {
  return failuresOf(scenario).flatMap((failure) => sourcesOf(scenario, failure, period));
}

function sourcesOf(scenario: Scenario, failure: Failure, period: Period): Source[] {
  const bernoulli = scenario.simulation.failures === "bernoulli";
  // A binomial count needs one probability, so an ageing mode gets a count for each year.
  const parts = bernoulli && failure.mode.ageing ? yearsOf(period) : [period];
  return parts.map((part) => {
    const stream = part.from === 0 ? failure.id : `${failure.id} from year ${part.from}`;
    const rate = rateDuring(scenario, failure, part);
    const exposure = scenario.site.turbines * (part.to - part.from);
    const mean = product(rate, exposure);
    checkRate(failure, expectation(rate), exposure, bernoulli);
    return {
      stream,
      mean: clamped(mean, 0, bernoulli ? Math.round(exposure) : MAX_MEAN_COUNT),
      chances: bernoulli ? Math.round(exposure) : 0,
      hours: ownedBy(stream, failure.downtimeHours),
      money: ownedBy(stream, repairCost(failure)),
    };
  });
}

function checkRate({ mode }: Failure, rate: number, exposure: number, bernoulli: boolean): void {
  const input = `${mode.id}.rate`;
  if (bernoulli && rate > 1 + ROUNDING) {
    throw new InputError({
      code: "out-of-range",
      input,
      message: `${mode.name} fails ${rounded(rate)} times a year, but \`failures = bernoulli\` allows one failure a year at most.`,
      remedy: "Use `failures = poisson`, or a rate of 1 /yr or less.",
    });
  }
  if (!(rate * exposure <= MAX_MEAN_COUNT)) {
    throw new InputError({
      code: "too-large",
      input,
      message: `${mode.name} would fail more than ten million times in one trial.`,
      remedy: "Check the unit of its rate, or shorten the horizon.",
    });
  }
}

/** In nanoseconds: a count from a table, a count whose mean differs by trial, and one failure's own draws. */
const WORK = { fixedCount: 1.5, varyingCount: 100, failure: 30 };

export function annualWorkload(sources: Source[]): Workload {
  const workOf = ({ mean, hours, money }: Source) =>
    (isFixed(mean) ? WORK.fixedCount : WORK.varyingCount) +
    (variesByFailure(hours) || variesByFailure(money) ? WORK.failure * expectation(mean) : 0);
  return { plan: sources, nanosecondsPerTrial: total(sources.map(workOf)), grain: BLOCK };
}
