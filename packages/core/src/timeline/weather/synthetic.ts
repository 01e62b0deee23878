// Weather made from statistics. A Gaussian series that forgets at a set pace gives the order of the hours, and within
// each month its ranks are mapped to the distribution wanted, so the pool as a whole has that distribution exactly.
import { BLOCK, withKernel } from "@owt/kernel-wasm";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { HOURS_PER_YEAR } from "../../common/calendar.ts";
import { binClimate, type Climate } from "../../wind/climate.ts";
import { range, total } from "../../common/numbers.ts";
import { gammaFunction } from "../../uncertainty/distributions.ts";
import { allTrials, Compiler } from "../../uncertainty/program.ts";
import { eachStretch } from "./recorded.ts";

export const SYNTHETIC_YEARS = 50;

/** A distribution is held as its values at this many even steps of probability. */
const LEVELS = 1024;
const CELLS = 4096;
const levels = (quantile: (share: number) => number) =>
  Float32Array.from(range(LEVELS), (level) => quantile((level + 0.5) / LEVELS));

export interface Recipe {
  seed: string;
  stream: string;
  years: number;
  /** The time in which the series' memory falls to 1/e. */
  persistenceHours: number;
  /** For each month. */
  quantiles: Float32Array[];
  /** Another series, and the correlation of the two series' normal scores. */
  follows?: { values: Float32Array; correlation: number };
}

export function synthesise({ seed, stream, years, persistenceHours, quantiles, follows }: Recipe): Float32Array {
  const latent = whiteNoise(seed, stream, years * HOURS_PER_YEAR);
  const kept = Math.exp(-1 / persistenceHours);
  const fresh = Math.sqrt(1 - kept * kept);
  for (let i = 1; i < latent.length; i++) latent[i] = kept * latent[i - 1]! + fresh * latent[i]!;
  if (follows) {
    const normal = levels((share) => -Math.SQRT2 * erfcinv(2 * share));
    const scores = byRank(follows.values, Array<Float32Array>(12).fill(normal));
    const own = Math.sqrt(1 - follows.correlation ** 2);
    for (let i = 0; i < latent.length; i++) latent[i] = follows.correlation * scores[i]! + own * latent[i]!;
  }
  return byRank(latent, quantiles);
}

function whiteNoise(seed: string, stream: string, length: number): Float32Array {
  const noise = new Float32Array(length);
  withKernel((workspace) => {
    const program = new Compiler(workspace, seed).compile([
      { kind: "draw", stream, each: "trial", variate: "normal", a: 0, b: 0 },
    ]);
    const trials = allTrials(workspace);
    for (let firstTrial = 0; firstTrial < length; firstTrial += BLOCK) {
      const size = Math.min(BLOCK, length - firstTrial);
      program.run({ firstTrial, trials, size, ordinal: 0 });
      noise.set(workspace.floats(program.outputs[0]!, size), firstTrial);
    }
  });
  return noise;
}

/** Gives each hour the quantile of its rank among the hours of its month. A fine histogram stands in for a sort. */
function byRank(values: Float32Array, quantiles: Float32Array[]): Float32Array {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]!);
    high = Math.max(high, values[i]!);
  }
  const perUnit = (CELLS - 1) / (high - low || 1);
  const mapped = new Float32Array(values.length);
  quantiles.forEach((table, month) => {
    const cells = new Float64Array(CELLS);
    eachStretch(values.length, month, (from, to) => {
      for (let i = from; i < to; i++) cells[((values[i]! - low) * perUnit) | 0]!++;
    });
    const hours = total(cells);
    let below = 0;
    const quantileOf = cells.map(
      (count) => table[Math.min(LEVELS - 1, Math.floor((LEVELS * ((below += count) - count / 2)) / hours))]!,
    );
    eachStretch(values.length, month, (from, to) => {
      for (let i = from; i < to; i++) mapped[i] = quantileOf[((values[i]! - low) * perUnit) | 0]!;
    });
  });
  return mapped;
}

export function weibullQuantiles(means: number[], shape: number): Float32Array[] {
  const unit = levels((share) => (-Math.log1p(-share)) ** (1 / shape) / gammaFunction(1 + 1 / shape));
  return means.map((mean) => unit.map((value) => value * mean));
}

/** A month that the climate lacks takes the mean of the others. */
export function climateQuantiles(climate: Climate, factor: number): Float32Array[] {
  const width = 0.25;
  const months = binClimate(
    climate,
    factor,
    range(240).map((i) => (i + 1) * width),
  );
  const whole = months[0]!.shares.map((_, bin) => total(months.map(({ weight, shares }) => weight * shares[bin]!)));
  return range(12).map((month) => {
    const shares = months.find((one) => one.month === month)?.shares ?? whole;
    let [bin, below] = [0, 0];
    return levels((share) => {
      while (bin < shares.length - 1 && below + shares[bin]! < share) below += shares[bin++]!;
      return (bin + (share - below) / shares[bin]!) * width;
    });
  });
}
