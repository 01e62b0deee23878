// When the failures of a mode with a rate come, were no turbine ever stopped.
import { BLOCK, type Address, type Workspace } from "@owt/kernel-wasm";
import { DAYS_IN_MONTH, HOURS_PER_YEAR, seasonalYears } from "../common/calendar.ts";
import { range } from "../common/numbers.ts";
import type { Failure } from "../reliability/failures.ts";
import { cumulativeHazard } from "../scenario/ageing.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { clamped } from "../uncertainty/bounds.ts";
import { streamKey } from "../uncertainty/streams.ts";
import { isYearly, product, type Uncertain } from "../uncertainty/uncertain.ts";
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

export class RateDraws {
  private readonly key: [high: number, low: number];
  private readonly extraKey: [high: number, low: number];
  private readonly timing: Address;

  constructor(
    private readonly workspace: Workspace,
    seed: string,
    stream: string,
    private readonly kind: number,
    private readonly rate: PlannedRate,
    private readonly amounts: AmountDraws,
  ) {
    this.key = streamKey(seed, `failures ${stream}`);
    this.extraKey = streamKey(seed, `extra failures ${stream}`);
    this.timing = rate.timing ? workspace.putFloats([...rate.timing.hours, ...rate.timing.shares]) : 0;
  }

  /**
   * Failures are drawn at the first year's rate. A year with a lower rate drops some, and one with a higher rate gets
   * extra ones. So two variants that start alike have the same failures in every year in which their rates agree.
   */
  layers(trial: number, valueOf: (value: Uncertain) => number): Layer[] {
    const { kernel } = this.workspace;
    const { mean } = this.rate;
    if (!isYearly(mean)) return [{ first: 0, count: kernel.countFailures(...this.key, trial, valueOf(mean)) }];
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
    const { workspace, kind, amounts, timing } = this;
    const knots = this.rate.timing?.hours.length ?? 0;
    const chances = kept ? workspace.putFloats(kept) : 0;
    for (let done = 0; done < count; done += BLOCK) {
      const size = Math.min(BLOCK, count - done);
      amounts.draw(trial, first + done, size);
      workspace.kernel.drawFailures(
        kind,
        ...this.key,
        trial,
        first + done,
        size,
        timing,
        knots,
        chances,
        amounts.table,
      );
    }
  }
}
