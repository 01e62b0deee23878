// Failures over turbine-years (Kikuchi and Ishihara, Eq. 1).
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import { total } from "@owt/core";

/** Per turbine and year, with the ends of its 95 % interval. */
export interface Rate {
  value: number;
  low: number;
  high: number;
}

/** The library is off in the fourth digit from a shape of 1,000 up, where Cornish and Fisher's series is good to ten. */
export function gammaQuantile(p: number, shape: number): number {
  if (shape < 900) return gammaincinv(p, shape);
  const [z, root] = [-Math.SQRT2 * erfcinv(2 * p), Math.sqrt(shape)];
  const terms = [
    shape,
    z * root,
    (z ** 2 - 1) / 3,
    (z ** 3 - 7 * z) / (36 * root),
    (16 - 7 * z ** 2 - 3 * z ** 4) / (810 * shape),
  ];
  return total(terms) + (9 * z ** 5 + 256 * z ** 3 - 433 * z) / (38_880 * shape * root);
}

/** The rate of a count of failures, with Garwood's exact interval. */
export function poissonRate(count: number, years: number): Rate {
  return {
    value: count / years,
    low: count === 0 ? 0 : gammaQuantile(0.025, count) / years,
    high: gammaQuantile(0.975, count + 1) / years,
  };
}
