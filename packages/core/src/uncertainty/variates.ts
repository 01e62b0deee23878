import betaincinv from "@stdlib/math-base-special-betaincinv";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import { total } from "../common/numbers.ts";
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
  if (!inverted.has(key)) inverted.set(key, variate === "gamma" ? gammaAt(z, tail, a) : betaincinv(tail, a, b, z > 0));
  return inverted.get(key)!;
}

/** The gamma quantile at a probability, for a scale of 1. */
export const gammaQuantile = (p: number, shape: number): number =>
  gammaAt(-Math.SQRT2 * erfcinv(2 * p), Math.min(p, 1 - p), shape);

/**
 * The library's incomplete gamma function is wrong above x = 1,000, where its asymptotic series starts one term early.
 * No quantile of a smaller shape than this reaches so far, and from here up a series is good to eight digits.
 */
const LARGE_SHAPE = 700;

/** `tail` is the probability beyond the normal score `z`. The series is Cornish and Fisher's. */
function gammaAt(z: number, tail: number, shape: number): number {
  if (shape < LARGE_SHAPE) return gammaincinv(tail, shape, z > 0);
  const root = Math.sqrt(shape);
  return total([
    shape,
    z * root,
    (z ** 2 - 1) / 3,
    (z ** 3 - 7 * z) / (36 * root),
    (16 - 7 * z ** 2 - 3 * z ** 4) / (810 * shape),
    (9 * z ** 5 + 256 * z ** 3 - 433 * z) / (38_880 * shape * root),
  ]);
}
