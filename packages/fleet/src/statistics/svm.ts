// A soft-margin support vector machine for two classes, with the kernel exp(−γ |x − y|²).
import { range, total } from "@owt/core";
import type { Classifier, Training } from "./classifier.ts";
import { rowOf, squaredDistance, type Design } from "./design.ts";
import { stratifiedFolds } from "./folds.ts";
import { maximise, penalised } from "./likelihood.ts";
import { Logistic, sigmoid } from "./logistic.ts";

/** The cost of a row on the wrong side of the margin. */
const PENALTY = 1;
const TOLERANCE = 1e-3;
const MOST_STEPS = 200_000;
/** A weight or a curvature under this is zero, but for rounding. */
const NEGLIGIBLE = 1e-12;

/** The decision is the sum of each row's weight times its kernel, plus the bias. */
interface Machine {
  weights: Float64Array;
  bias: number;
  settled: boolean;
}

/** The kernel between every two rows. */
export function gaussianKernel(design: Design, gamma: number): Float32Array[] {
  const kernel = range(design.rows).map(() => new Float32Array(design.rows));
  kernel.forEach((row, i) => {
    const point = rowOf(design, i);
    for (let j = 0; j <= i; j++) row[j] = kernel[j]![i] = Math.exp(-gamma * squaredDistance(design, j, point));
  });
  return kernel;
}

/** Solves the dual over some of the rows, two at a time, chosen as in Fan, Chen and Lin (2005). */
export function solveDual(kernel: Float32Array[], labels: Uint8Array, rows: readonly number[]): Machine {
  const weights = new Float64Array(labels.length);
  const gradient = Float64Array.from(labels, (label) => 2 * label - 1);
  const room = (i: number) => labels[i]! * PENALTY - weights[i]!;
  const slack = (i: number) => weights[i]! - (labels[i]! - 1) * PENALTY;
  for (let step = 0; ; step++) {
    let [up, down, highest, lowest, best] = [-1, -1, -Infinity, Infinity, 0];
    for (const i of rows) if (gradient[i]! > highest && room(i) > NEGLIGIBLE) highest = gradient[(up = i)]!;
    if (up < 0) return { weights, bias: -1, settled: true };
    const first = kernel[up]!;
    for (const i of rows) {
      if (slack(i) <= NEGLIGIBLE) continue;
      lowest = Math.min(lowest, gradient[i]!);
      const gap = highest - gradient[i]!;
      const gain = gap > 0 ? (gap * gap) / Math.max(2 - 2 * first[i]!, NEGLIGIBLE) : 0;
      if (gain <= best) continue;
      best = gain;
      down = i;
    }
    const settled = highest - lowest < TOLERANCE;
    if (settled || step === MOST_STEPS)
      return { weights, bias: lowest === Infinity ? 1 : (highest + lowest) / 2, settled };
    const second = kernel[down]!;
    const move = Math.min(
      (highest - gradient[down]!) / Math.max(2 - 2 * first[down]!, NEGLIGIBLE),
      room(up),
      slack(down),
    );
    weights[up]! += move;
    weights[down]! -= move;
    for (const i of rows) gradient[i]! -= move * (first[i]! - second[i]!);
  }
}

/** Trains a machine on all the rows, and calibrates its decisions as probabilities. */
export function trainSvm(
  { design, labels, clusters, random }: Training,
  gamma: number,
): { classify: Classifier; vectors: number; settled: boolean } {
  const kernel = gaussianKernel(design, gamma);
  const decide = ({ weights, bias }: Machine, similarity: (row: number) => number) =>
    weights.reduce((sum, weight, i) => (weight === 0 ? sum : sum + weight * similarity(i)), bias);

  // Platt (1999): probabilities come from a sigmoid, fitted to decisions on rows that the machine has not seen.
  const decisions = new Float64Array(design.rows);
  for (const { train, test } of stratifiedFolds(labels, 3, random, new Set(clusters).size > 2 ? clusters : undefined)) {
    const machine = solveDual(kernel, labels, train);
    for (const i of test) decisions[i] = decide(machine, (j) => kernel[i]![j]!);
  }
  const ones = total(labels);
  const targets = Float64Array.from(labels, (label) =>
    label ? (ones + 1) / (ones + 2) : 1 / (design.rows - ones + 2),
  );
  const fit = maximise(penalised(new Logistic({ rows: design.rows, width: 1, x: decisions }, targets), 0.1));
  // A falling sigmoid means that the machine has learnt nothing, and then the classes keep their shares.
  const [slope, intercept] =
    "failure" in fit || fit.parameters[0]! <= 0 ? [0, Math.log((ones + 1) / (design.rows - ones + 1))] : fit.parameters;

  const machine = solveDual(kernel, labels, range(design.rows));
  const classify = (inputs: Float64Array) => {
    const probability = sigmoid(
      slope! * decide(machine, (i) => Math.exp(-gamma * squaredDistance(design, i, inputs))) + intercept!,
    );
    return [1 - probability, probability];
  };
  return {
    classify,
    vectors: machine.weights.filter((weight) => Math.abs(weight) > NEGLIGIBLE).length,
    settled: machine.settled,
  };
}
