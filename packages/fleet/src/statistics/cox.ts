// Cox's partial likelihood. Each row is added once, at the failure times where it joins and leaves the risk set, so the
// work does not grow with the size of the sets. Below, i is a row, j an input, k a failure time and f a failure.
import { dot } from "@owt/core";
import type { Matrix } from "ml-matrix";
import { steps, type Curve } from "./curve.ts";
import { crossProduct, linearPredictor, weightedSum, type Design } from "./design.ts";
import { lastTime, riskCounts, riskSets, type Lifetimes, type RiskSets } from "./lifetimes.ts";
import { varianceOf, type Estimates, type Evaluation, type Likelihood } from "./likelihood.ts";

export type Ties = "efron" | "breslow";

/** What the risk sets hold at given coefficients. */
interface RiskTerms {
  /** Taken from every linear predictor, so that no risk overflows. */
  shift: number;
  /** Each row's linear predictor, and its relative risk. */
  eta: Float64Array;
  risk: Float64Array;
  /** For each failure, in order of time: one over the total risk of its risk set. */
  hazard: Float64Array;
  /** For each failure: the share of the tied rows' risk that is still in its risk set, which is Efron's correction. */
  kept: Float64Array;
  /** For each failure: the mean of the inputs over its risk set, weighted by risk. */
  means: Design;
}

export class Cox implements Likelihood {
  readonly start: number[];
  private readonly sets: RiskSets;
  /** The failures before each failure time, and last the number of them all. */
  private readonly failuresBefore: Int32Array;

  constructor(
    private readonly design: Design,
    private readonly lifetimes: Lifetimes,
    private readonly ties: Ties,
  ) {
    this.start = Array<number>(design.width).fill(0);
    this.sets = riskSets(lifetimes);
    const { failures } = riskCounts(this.sets, lifetimes.event, lifetimes.event.keys());
    this.failuresBefore = new Int32Array(failures.length + 1);
    failures.forEach((failed, k) => (this.failuresBefore[k + 1] = this.failuresBefore[k]! + failed));
  }

  at(b: number[]): Evaluation {
    const { event } = this.lifetimes;
    const terms = this.riskTerms(b);
    const expected = this.exposures(terms, terms.hazard);
    let value = 0;
    const excess = new Float64Array(event.length);
    for (let i = 0; i < event.length; i++) {
      value += event[i]! * (terms.eta[i]! - terms.shift);
      excess[i] = event[i]! - expected[i]!;
    }
    for (let f = 0; f < terms.hazard.length; f++) value += Math.log(terms.hazard[f]!);
    return {
      value,
      gradient: weightedSum(this.design, excess),
      information: crossProduct(this.design, expected).sub(crossProduct(terms.means)),
    };
  }

  scores(b: number[]): Design {
    const { rows, width, x } = this.design;
    const { sets, lifetimes } = this;
    const terms = this.riskTerms(b);
    const expected = this.exposures(terms, terms.hazard);
    const scores = new Float64Array(rows * width);
    for (let j = 0; j < width; j++) {
      const mean = terms.hazard.map((_, f) => terms.means.x[f * width + j]!);
      const weightedMean = mean.map((value, f) => value * terms.hazard[f]!);
      const expectedMean = this.exposures(terms, weightedMean);
      const meanAtTime = this.meanOverTies(mean);
      for (let i = 0; i < rows; i++) {
        const input = x[i * width + j]!;
        const schoenfeldResidual = lifetimes.event[i] ? input - meanAtTime[sets.end[i]! - 1]! : 0;
        scores[i * width + j] = schoenfeldResidual - input * expected[i]! + expectedMean[i]!;
      }
    }
    return { rows, width, x: scores };
  }

