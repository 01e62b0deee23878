import type { Period } from "../common/calendar.ts";

/** How a mode's rate changes with the turbine's age. Repairs are minimal: they do not make the part younger. */
export type Ageing =
  /** rate × (t / age)^(shape − 1) */
  | { form: "power_law"; shape: number; ageYears: number }
  /** rate × (1 + early × e^(−t / settling) + (t / wear_out)^(shape − 1)) */
  | { form: "bathtub"; early: number; settlingYears: number; wearOutYears: number; shape: number };

/** Failures expected from new until `age`, at a rate of one a year. */
export function cumulativeHazard(ageing: Ageing | undefined, age: number): number {
  const powerLaw = (scale: number, shape: number) =>
    Number.isFinite(scale) ? (scale / shape) * (age / scale) ** shape : 0;
  if (!ageing) return age;
  if (ageing.form === "power_law") return powerLaw(ageing.ageYears, ageing.shape);
  const early = -ageing.early * ageing.settlingYears * Math.expm1(-age / ageing.settlingYears);
  return age + early + powerLaw(ageing.wearOutYears, ageing.shape);
}

/** The mean factor on the rate over a period, for turbines that were `startAge` old at its zero. */
export function ageingFactor(ageing: Ageing | undefined, startAge: number, { from, to }: Period): number {
  if (!ageing) return 1;
  return (cumulativeHazard(ageing, startAge + to) - cumulativeHazard(ageing, startAge + from)) / (to - from);
}
