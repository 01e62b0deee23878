// The wind of each calendar month, as in Fig. 2 of Li et al. 2026.
import { MS_PER_DAY } from "../common/calendar.ts";
import { range, total } from "../common/numbers.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { binClimate, type Series } from "../wind/climate.ts";
import { shapeOf, speedFactor, unitClimate } from "./yield.ts";

export interface MonthOfWind {
  meanMs: number;
  /** The speeds that the wind stays under for 10 %, 50 % and 90 % of the time. */
  lowMs: number;
  medianMs: number;
  highMs: number;
  /** The days on which a series has a sample, over all its years. */
  days?: number;
}

const STEP_MS = 0.1;
const EDGES = range(600).map((i) => (i + 1) * STEP_MS);

/**
 * At hub height from January, with uncertain inputs at their means. A month that a series lacks is undefined, and so is
 * the whole where the wind says nothing of months.
 */
export function monthlyWind({ site: { wind } }: Scenario): (MonthOfWind | undefined)[] | undefined {
  if (wind?.toHub === undefined) return undefined;
  const climate = unitClimate(wind, expectation(shapeOf(wind)));
  const hasMonths = climate.kind === "series" ? climate.times : climate.kind === "sectors" && climate.monthly;
  if (!hasMonths) return undefined;
  const binned = binClimate(climate, expectation(speedFactor(wind)), EDGES);
  return range(12).map((month) => {
    const bins = binned.find((one) => one.month === month);
    return (
      bins && {
        meanMs: total(bins.moments),
        lowMs: speedAt(bins.shares, 0.1),
        medianMs: speedAt(bins.shares, 0.5),
        highMs: speedAt(bins.shares, 0.9),
        days: climate.kind === "series" ? daysRecorded(climate, month) : undefined,
      }
    );
  });
}

/** Speed is taken to be spread evenly across a bin. */
function speedAt(shares: number[], share: number): number {
  let [bin, below] = [0, 0];
  while (bin < shares.length - 1 && below + shares[bin]! < share) below += shares[bin++]!;
  return (bin + (share - below) / shares[bin]!) * STEP_MS;
}

function daysRecorded({ runs, times }: Series, month: number): number {
  const days = new Set<number>();
  for (const { start, end } of runs.filter((run) => run.month === month))
    for (const time of times!.subarray(start, end)) days.add(Math.floor(time / MS_PER_DAY));
  return days.size;
}
