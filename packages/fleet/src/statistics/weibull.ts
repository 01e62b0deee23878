// Weibull regression. It is searched in proportional-hazards form, where the likelihood is concave, and reported as
// ln T = intercept + b·x + error / shape: the coefficients, then the intercept, then ln shape.
import gammaln from "@stdlib/math-base-special-gammaln";
import { Matrix } from "ml-matrix";
import { average, dot, range, total, Z95 } from "@owt/core";
import { logInterval, SURVIVING, type Curve } from "./curve.ts";
import { crossProduct, linearPredictor, scaledRows, weightedSum, widened, type Design } from "./design.ts";
import { lastTime, type Lifetimes } from "./lifetimes.ts";
import { varianceOf, type Estimates, type Evaluation, type Likelihood } from "./likelihood.ts";

const POINTS = 120;
/** The step of a central difference, in the logarithm of the shape. */
const STEP = 1e-5;

export class Weibull implements Likelihood {
  readonly start: number[];
  /** The inputs, a constant, and the logarithm of time less its mean. */
  private readonly exits: Design;
  private readonly entries?: Design;
  private readonly centre: number;
  private readonly failures: number;
  private readonly failureLogs: number;

  /** Every time must be above zero. */
  constructor(
    design: Design,
    private readonly lifetimes: Lifetimes,
  ) {
    const { time, event, entry } = lifetimes;
    const logs = time.map(Math.log);
    this.centre = average(logs);
    this.failures = total(event);
    this.failureLogs = dot(logs, event);
    const one = () => 1;
    this.exits = widened(design, one, (i) => logs[i]! - this.centre);
    this.entries = entry && widened(design, one, (i) => (entry[i]! > 0 ? Math.log(entry[i]!) - this.centre : 0));
    const exposure = total(time) - total(entry ?? []);
    this.start = [...Array<number>(design.width).fill(0), Math.log(this.failures / exposure) + this.centre, 1];
  }

  at(parameters: number[]): Evaluation {
    const { event } = this.lifetimes;
    const [last, shape] = [parameters.length - 1, parameters.at(-1)!];
    const eta = linearPredictor(this.exits, parameters);
    const hazard = eta.map(Math.exp);
    let value = this.failures * Math.log(shape) + dot(eta, event) - this.failureLogs - total(hazard);
    const residuals = hazard.map((expected, i) => event[i]! - expected);
    const gradient = weightedSum(this.exits, residuals);
    gradient[last]! += this.failures / shape;
    const information = crossProduct(this.exits, hazard);
    information.set(last, last, information.get(last, last) + this.failures / shape ** 2);
    if (this.entries) {
      const unseen = this.hazardAtEntry(parameters);
      value += total(unseen);
      weightedSum(this.entries, unseen).forEach((slope, j) => (gradient[j]! += slope));
      information.sub(crossProduct(this.entries, unseen));
    }
    return { value, gradient, information };
  }

  scores(parameters: number[]): Design {
    const { event } = this.lifetimes;
    const residuals = linearPredictor(this.exits, parameters).map((eta, i) => event[i]! - Math.exp(eta));
    const scores = scaledRows(this.exits, residuals);
    event.forEach((failed, i) => (scores.x[(i + 1) * scores.width - 1]! += failed / parameters.at(-1)!));
    if (this.entries)
      scaledRows(this.entries, this.hazardAtEntry(parameters)).x.forEach((value, i) => (scores.x[i]! += value));
    return scores;
  }

  reported(parameters: number[]): { estimates: number[]; jacobian: Matrix } {
    const [last, shape] = [parameters.length - 1, parameters.at(-1)!];
    const estimates = parameters.map((value) => -value / shape);
    estimates[last - 1]! += this.centre;
    estimates[last] = Math.log(shape);
    const jacobian = Matrix.eye(last + 1, last + 1, -1 / shape);
    jacobian.setColumn(last, [...parameters.slice(0, last).map((value) => value / shape ** 2), 1 / shape]);
    return { estimates, jacobian };
  }

  /** The survival of a row with the given inputs. The band is by the delta method on the log of the cumulative hazard. */
  curve({ estimates, covariance }: Estimates, inputs: ArrayLike<number>): Curve & { kind: "weibull" } {
    const row = [...Array.from(inputs), 1];
    const [logScale, shape, until] = [dot(row, estimates), Math.exp(estimates.at(-1)!), lastTime(this.lifetimes)];
    const errorAt = (logTime: number) => Z95 * Math.sqrt(varianceOf(covariance, [...row, logScale - logTime]));
    const times = range(POINTS).map((k) => until * ((k + 1) / POINTS) ** 2);
    const band = (side: number) =>
      times.map((time) => Math.exp(-Math.exp(shape * (Math.log(time) - logScale + side * errorAt(Math.log(time))))));
    const life = (share: number) => {
      const offset = Math.log(-Math.log(share)) / shape;
      return logInterval(logScale + offset, varianceOf(covariance, [...row, -offset]));
    };
    // The mean is the scale times Γ(1 + 1 / shape).
    const logGamma = (step: number) => gammaln(1 + Math.exp(-step) / shape);
    const slope = (logGamma(STEP) - logGamma(-STEP)) / (2 * STEP);
    const meanLife = logInterval(logScale + logGamma(0), varianceOf(covariance, [...row, slope]));
    return {
      kind: "weibull",
      shape,
      scale: Math.exp(logScale),
      times,
      survival: band(0),
      low: band(1),
      high: band(-1),
      until,
      median: life(SURVIVING.median),
      b10: life(SURVIVING.b10),
      meanLife: Number.isFinite(meanLife.high) ? meanLife : undefined,
    };
  }

  private hazardAtEntry(parameters: number[]): Float64Array {
    return linearPredictor(this.entries!, parameters).map((eta, i) =>
      this.lifetimes.entry![i]! > 0 ? Math.exp(eta) : 0,
    );
  }
}
