// When the failures of a mode with a rate come, were no turbine ever stopped.
import { BLOCK, putRecords, withKernel, type Address, type Workspace } from "@owt/kernel-wasm";
import { DAYS_IN_MONTH, HOURS_PER_YEAR, seasonalYears } from "../common/calendar.ts";
import { range } from "../common/numbers.ts";
import type { Failure } from "../reliability/failures.ts";
import { assetsOf } from "../reliability/strings.ts";
import { cumulativeHazard } from "../scenario/ageing.ts";
import type { Life, Scenario } from "../scenario/scenario.ts";
import { clamped } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { streamKey } from "../uncertainty/streams.ts";
import { atLeast, inYear, isYearly, minus, product, type Uncertain } from "../uncertainty/uncertain.ts";
import { AmountDraws } from "./amounts.ts";
import { MONTH_STARTS } from "./weather/recorded.ts";

export interface PlannedRate {
  /** The failures of the farm over the horizon. Where the rate changes by year, as if each year's held throughout. */
  mean: Uncertain;
  /** Where they do not come evenly: some times, and the share of the failures that comes before each. */
  timing?: { hours: number[]; shares: number[] };
}

/** Of one trial. */
export const MOST_FAILURES = 5e6;

const STEPS_PER_MONTH = 4;

export function plannedRate({ site, simulation }: Scenario, { mode, ratePerYear }: Failure): PlannedRate {
  const { ageing, seasonal } = mode;
  const horizon = simulation.horizonYears;
  const meanOf = (years: number) => clamped(product(ratePerYear, site.turbines * years), 0, MOST_FAILURES);
  if (!ageing && !seasonal) return { mean: meanOf(horizon) };
  const hours = seasonal ? monthlySteps(horizon) : evenSteps(horizon);
  const hazards = hours.map((hour) => cumulativeHazard(ageing, site.ageYears + seasonalYears(seasonal, hour)));
  const exposure = hazards.at(-1)! - hazards[0]!;
  return { mean: meanOf(exposure), timing: { hours, shares: hazards.map((one) => (one - hazards[0]!) / exposure) } };
}

/** A life's hazard as the results start is taken over this long. */
const MOMENT_YEARS = 1 / 365;

/**
 * Every year of a warm-up fails as the first year does. Parts do not age in it, so a mode with a life fails there at
 * the hazard of its starting age, or at the first year's rate if that is lower, as it is where a renewal is due.
 */
export function warmUpRate(scenario: Scenario, failure: Failure): PlannedRate {
  const { site, simulation } = scenario;
  const { life, detected } = failure.mode;
  let ratePerYear = inYear(failure.ratePerYear, 0);
  if (life) {
    const share = failure.detected ? detected!.share : minus(1, detected?.share ?? 0);
    const perTurbine = (startingHazard(life, site.ageYears) * assetsOf(site, failure.mode)) / site.turbines;
    if (Number.isFinite(perTurbine)) ratePerYear = lesser(ratePerYear, product(share, perTurbine));
  }
  return plannedRate({ ...scenario, simulation: { ...simulation, horizonYears: 1 } }, { ...failure, ratePerYear });
}

const lesser = (a: Uncertain, b: Uncertain): Uncertain => minus(a, atLeast(minus(a, b), 0));

/** For a year. It is not finite for a part that is past its longest life. */
function startingHazard({ table, scale }: Life, ageYears: number): number {
  return withKernel((workspace) => {
    const address = workspace.put(table);
    const hazardAt = (age: number) => workspace.kernel.hazardAtAge(address, age / expectation(scale));
    return (hazardAt(ageYears + MOMENT_YEARS) - hazardAt(ageYears)) / MOMENT_YEARS;
  });
}

function evenSteps(horizonYears: number): number[] {
  const steps = Math.ceil(horizonYears) * 12 * STEPS_PER_MONTH;
  return range(steps + 1).map((step) => (step / steps) * horizonYears * HOURS_PER_YEAR);
}

/** No step crosses the end of a month, so that none takes failures into a month that has none. */
function monthlySteps(horizonYears: number): number[] {
  const end = horizonYears * HOURS_PER_YEAR;
  const ofYear = DAYS_IN_MONTH.flatMap((days, month) =>
    range(STEPS_PER_MONTH).map((step) => MONTH_STARTS[month]! + (24 * days * step) / STEPS_PER_MONTH),
  );
  const hours = range(Math.ceil(horizonYears)).flatMap((year) => ofYear.map((hour) => year * HOURS_PER_YEAR + hour));
  return [...hours.filter((hour) => hour < end), end];
}

/** Some failures of a trial. Each is kept with the chance that `kept` gives for its year. */
export interface Layer {
  first: number;
  count: number;
  kept?: number[];
}

/** The hours in which a job type's failures fall: the horizon, or one year of the warm-up. */
export interface Stretch {
  stream: string;
  /** The job type's index in the kernel. */
  type: number;
  rate: PlannedRate;
  from: number;
  hours: number;
}

export class RateDraws {
  private readonly key: [high: number, low: number];
  private readonly extraKey: [high: number, low: number];
  private readonly timing: Address;
  /** Each stretch numbers its failures apart, so that a longer warm-up changes none of the others. */
  private readonly first: number;

  constructor(
    private readonly workspace: Workspace,
    seed: string,
    private readonly stretch: Stretch,
    private readonly amounts: AmountDraws,
  ) {
    const { stream, rate, from } = stretch;
    const yearsBefore = -from / HOURS_PER_YEAR;
    this.key = streamKey(seed, from < 0 ? `warm-up ${yearsBefore} failures ${stream}` : `failures ${stream}`);
    this.extraKey = streamKey(seed, `extra failures ${stream}`);
    this.timing = rate.timing ? workspace.putFloats([...rate.timing.hours, ...rate.timing.shares]) : 0;
    this.first = from < 0 ? 2 * MOST_FAILURES * (1 + yearsBefore) : 0;
  }

  /**
   * Failures are drawn at the first year's rate. A year with a lower rate drops some, and one with a higher rate gets
   * extra ones. So two variants that start alike have the same failures in every year in which their rates agree.
   */
  layers(trial: number, valueOf: (value: Uncertain) => number): Layer[] {
    const { kernel } = this.workspace;
    const { mean } = this.stretch.rate;
    if (!isYearly(mean)) return [{ first: this.first, count: kernel.countFailures(...this.key, trial, valueOf(mean)) }];
    const means = mean.years.map(valueOf);
    const start = means[0]!;
    const rise = Math.max(...means) - start;
    return [
      { first: 0, count: kernel.countFailures(...this.key, trial, start), kept: means.map((one) => one / start) },
      {
        first: MOST_FAILURES * 2,
        count: kernel.countFailures(...this.extraKey, trial, rise),
        kept: means.map((one) => (one - start) / rise),
      },
    ];
  }

  draw(trial: number, { first, count, kept }: Layer): void {
    const { workspace, amounts, timing } = this;
    const { type, rate, from, hours } = this.stretch;
    const [keyHigh, keyLow] = this.key;
    const knots = rate.timing?.hours.length ?? 0;
    const chances = kept ? workspace.putFloats(kept) : 0;
    for (let done = 0; done < count; done += BLOCK) {
      const size = Math.min(BLOCK, count - done);
      amounts.draw(trial, first + done, size);
      const draw = {
        type,
        keyHigh,
        keyLow,
        trial,
        first: first + done,
        count: size,
        from,
        hours,
        timing,
        knots,
        kept: chances,
        ...amounts.roomFor(size),
      };
      workspace.kernel.drawFailures(putRecords(workspace, "FailureDraw", [draw]));
    }
  }
}
