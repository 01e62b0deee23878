// The counts of failures that the annual engine draws: one for each mode in each year of a trial.
import { MAX_MEAN_COUNT } from "@owt/kernel-wasm";
import { oncePer } from "../common/cache.ts";
import { lengthOf, yearsOf, type Period } from "../common/calendar.ts";
import { byId, rounded, ROUNDING } from "../common/numbers.ts";
import { InputError } from "../common/problems.ts";
import { isCovered } from "../costs/contract.ts";
import { failuresOf, rateDuring, repairCost, type Failure } from "../reliability/failures.ts";
import { serviceOf } from "../reliability/renewal.ts";
import { windiness } from "../reliability/seasons.ts";
import { assetsOf, sectionsLost, shareStopped, stringsOf } from "../reliability/strings.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { FailureMode, Scenario, Task } from "../scenario/scenario.ts";
import { renewalOf } from "../scenario/tasks.ts";
import { clamped } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { inYear, over, ownedBy, product, type Uncertain } from "../uncertainty/uncertain.ts";
import type { PartEvents, Parts } from "./parts.ts";
import { meanRenewals, renewalAccount } from "./tasks.ts";

/** One count that is drawn in each trial, and what each failure in it costs. */
export interface Source {
  stream: string;
  /** The sources of one account are added up together. */
  account: string;
  mean: Uncertain;
  /** The turbine-years of a binomial count; 0 for a Poisson count. */
  chances: number;
  hours: Uncertain;
  money: Uncertain;
  /** There where the count comes from following parts through their lives, and is not drawn from its mean. */
  followed?: PartEvents;
}

export interface YearSource extends Source {
  failure: Failure;
  /** What an hour of its stops loses, against the average hour. It is the same throughout an account. */
  windiness: number;
}

/** The failures of those turbines or shared assets that are alike. */
interface Group {
  failure: Failure;
  parts?: Parts;
  windiness: number;
}

/** The counts of failures for each year of the horizon, and those of the tasks that renew parts. */
export function sourcesOf(scenario: Scenario): { failures: YearSource[][]; renewals: Source[] } {
  const years = yearsOf(wholeHorizon(scenario));
  // Detected failures, other failures and renewals must all come from the same parts.
  const partsOf = oncePer((mode: FailureMode) => partsByString(scenario, mode));
  const groups = failuresOf(scenario).flatMap((whole) =>
    byLengthOfString(scenario, whole).map((failure, i) => ({
      failure,
      parts: partsOf(whole.mode)[i],
      windiness: windiness(scenario, whole),
    })),
  );
  const renewals = byId(scenario.modes).flatMap((mode) => {
    const task = renewalOf(scenario, mode);
    return task ? renewalSources(scenario, task, partsOf(mode)[0]!) : [];
  });
  return { failures: years.map((year) => groups.map((group) => sourceOf(scenario, group, year))), renewals };
}

function byLengthOfString({ site, simulation }: Scenario, failure: Failure): Failure[] {
  const { mode } = failure;
  const strings = stringsOf(site, mode);
  if (strings.length === 1 && !mode.inSeries) return [failure];
  const assets = assetsOf(site, mode);
  const stopped = (serves: number) => {
    if (!mode.inSeries) return serves;
    // With no count to draw, one section would stand for all the faults of a trial.
    return simulation.failures === "expected" ? (serves + 1) / 2 : sectionsLost(mode, serves);
  };
  const stoppedByAll = site.turbines * shareStopped(site, mode);
  return strings.map(({ suffix, count, serves }) => ({
    ...failure,
    id: failure.id + suffix,
    ratePerYear: product(failure.ratePerYear, count / assets),
    downtimeHours: product(failure.downtimeHours, over(product(stopped(serves), assets), stoppedByAll)),
  }));
}

/** None for a mode that has a rate. */
function partsByString(scenario: Scenario, mode: FailureMode): Parts[] {
  const { id, life, detected } = mode;
  if (!life) return [];
  const alike = { ...serviceOf(scenario, mode), life, detected: detected?.share ?? 0 };
  return stringsOf(scenario.site, mode).map(({ suffix, count }) => ({ ...alike, stream: id + suffix, count }));
}

