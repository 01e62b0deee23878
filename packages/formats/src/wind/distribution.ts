// Builds climates from frequencies and Weibull parameters, whichever format gave them.
import { groupBy, HOURS_PER_YEAR, refuse, rounded, total, type Frequencies, type Note, type Sectors } from "@owt/core";
import { warn } from "../data-file.ts";

export interface Bin {
  low: number;
  high: number;
  weight: number;
}

/** Edges closer than this, in m/s, differ only by rounding. */
const SAME_EDGE_MS = 1e-9;
/** How near a gap must be to a whole number of the least gap, for the bins to count as even. */
const WHOLE_TOLERANCE = 1e-6;
const FASTEST_MS = 150;

/** Whether a sum is near one of the totals that frequencies are meant to have. */
export const isNearAny = (sum: number, totals: number[], tolerance: number): boolean =>
  totals.some((whole) => Math.abs(sum / whole - 1) < tolerance);

/** Shares that add up to one. Weights that were meant to do so, and do not, are warned of. */
export function normalised(weights: number[], notes: Note[], counts = false): number[] {
  const sum = total(weights);
  if (!(sum > 0 && sum < Infinity) || weights.some((weight) => !(weight >= 0)))
    refuse("Frequencies must be numbers from zero up, and not all zero.", "Correct the file.");
  if (!counts && !isNearAny(sum, [1, 100, 1000, HOURS_PER_YEAR], 0.015)) {
    const remedy = "They were scaled to a whole year. Check that no bin or sector, such as the calms, is missing.";
    warn(notes, { code: "implausible", message: `The frequencies add up to ${rounded(sum, 4)}.`, remedy });
  }
  return weights.map((weight) => weight / sum);
}

/** Bins round speeds that each label a bin's centre or one of its edges. Rows that share a speed are added. */
export function binsAround(points: { speed: number; weight: number }[], label: "centre" | "upper" | "lower"): Bin[] {
  const merged = [...groupBy(points, ({ speed }) => speed)].sort(([a], [b]) => a - b);
  const speeds = merged.map(([speed]) => speed);
  // A table may leave out its empty bins, and the neighbours must not spread into the gap.
  const gaps = speeds.slice(1).map((speed, i) => speed - speeds[i]!);
  const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
  const even =
    gaps.every((gap) => Math.abs(gap / least - Math.round(gap / least)) < WHOLE_TOLERANCE) &&
    gaps.filter((gap) => gap < least * 1.001).length > gaps.length / 2;
  const gap = (i: number) => (even ? least : (gaps[Math.min(Math.max(i, 0), gaps.length - 1)] ?? 0));
  const below = { centre: 0.5, upper: 1, lower: 0 }[label];
  return merged.map(([speed, rows], i) => ({
    low: Math.max(0, speed - below * gap(i - 1)),
    high: speed + (1 - below) * gap(i),
    weight: total(rows.map(({ weight }) => weight)),
  }));
}

/** A climate from bins. `factor` turns their speeds into m/s, and `counts` says that weights may have any sum. */
export function frequenciesOf(bins: Bin[], factor: number, notes: Note[], counts = false): Frequencies {
  const merged = [...groupBy(bins, ({ low, high }) => `${low} ${high}`).values()]
    .map((same) => ({ ...same[0]!, weight: total(same.map(({ weight }) => weight)) }))
    .sort((a, b) => a.low - b.low || a.high - b.high);
  const given = merged.map(({ weight }) => weight);
  const weights = normalised(given, notes, counts);
  const climate: Frequencies = { kind: "frequencies", edgesMs: [merged[0]!.low * factor], shares: [] };
  merged.forEach(({ low, high }, i) => {
    const last = climate.edgesMs.at(-1)!;
    if (!(low >= 0 && high >= low && low * factor > last - SAME_EDGE_MS))
      refuse(`The bin from ${low} to ${high} overlaps another, or is no range of speeds.`, "Correct the table.");
    if (low * factor > last + SAME_EDGE_MS) {
      climate.edgesMs.push(low * factor);
      climate.shares.push(0);
    }
    climate.edgesMs.push(high * factor);
    climate.shares.push(weights[i]!);
  });
  const top = climate.edgesMs[climate.shares.findLastIndex((share) => share > 0) + 1]!;
  const remedy = "Check the column of speeds, and its unit.";
  if (!(top <= FASTEST_MS)) refuse(`The table has wind of ${rounded(top)} m/s.`, remedy, undefined, "out-of-range");
  return climate;
}

/** A climate from each sector's frequency and Weibull parameters. */
export function sectorsOf(weights: number[], scalesMs: number[], shapes: number[], notes: Note[]): Sectors {
  if (scalesMs.length !== weights.length || shapes.length !== weights.length) {
    refuse("The sectors' frequencies, scales and shapes differ in number.", "Give each sector all three.");
  }
  const sectors = normalised(weights, notes)
    .map((share, i) => ({ share, scaleMs: scalesMs[i]!, shape: shapes[i]! }))
    .filter(({ share }) => share > 0);
  const odd = sectors.find(({ scaleMs, shape }) => !(scaleMs > 0 && scaleMs < 40 && shape >= 0.5 && shape <= 12));
  if (odd)
    refuse(
      `No wind has a Weibull scale of ${odd.scaleMs} m/s with a shape of ${odd.shape}.`,
      "Check the values, and that A and k are not swapped.",
    );
  return { kind: "sectors", sectors };
}