  /** The gradient and the information, with the part of each failure multiplied by a weight for its time. */
  weightedByTime(b: number[], weights: readonly number[]): { gradient: number[]; information: Matrix } {
    const terms = this.riskTerms(b);
    const byFailure = new Float64Array(terms.hazard.length);
    weights.forEach((weight, k) => byFailure.fill(weight, this.failuresBefore[k], this.failuresBefore[k + 1]));
    const expected = this.exposures(
      terms,
      terms.hazard.map((hazard, f) => hazard * byFailure[f]!),
    );
    const excess = expected.map(
      (amount, i) => (this.lifetimes.event[i] ? weights[this.sets.end[i]! - 1]! : 0) - amount,
    );
    return {
      gradient: weightedSum(this.design, excess),
      information: crossProduct(this.design, expected).sub(crossProduct(terms.means, byFailure)),
    };
  }

  /** The survival of a row with the given inputs, with Tsiatis's variance. */
  curve({ estimates, covariance }: Estimates, inputs: ArrayLike<number>): Curve {
    const { shift, hazard, means } = this.riskTerms(estimates);
    const risk = Math.exp(dot(estimates, inputs) - shift);
    const slope = new Float64Array(means.width);
    const [survival, errors]: [number[], number[]] = [[], []];
    let [cumulative, variance] = [0, 0];
    for (let k = 0; k < this.sets.times.length; k++) {
      for (let f = this.failuresBefore[k]!; f < this.failuresBefore[k + 1]!; f++) {
        cumulative += hazard[f]!;
        variance += hazard[f]! ** 2;
        for (let j = 0; j < slope.length; j++) slope[j]! += hazard[f]! * (inputs[j]! - means.x[f * means.width + j]!);
      }
      survival.push(Math.exp(-risk * cumulative));
      errors.push(risk * Math.sqrt(variance + varianceOf(covariance, slope)));
    }
    return steps([...this.sets.times], survival, errors, lastTime(this.lifetimes));
  }

  /** For each failure time, the mean of a value over the failures that are tied at it. */
  private meanOverTies(values: Float64Array): Float64Array {
    const means = new Float64Array(this.sets.times.length);
    for (let k = 0; k < means.length; k++) {
      const [from, to] = [this.failuresBefore[k]!, this.failuresBefore[k + 1]!];
      for (let f = from; f < to; f++) means[k]! += values[f]! / (to - from);
    }
    return means;
  }

  /**
   * For each failure time: the sum of risk × input for every input, and then the sum of risk. `joining` is the change
   * in the risk set's sums, going back in time, and `failing` is over the rows that fail then.
   */
  private sumsByTime(risk: Float64Array): { joining: Float64Array; failing: Float64Array } {
    const { rows, width, x } = this.design;
    const { first, end, times } = this.sets;
    const { event } = this.lifetimes;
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

    return { joining, failing };
  }

  private riskTerms(b: number[]): RiskTerms {
    const { rows, width } = this.design;
    const { times } = this.sets;
    const eta = linearPredictor(this.design, b);
    const risk = new Float64Array(rows);
    let shift = -Infinity;
    for (let i = 0; i < rows; i++) shift = Math.max(shift, eta[i]!);
    for (let i = 0; i < rows; i++) risk[i] = Math.exp(eta[i]! - shift);
    const { joining, failing } = this.sumsByTime(risk);

    const failures = this.failuresBefore[times.length]!;
    const hazard = new Float64Array(failures);
    const kept = new Float64Array(failures);
    const means = new Float64Array(failures * width);
    const stride = width + 1;
    const atRisk = new Float64Array(stride);
    for (let k = times.length - 1; k >= 0; k--) {
      for (let j = 0; j < stride; j++) atRisk[j]! += joining[k * stride + j]!;
      const from = this.failuresBefore[k]!;
      const tied = this.failuresBefore[k + 1]! - from;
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

  /** For each row: its risk, times the sum of `amounts` over the failures for which it was in the risk set. */
  private exposures({ risk, kept }: RiskTerms, amounts: Float64Array): Float64Array {
    const { first, end, times } = this.sets;
    const { event } = this.lifetimes;
    const [cumulative, spared] = [new Float64Array(times.length + 1), new Float64Array(times.length + 1)];
    for (let k = 0; k < times.length; k++) {
      cumulative[k + 1] = cumulative[k]!;
      for (let f = this.failuresBefore[k]!; f < this.failuresBefore[k + 1]!; f++) {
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
