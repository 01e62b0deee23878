// Cox's partial likelihood. Rows are added into the failure times at which they leave and join the risk set, so a
// pass costs the same whatever the size of the sets.
import { steps, type Curve } from "./curve.ts";
import { crossProduct, dot, linearPredictor, weightedSum, type Design } from "./design.ts";
import { lastTime, riskCounts, riskSets, type Lifetimes, type RiskSets } from "./lifetimes.ts";
import { varianceOf, type Estimates, type Likelihood } from "./likelihood.ts";
import { Z95 } from "./significance.ts";

export type Ties = "efron" | "breslow";

/** What the risk sets hold at given coefficients. There is one entry for each failure, in order of time. */
interface Sweep {
  /** Taken from every linear predictor, so that no risk overflows. */
  shift: number;
  eta: Float64Array;
  risk: Float64Array;
  /** One over the risk at stake. */
  hazard: Float64Array;
  /** The share of its risk that a row failing at this time still has at stake: Efron's correction. */
  kept: Float64Array;
  /** The inputs' mean, weighted by risk. */
  means: Design;
}

export class Cox implements Likelihood {
  readonly start: number[];
  private readonly sets: RiskSets;
  /** The failures before each failure time, and last the number of them all. */
  private readonly before: Int32Array;

  constructor(
    private readonly design: Design,
    private readonly lifetimes: Lifetimes,
    private readonly ties: Ties,
  ) {
    this.start = Array<number>(design.width).fill(0);
    this.sets = riskSets(lifetimes);
    const { failures } = riskCounts(this.sets, lifetimes.event, lifetimes.event.keys());
    this.before = new Int32Array(failures.length + 1);
    failures.forEach((failed, k) => (this.before[k + 1] = this.before[k]! + failed));
  }

  at(b: number[]): ReturnType<Likelihood["at"]> {
    const { event } = this.lifetimes;
    const sweep = this.sweep(b);
    const expected = this.exposures(sweep, sweep.hazard);
    let value = 0;
    const excess = new Float64Array(event.length);
    for (let i = 0; i < event.length; i++) {
      value += event[i]! * (sweep.eta[i]! - sweep.shift);
      excess[i] = event[i]! - expected[i]!;
    }
    for (let f = 0; f < sweep.hazard.length; f++) value += Math.log(sweep.hazard[f]!);
    return {
      value,
      gradient: weightedSum(this.design, excess),
      information: crossProduct(this.design, expected).sub(crossProduct(sweep.means)),
    };
  }

  scores(b: number[]): Design {
    const { rows, width, x } = this.design;
    const { before, sets, lifetimes } = this;
    const sweep = this.sweep(b);
    const expected = this.exposures(sweep, sweep.hazard);
    const scores = new Float64Array(rows * width);
    for (let j = 0; j < width; j++) {
      const mean = sweep.hazard.map((_, f) => sweep.means.x[f * width + j]!);
      const pulled = this.exposures(
        sweep,
        mean.map((value, f) => value * sweep.hazard[f]!),
      );
      const tiedMean = new Float64Array(sets.times.length);
      for (let k = 0; k < tiedMean.length; k++)
        for (let f = before[k]!; f < before[k + 1]!; f++) tiedMean[k]! += mean[f]! / (before[k + 1]! - before[k]!);
      for (let i = 0; i < rows; i++) {
        const own = x[i * width + j]!;
        scores[i * width + j] =
          (lifetimes.event[i] ? own - tiedMean[sets.end[i]! - 1]! : 0) - own * expected[i]! + pulled[i]!;
      }
    }
    return { rows, width, x: scores };
  }

