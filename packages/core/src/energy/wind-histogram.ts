import { range, total } from "../common/numbers.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { binClimate } from "../wind/climate.ts";
import { atDensity, powerAt, type PowerCurve } from "../wind/power-curve.ts";
import { shapeOf, speedFactor, unitClimate } from "./yield.ts";

/** Winds rarer than this, about an hour a year, are left off the end. */
const LEAST_SHARE = 1e-4;
const FASTEST_MS = 100;

export interface WindHistogram {
  /** Bin i holds speeds from i to i + 1 m/s. `powerKw` is at its middle. */
  bins: { share: number; powerKw?: number }[];
  /** In the site's air, where that has one density. */
  curve?: PowerCurve;
}

/** The long-term wind at hub height, with uncertain inputs at their means. The bins end where under 0.01 % is left. */
export function windHistogram({ site: { wind, airDensity }, turbine }: Scenario): WindHistogram | undefined {
  if (wind?.toHub === undefined) return undefined;
  const curve =
    turbine.curve && airDensity !== undefined && airDensity !== "measured"
      ? atDensity(turbine.curve, expectation(airDensity))
      : turbine.curve;
  const climate = unitClimate(wind, expectation(shapeOf(wind)));
  const months = binClimate(
    climate,
    expectation(speedFactor(wind)),
    range(FASTEST_MS).map((i) => i + 1),
  );
  const shares = range(FASTEST_MS).map((bin) => total(months.map(({ weight, shares }) => weight * shares[bin]!)));
  const windy = shares.findLastIndex((_, bin) => total(shares.slice(bin)) >= LEAST_SHARE) + 1;
  const count = Math.max(windy, Math.floor(curve?.speedsMs.at(-1) ?? 0) + 1);
  return {
    curve,
    bins: shares.slice(0, count).map((share, bin) => ({ share, powerKw: curve && powerAt(curve, bin + 0.5) })),
  };
}
