import betaincinv from "@stdlib/math-base-special-betaincinv";
import erfc from "@stdlib/math-base-special-erfc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import type { Draw } from "./uncertain.ts";

/** No draw of the kernel lies further out than this normal score. */
export const FURTHEST_SCORE = 8.25;

export const normalCdf = (z: number): number => erfc(-z / Math.SQRT2) / 2;

export function variateMean({ variate, a, b }: Draw): number {
  return { uniform: 0.5, normal: 0, gamma: a, beta: a / (a + b) }[variate];
}

/** Inverting a gamma or a beta is slow, and every variant and edit asks for the same quantiles. */
const inverted = new Map<string, number>();
const MOST_INVERTED = 100_000;

/** The variate's quantile at the probability that a standard normal has at `z`. */
export function variateAt({ variate, a, b }: Draw, z: number): number {
  if (variate === "normal") return z;
  const tail = Math.max(normalCdf(-Math.abs(z)), 2 ** -53);
  if (variate === "uniform") return z > 0 ? 1 - tail : tail;
  const key = `${variate} ${a} ${b} ${z}`;
  if (inverted.size > MOST_INVERTED) inverted.clear();
  if (!inverted.has(key))
    inverted.set(key, variate === "gamma" ? gammaincinv(tail, a, z > 0) : betaincinv(tail, a, b, z > 0));
  return inverted.get(key)!;
}
