import { ln, over, power, type Uncertain } from "../uncertainty/uncertain.ts";

export type Profile = { shear: Uncertain } | { roughnessM: Uncertain };

/** Speed at `toM` over speed at `fromM`, by the power law or the log law. */
export function heightFactor(profile: Profile, fromM: Uncertain, toM: Uncertain): Uncertain {
  if ("shear" in profile) return power(over(toM, fromM), profile.shear);
  return over(ln(over(toM, profile.roughnessM)), ln(over(fromM, profile.roughnessM)));
}

/** Nearest first; the higher on a tie. */
export function byNearness(heightsM: readonly number[], hubM: number): number[] {
  return [...new Set(heightsM)].sort((a, b) => Math.abs(a - hubM) - Math.abs(b - hubM) || b - a);
}

/** The two heights that bracket the hub, or else the two nearest to it, lower first. */
export function shearHeights(heightsM: readonly number[], hubM: number): [number, number] | undefined {
  const nearest = byNearness(heightsM, hubM);
  const [below, above] = [nearest.find((height) => height <= hubM), nearest.find((height) => height > hubM)];
  if (below !== undefined && above !== undefined) return [below, above];
  const [a, b] = nearest;
  return a === undefined || b === undefined ? undefined : [Math.min(a, b), Math.max(a, b)];
}

/** The power-law exponent between two heights, from the samples where both have a value. */
export function fitShear(lower: Float64Array, lowerM: number, upper: Float64Array, upperM: number): number | undefined {
  let [below, above] = [0, 0];
  for (let i = 0; i < lower.length; i++) {
    if (Number.isNaN(lower[i]! + upper[i]!)) continue;
    below += lower[i]!;
    above += upper[i]!;
  }
  return below > 0 && above > 0 ? Math.log(above / below) / Math.log(upperM / lowerM) : undefined;
}
