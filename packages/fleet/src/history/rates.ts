// Failures over turbine-years (Kikuchi and Ishihara, Eq. 1).
import { gammaQuantile } from "@owt/core";

/** Per turbine and year, with the ends of its 95 % interval. */
export interface Rate {
  value: number;
  low: number;
  high: number;
}

/** The rate of a count of failures, with Garwood's exact interval. */
export function poissonRate(count: number, years: number): Rate {
  return {
    value: count / years,
    low: count === 0 ? 0 : gammaQuantile(0.025, count) / years,
    high: gammaQuantile(0.975, count + 1) / years,
  };
}
