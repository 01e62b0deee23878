// A probability with a uniform prior, updated by counts.
import betaincinv from "@stdlib/math-base-special-betaincinv";
import { total } from "@owt/core";
import { productLimit } from "./kaplan-meier.ts";
import { countUpTo, lastTime, type Lifetimes } from "./lifetimes.ts";

export interface Posterior {
  alpha: number;
  beta: number;
  /** The mode. */
  probability: number;
  mean: number;
  /** The central 95 %. */
  low: number;
  high: number;
}

/** A count this near a whole number is that number, but for rounding. */
const WHOLE_TOLERANCE = 1e-6;

/** The beta distribution that follows from a uniform prior and some trials. */
export function posterior(successes: number, trials: number): Posterior {
  const [alpha, beta] = [successes + 1, trials - successes + 1];
  const [low, high] = [betaincinv(0.025, alpha, beta), betaincinv(0.975, alpha, beta)];
  return { alpha, beta, probability: successes / trials, mean: alpha / (alpha + beta), low, high };
}

/**
 * The chance of having failed by each time, or undefined past the last time observed. With censored rows the counts are
 * those that give the Kaplan-Meier estimate and its variance (Cutler and Ederer 1958); with none, they are the plain counts.
 */
export function failureBy(lifetimes: Lifetimes, times: readonly number[]): (Posterior | undefined)[] {
  const curve = productLimit(lifetimes);
  const last = lastTime(lifetimes);
  // Greenwood has no variance where the curve reaches zero. Peto's count serves there: those at risk, over survival.
  const end = curve.survival.indexOf(0);
  const tidy = (count: number) => (Math.abs(count - Math.round(count)) < WHOLE_TOLERANCE ? Math.round(count) : count);
  return times.map((time) => {
    const k = countUpTo(curve.times, time) - 1;
    const survival = curve.survival[k] ?? 1;
    if (survival > 0 && time > last) return undefined;
    let trials = (1 - survival) / (survival * curve.variance[k]!);
    if (survival === 0)
      trials =
        total(lifetimes.event.filter((_, i) => lifetimes.time[i] === curve.times[end])) /
        (curve.survival[end - 1] ?? 1);
    if (survival === 1)
      trials = lifetimes.time.filter((exit, i) => exit >= time && (lifetimes.entry?.[i] ?? 0) < time).length;
    return trials > 0 ? posterior(tidy(trials * (1 - survival)), tidy(trials)) : undefined;
  });
}