/** These only count: what a task takes is the same throughout a trial, and is multiplied out later. */
function renewalSources(scenario: Scenario, task: Task, parts: Parts): Source[] {
  const rate = meanRenewals(scenario, task);
  return yearsOf(wholeHorizon(scenario)).map((period, year) => ({
    stream: task.id,
    account: renewalAccount(task, year),
    mean: product(inYear(rate, year), parts.count * lengthOf(period)),
    chances: 0,
    hours: 0,
    money: 0,
    followed: { parts, event: "renewal", year },
  }));
}

function sourceOf(scenario: Scenario, { failure, parts, windiness }: Group, year: Period): YearSource {
  const counting = scenario.simulation.failures;
  const stream = year.from === 0 ? failure.id : `${failure.id} from year ${year.from}`;
  // With no count to draw, one draw stands for all the failures of a trial.
  const owner = counting === "expected" ? failure.id : stream;
  const exposure = scenario.site.turbines * lengthOf(year);
  const chances = counting === "bernoulli" ? Math.round(exposure) : 0;
  const covered = isCovered(scenario, failure.mode) ? ", covered" : "";
  return {
    failure,
    windiness,
    stream,
    account: `year ${year.from + 1}${covered}${windiness === 1 ? "" : `, ${failure.id}`}`,
    mean: clamped(product(rateDuring(scenario, failure, year), exposure), 0, chances || MAX_MEAN_COUNT),
    chances,
    hours: ownedBy(owner, failure.downtimeHours),
    money: ownedBy(owner, inYear(repairCost(failure), year.from)),
    followed: parts && { parts, event: failure.detected ? "detected" : "failure", year: year.from },
  };
}

/** Parts are followed one by one, so a trial can hold fewer of them than of failures that are only counted. */
const MOST_PARTS = 1e6;

function checkLives(scenario: Scenario): void {
  const { site, simulation } = scenario;
  if (simulation.failures === "expected") return;
  for (const mode of scenario.modes.filter(({ life }) => life)) {
    const task = renewalOf(scenario, mode);
    const [failures, renewals] = [expectation(mode.ratePerYear), task ? expectation(meanRenewals(scenario, task)) : 0];
    if (!((failures + renewals) * site.turbines * simulation.horizonYears <= MOST_PARTS))
      throw new InputError({
        code: "too-large",
        input: task && renewals > failures ? `${task.id}.every` : `${mode.id}.life`,
        message: `${mode.name} would be replaced more than a million times in one trial.`,
        remedy: "Check the unit of this time, or give the mode a `rate` in place of its `life`.",
      });
  }
}

/** Throws where a rate is more than the annual engine can count. */
export function checkRates(scenario: Scenario): void {
  const { site, simulation } = scenario;
  checkLives(scenario);
  for (const failure of failuresOf(scenario)) {
    const { id, name } = failure.mode;
    const rateIn = (period: Period) => expectation(rateDuring(scenario, failure, period));
    const tooHigh = (rate: number) => rate > 1 + ROUNDING;
    const rate = simulation.failures === "bernoulli" && yearsOf(wholeHorizon(scenario)).map(rateIn).find(tooHigh);
    if (rate)
      throw new InputError({
        code: "out-of-range",
        input: `${id}.rate`,
        message: `${name} fails ${rounded(rate)} times a year, but \`failures = bernoulli\` allows one failure a year at most.`,
        remedy: "Use `failures = poisson`, or a rate of 1 /yr or less.",
      });
    if (!(rateIn(wholeHorizon(scenario)) * site.turbines * simulation.horizonYears <= MAX_MEAN_COUNT))
      throw new InputError({
        code: "too-large",
        input: `${id}.rate`,
        message: `${name} would fail more than ten million times in one trial.`,
        remedy: "Check the unit of its rate, or shorten the horizon.",
      });
  }
}
