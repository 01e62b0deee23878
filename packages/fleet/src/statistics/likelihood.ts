// Maximum likelihood by Newton's method, for inputs scaled to a range of about one.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot, range } from "@owt/core";
import { crossProduct, firstSingular, type Design } from "./design.ts";
import { chiSquareTest, type ChiSquare } from "./significance.ts";

/** A log-likelihood at one point, with its first derivatives and its negated second ones. */
export type Evaluation = { value: number; gradient: number[]; information: Matrix };

export interface Likelihood {
  start: number[];
  at(parameters: number[]): Evaluation;
  /** Each row's part of the gradient. */
  scores(parameters: number[]): Design;
  /** Where the parameters reported are not those searched over. */
  reported?(parameters: number[]): { estimates: number[]; jacobian: Matrix };
}

export interface Maximum {
  parameters: number[];
  value: number;
  information: Matrix;
}

export interface NoMaximum {
  /** `unbounded`: the likelihood rises for ever. `flat`: the data say nothing of a parameter. */
  failure: "unbounded" | "flat" | "unsettled";
  /** The one most to blame. */
  parameter: number;
}

const MOST_STEPS = 80;
/** The search has converged at a negligible step, or at a short one that gains nothing. */
const CONVERGED = { negligibleStep: 1e-9, shortStep: 1e-3, gain: 1e-15 };
/** Near a true maximum the steps shrink at once. Several long steps in a row that gain nothing lead to infinity. */
const DIVERGING = { step: 0.05, gain: 1e-6, times: 3 };
/** On inputs of a range of one, a parameter beyond this is on its way to infinity. */
const LARGEST_PARAMETER = 15;
/** Under these, the information on a parameter counts as none. */
const FLAT = { diagonal: 1e-9, pivot: 1e-12 };
/** Relative to the largest entry on the diagonal of the information. */
const DAMPING = { least: 1e-8, most: 1e6 };
const SHORTEST_STEP = 1e-9;
/** The relative error that a long sum may have. */
const ROUNDING = 1e-11;

const largest = (values: number[]) =>
  values.reduce((best, value, i) => (Math.abs(value) > Math.abs(values[best]!) ? i : best), 0);

/** Finds the parameters of greatest likelihood, or says why there are none. */
export function maximise(likelihood: Likelihood): Maximum | NoMaximum {
  let parameters = likelihood.start;
  let here = likelihood.at(parameters);
  if (parameters.length === 0) return { parameters, ...here };
  let idle = 0;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const step = newtonStep(here.information, here.gradient);
    if (!step) break;
    const [gain, longest] = [dot(step, here.gradient), largest(step)];
    const length = Math.abs(step[longest]!);
    if (length < CONVERGED.negligibleStep || (gain < CONVERGED.gain && length < CONVERGED.shortStep)) {
      const flat = flatParameter(here.information);
      if (flat < 0) return { parameters, ...here };
      if (Math.abs(parameters[largest(parameters)]!) > LARGEST_PARAMETER) break;
      return { failure: "flat", parameter: flat };
    }
    idle = gain < DIVERGING.gain && length > DIVERGING.step ? idle + 1 : 0;
    if (idle === DIVERGING.times) return { failure: "unbounded", parameter: longest };
    const next = climb(likelihood, parameters, step, here.value);
    if (!next) break;
    [parameters, here] = next;
  }
  const parameter = largest(parameters);
  return { failure: Math.abs(parameters[parameter]!) > LARGEST_PARAMETER ? "unbounded" : "unsettled", parameter };
}

function flatParameter(information: Matrix): number {
  const empty = information.diag().findIndex((value) => value < FLAT.diagonal);
  return empty >= 0 ? empty : firstSingular(information, FLAT.pivot);
}

/** Damped where the surface does not curve down in every direction. */
function newtonStep(information: Matrix, gradient: number[]): number[] | undefined {
  const size = Math.max(1, ...information.diag().map(Math.abs));
  for (let damping = 0; damping < DAMPING.most * size; damping = Math.max(10 * damping, DAMPING.least * size)) {
    const damped = Matrix.eye(gradient.length, gradient.length, damping).add(information);
    if (flatParameter(damped) < 0)
      return new CholeskyDecomposition(damped).solve(Matrix.columnVector(gradient)).to1DArray();
  }
  return undefined;
}

/** Halves a step until it leads no lower. */
function climb(
  likelihood: Likelihood,
  from: number[],
  step: number[],
  value: number,
): [number[], Evaluation] | undefined {
  const least = value - ROUNDING * (1 + Math.abs(value));
  for (let share = 1; share > SHORTEST_STEP; share /= 2) {
    const parameters = from.map((parameter, j) => parameter + share * step[j]!);
    const there = likelihood.at(parameters);
    if (Number.isFinite(there.value + there.information.sum()) && there.value >= least) return [parameters, there];
  }
  return undefined;
}

/** A normal prior of this precision on every parameter, so that a maximum always exists. */
export function penalised(likelihood: Likelihood, precision: number): Likelihood {
  return {
    start: likelihood.start,
    scores: (parameters) => likelihood.scores(parameters),
    at(parameters) {
      const { value, gradient, information } = likelihood.at(parameters);
      return {
        value: value - (precision * dot(parameters, parameters)) / 2,
        gradient: gradient.map((slope, j) => slope - precision * parameters[j]!),
        information: Matrix.eye(parameters.length, parameters.length, precision).add(information),
      };
    },
  };
}

export interface Estimates {
  estimates: number[];
  covariance: Matrix;
}

/** With each row's cluster, numbered from 0, the covariance is the sandwich of Lin and Wei (1989). */
export function estimatesOf(
  likelihood: Likelihood,
  { parameters, information }: Maximum,
  clusters?: Int32Array,
): Estimates {
  if (parameters.length === 0) return { estimates: [], covariance: information };
  let covariance = new CholeskyDecomposition(information).solve(Matrix.eye(parameters.length));
  if (clusters) {
    const { rows, width, x } = likelihood.scores(parameters);
    const count = clusters.reduce((most, cluster) => Math.max(most, cluster + 1), 0);
    const sums = new Float64Array(count * width);
    for (let i = 0; i < rows; i++) for (let j = 0; j < width; j++) sums[clusters[i]! * width + j]! += x[i * width + j]!;
    covariance = covariance.mmul(crossProduct({ rows: count, width, x: sums })).mmul(covariance);
  }
  if (!likelihood.reported) return { estimates: parameters, covariance };
  const { estimates, jacobian } = likelihood.reported(parameters);
  return { estimates, covariance: jacobian.mmul(covariance).mmul(jacobian.transpose()) };
}

/** The variance of a weighted sum of the estimates. */
export function varianceOf(covariance: Matrix, weights: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < weights.length; j++)
    for (let k = 0; k < weights.length; k++) sum += weights[j]! * covariance.get(j, k) * weights[k]!;
  return Math.max(sum, 0);
}

/** Whether the chosen estimates are all zero. */
export function waldTest({ estimates, covariance }: Estimates, chosen: number[]): ChiSquare {
  const b = chosen.map((j) => estimates[j]!);
  const block = covariance.selection(chosen, chosen);
  // The two halves of a product of matrices differ in their last bits.
  for (const j of range(b.length)) for (const k of range(j)) block.set(k, j, block.get(j, k));
  return chiSquareTest(dot(b, new CholeskyDecomposition(block).solve(Matrix.columnVector(b)).to1DArray()), b.length);
}
