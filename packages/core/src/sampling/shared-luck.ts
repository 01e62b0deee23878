// The error that trials share because they all draw on one sample, such as some years of weather.
import { dot } from "../common/numbers.ts";
import { unexplained } from "./controls.ts";
import type { Estimate } from "./summary.ts";

export interface SharedLuck {
  /** How much of the sample's good or bad luck each of the kept trials met. */
  met: number[];
  /** The whole sample is as sure as this many trials with luck of their own. */
  worthTrials: number;
}

/**
 * Widens an estimate's error by that of the sample. The trials that met more of its luck show what that does to the
 * result, and this part of their effects is magnified. The step is linear, so ratios and paired differences inherit it.
 */
export function allowingFor({ met, worthTrials }: SharedLuck, trials: number): (estimate: Estimate) => Estimate {
  const axis = unexplained(met, []);
  const gain = Math.sqrt(1 + trials / worthTrials) - 1;
  return (estimate) => {
    const { mean, se, effects } = estimate;
    if (!axis || !effects || !(se > 0 && se < Infinity)) return estimate;
    const along = dot(effects, axis);
    return {
      mean,
      se: Math.hypot(se, along / Math.sqrt(axis.length * worthTrials)),
      effects: effects.map((effect, i) => effect + gain * along * axis[i]!),
    };
  };
}
