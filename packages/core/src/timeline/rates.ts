// When the failures of a mode with a rate come, were no turbine ever stopped.
import { BLOCK, type Address, type Workspace } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { range } from "../common/numbers.ts";
import type { Failure } from "../reliability/failures.ts";
import { cumulativeHazard } from "../scenario/ageing.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { clamped } from "../uncertainty/bounds.ts";
import { streamKey } from "../uncertainty/streams.ts";
import { isYearly, product, type Uncertain } from "../uncertainty/uncertain.ts";
import { AmountDraws } from "./amounts.ts";

export interface PlannedRate {
  /** The failures of the farm over the horizon. Where the rate changes by year, as if each year's held throughout. */
  mean: Uncertain;
  /** Where they do not come evenly: some times, and the share of the failures that comes before each. */
  timing?: { hours: number[]; shares: number[] };
}

/** Of one trial. */
export const MOST_FAILURES = 5e6;

const STEPS_PER_YEAR = 48;

export function plannedRate({ site, simulation }: Scenario, { mode, ratePerYear }: Failure): PlannedRate {
  const horizon = simulation.horizonYears;
  const exposure = (to: number) =>
    cumulativeHazard(mode.ageing, site.ageYears + to) - cumulativeHazard(mode.ageing, site.ageYears);
  const whole = mode.ageing ? exposure(horizon) : horizon;
  const mean = clamped(product(ratePerYear, site.turbines * whole), 0, MOST_FAILURES);
  if (!mode.ageing) return { mean };
  const steps = Math.ceil(horizon) * STEPS_PER_YEAR;
  const times = range(steps + 1).map((step) => (step / steps) * horizon);
  return {
    mean,
    timing: { hours: times.map((time) => time * HOURS_PER_YEAR), shares: times.map((time) => exposure(time) / whole) },
  };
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

  draw(kind: number, trial: number, { first, count, kept }: Layer): void {
    const { workspace, amounts, timing } = this;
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
