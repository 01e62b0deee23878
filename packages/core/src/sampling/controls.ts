// Control variates. Where the trials had more than their due of something whose mean is known, such as failures, each
// result is corrected by what that excess did to it. All are regressed on the same controls, so parts still add up.
import { average, deviation, dot, SLACK } from "../common/numbers.ts";
import type { Estimate, Summary } from "./summary.ts";

export interface Control {
  summary: Summary;
  /** Exact. */
  mean: number;
}

/** Each control costs a fitted coefficient, which takes about this many trials to pay for. */
const TRIALS_PER_CONTROL = 12;
const MOST_CONTROLS = 16;

/** How many controls an engine may list. */
export const roomForControls = (trials: number): number =>
  Math.min(Math.floor(trials / TRIALS_PER_CONTROL), MOST_CONTROLS);

/** A control that keeps less than this share of its spread beside the earlier ones only repeats them. */
const LEAST_NEW = 1e-4;
/** No coefficient can be fitted where one trial holds more than this share of a control's variance. */
const MOST_IN_ONE_TRIAL = 0.5;

/** A control with what the earlier ones explain taken out. Over the kept trials it has a mean of 0 and a length of 1. */
interface Axis {
  values: Float64Array;
  /** By how much its mean over all the trials passed its true one. */
  excess: number;
}

function subtract(from: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < from.length; i++) from[i]! -= factor * values[i]!;
}

function centred(values: Float64Array): Float64Array {
  const mean = average(values);
  return values.map((value) => value - mean);
}

/** What is left of some values beside a constant and some others, scaled to a length of 1. Undefined if nothing is. */
export function unexplained(values: number[], others: number[][]): Float64Array | undefined {
  const left = centred(Float64Array.from(values));
  others.forEach((other, i) => {
    const axis = unexplained(other, others.slice(0, i));
    if (axis) subtract(left, dot(left, axis), axis);
  });
  const length = Math.sqrt(dot(left, left));
  return length > SLACK * Math.sqrt(dot(values, values)) ? left.map((value) => value / length) : undefined;
}

export class Controls {
  private readonly axes: Axis[] = [];
  /** What turns a trial's residual into its effect: the change that leaving it out would make, as in a jackknife. */
  private readonly gains: Float64Array | undefined;

  constructor(
    controls: Control[],
    private readonly trials: number,
  ) {
    for (const control of controls) this.addAxis(control);
    this.gains = this.axes[0]?.values.map((_, i, { length }) => {
      let [weight, leverage] = [1 / length, 1 / length];
      for (const { values, excess } of this.axes) {
        weight -= excess * values[i]!;
        leverage += values[i]! ** 2;
      }
      return (length * weight) / (1 - leverage);
    });
  }

  /** Gram and Schmidt's step. */
  private addAxis({ summary, mean }: Control): void {
    if (summary.best === summary.worst) return;
    const values = centred(summary.trials!);
    const before = Math.sqrt(dot(values, values));
    let excess = summary.mean - mean;
    for (const axis of this.axes) {
      const share = dot(values, axis.values);
      subtract(values, share, axis.values);
      excess -= share * axis.excess;
    }
    const length = Math.sqrt(dot(values, values));
    if (!(length > LEAST_NEW * before) || values.some((value) => (value / length) ** 2 > MOST_IN_ONE_TRIAL)) return;
    this.axes.push({ values: values.map((value) => value / length), excess: excess / length });
  }

  /** The mean of some trials, corrected. Its error includes that of the coefficients. */
  corrected({ mean: plain, se, sd, best, worst, trials }: Summary): Required<Estimate> {
    const { gains } = this;
    if (!gains || !(sd > 0 && sd < Infinity)) return { mean: plain, se, effects: trials! };
    const residuals = centred(trials!);
    const spread = deviation(residuals);
    let mean = plain;
    for (const { values, excess } of this.axes) {
      const coefficient = dot(residuals, values);
      subtract(residuals, coefficient, values);
      mean -= coefficient * excess;
    }
    // A fitted line may point beyond all that was seen, and so beyond what can be.
    mean = Math.min(Math.max(mean, Math.min(best, worst)), Math.max(best, worst));
    const effects = centred(residuals.map((residual, i) => residual * gains[i]!)).map((effect) => mean + effect);
    // The share of the spread that is left is known from the kept trials, and the spread itself from them all.
    const left = spread > 0 ? deviation(effects) / spread : 1;
    return { mean, se: Math.max(se * left, sd / this.trials), effects };
  }
}
