import { average, deviation, range } from "../common/numbers.ts";
import type { Series } from "./climate.ts";

/** The spread of a year's mean speed as a share of the mean, from a record of five whole years or more. */
export function annualVariability({ runs, speedsMs }: Series): { share: number; years: number } | undefined {
  const serial = (i: number) => (runs[i]!.year ?? 0) * 12 + (runs[i]!.month ?? 0);
  const means: number[] = [];
  for (let first = 0; first + 12 <= runs.length; first++) {
    if (serial(first + 11) - serial(first) !== 11) continue;
    means.push(average(range(12).map((i) => average(speedsMs.subarray(runs[first + i]!.start, runs[first + i]!.end)))));
    first += 11;
  }
  return means.length < 5 ? undefined : { share: deviation(means) / average(means), years: means.length };
}
