// Figures for programs are in one fixed set of units, whatever the file is written in.
import { percentile, type Summary } from "@owt/core";

/** A share or a pure number has the unit `1`. */
export const jsonUnit = (held: string, currency = ""): string =>
  held === "%" || held === "" ? "1" : held.replace("¤", currency);

export const withUnit = (value: number, held: string, currency?: string): { value: number; unit: string } => ({
  value,
  unit: jsonUnit(held, currency),
});

const PERCENTS = [1, 5, 10, 25, 50, 75, 90, 95, 99];

export function summaryJson(summary: Summary, held: string, currency?: string): object {
  const { mean, sd, se, best, worst } = summary;
  return {
    unit: jsonUnit(held, currency),
    mean,
    sd,
    se,
    best,
    worst,
    ...Object.fromEntries(PERCENTS.map((percent) => [`p${percent}`, percentile(summary, percent)])),
  };
}