  /** The survival of a row with the given inputs, with Tsiatis's variance. */
  curve({ estimates, covariance }: Estimates, inputs: ArrayLike<number>): Curve {
    const { shift, hazard, means } = this.sweep(estimates);
    const risk = Math.exp(dot(estimates, inputs) - shift);
    const slope = new Float64Array(means.width);
    const [survival, errors]: [number[], number[]] = [[], []];
    let [cumulative, variance] = [0, 0];
    for (let k = 0; k < this.sets.times.length; k++) {
      for (let f = this.before[k]!; f < this.before[k + 1]!; f++) {
        cumulative += hazard[f]!;
        variance += hazard[f]! ** 2;
        for (let j = 0; j < slope.length; j++) slope[j]! += hazard[f]! * (inputs[j]! - means.x[f * means.width + j]!);
      }
      survival.push(Math.exp(-risk * cumulative));
      errors.push(risk * Math.sqrt(variance + varianceOf(covariance, slope)));
    }
    return steps([...this.sets.times], survival, errors, lastTime(this.lifetimes), Z95);
  }

  private sweep(b: number[]): Sweep {
    const { rows, width, x } = this.design;
    const { first, end, times } = this.sets;
    const { event } = this.lifetimes;
    const eta = linearPredictor(this.design, b);
    const risk = new Float64Array(rows);
    let shift = -Infinity;
    for (let i = 0; i < rows; i++) shift = Math.max(shift, eta[i]!);
    for (let i = 0; i < rows; i++) risk[i] = Math.exp(eta[i]! - shift);

    // For each time: the sum of risk × input for every input, then the sum of risk.
    const stride = width + 1;
    const [joining, failing] = [new Float64Array(times.length * stride), new Float64Array(times.length * stride)];
    const add = (sums: Float64Array, k: number, i: number, weight: number) => {
      for (let j = 0; j < width; j++) sums[k * stride + j]! += weight * x[i * width + j]!;
      sums[k * stride + width]! += weight;
    };
    for (let i = 0; i < rows; i++) {
      if (end[i] === first[i]) continue;
      add(joining, end[i]! - 1, i, risk[i]!);
      if (first[i]! > 0) add(joining, first[i]! - 1, i, -risk[i]!);
      if (event[i]) add(failing, end[i]! - 1, i, risk[i]!);
    }

    const failures = this.before[times.length]!;
    const [hazard, kept, means] = [
      new Float64Array(failures),
      new Float64Array(failures),
      new Float64Array(failures * width),
    ];
    const atRisk = new Float64Array(stride);
    for (let k = times.length - 1; k >= 0; k--) {
      for (let j = 0; j < stride; j++) atRisk[j]! += joining[k * stride + j]!;
      const from = this.before[k]!;
      const tied = this.before[k + 1]! - from;
      for (let f = from; f < from + tied; f++) {
        const gone = this.ties === "efron" ? (f - from) / tied : 0;
        kept[f] = 1 - gone;
        hazard[f] = 1 / (atRisk[width]! - gone * failing[k * stride + width]!);
        for (let j = 0; j < width; j++)
          means[f * width + j] = (atRisk[j]! - gone * failing[k * stride + j]!) * hazard[f]!;
      }
    }
    return { shift, eta, risk, hazard, kept, means: { rows: failures, width, x: means } };
  }

  /** For each row: its risk, times the sum of `amounts` over the failures at which it was at stake. */
  private exposures({ risk, kept }: Sweep, amounts: Float64Array): Float64Array {
    const { first, end, times } = this.sets;
    const { event } = this.lifetimes;
    const [cumulative, spared] = [new Float64Array(times.length + 1), new Float64Array(times.length + 1)];
    for (let k = 0; k < times.length; k++) {
      cumulative[k + 1] = cumulative[k]!;
      for (let f = this.before[k]!; f < this.before[k + 1]!; f++) {
        cumulative[k + 1]! += amounts[f]!;
        spared[k + 1]! += (1 - kept[f]!) * amounts[f]!;
      }
    }
    const sums = new Float64Array(risk.length);
    for (let i = 0; i < risk.length; i++)
      sums[i] = risk[i]! * (cumulative[end[i]!]! - cumulative[first[i]!]! - event[i]! * spared[end[i]!]!);
    return sums;
  }
}
