// A network with one tanh hidden layer and a softmax output, trained on cross-entropy with weight decay.
import { groupBy, pick, range, total } from "@owt/core";
import type { Classifier, Training } from "./classifier.ts";
import { rowOf, rowsOf } from "./design.ts";
import { sampleOf, stratifiedFolds } from "./folds.ts";
import { minimise } from "./minimise.ts";

/** The strengths of weight decay to try, strongest first. Each is multiplied by the square root of the rows. */
const DECAYS = [1, 0.5, 0.25, 0.1];
const TUNING_ROWS = 1500;
/** The output's biases are nearly free, so that the classes keep their shares. */
const BIAS_DECAY = 1e-3;
const MOST_STEPS = 400;
/** Training has converged when the loss falls by less than this for each row. */
const TOLERANCE = 5e-5;

interface Network {
  classify: Classifier;
  settled: boolean;
}

/** Takes the decay whose probabilities are best on rows held out. */
export function trainNetwork(training: Training, classes: number, neurons: number, rowWeights?: Float64Array): Network {
  const { design, labels, clusters, random } = training;
  const rows = sampleOf(design.rows, TUNING_ROWS, random);
  const apart = clusters && new Set(clusters).size > 2 ? pick(clusters, rows) : undefined;
  const splits = stratifiedFolds(pick(labels, rows), 3, random, apart).map(
    ({ train, test }) => [train, test].map((some) => some.map((i) => rows[i]!)) as [number[], number[]],
  );
  let [best, least] = [DECAYS[0]!, Infinity];
  for (const strength of DECAYS) {
    let loss = 0;
    for (const [train, test] of splits) {
      const fold = { design: rowsOf(design, train), labels: pick(labels, train), random };
      const { classify } = fit(fold, classes, neurons, strength, rowWeights && pick(rowWeights, train));
      for (const i of test) loss -= (rowWeights?.[i] ?? 1) * Math.log(classify(rowOf(design, i))[labels[i]!]!);
    }
    // Once it has begun to learn the noise, less decay will not help.
    if (loss > least + 3) break;
    if (loss < least) [best, least] = [strength, loss];
  }
  return fit(training, classes, neurons, best, rowWeights);
}

/** Rows with the same inputs go through the network once, with the weight of each class among them. */
function patternsOf({ design, labels }: Training, classes: number, rowWeights?: Float64Array) {
  return [...groupBy(range(design.rows), (i) => rowOf(design, i).join()).values()].map((rows) => {
    const counts = new Float64Array(classes);
    for (const i of rows) counts[labels[i]!]! += rowWeights?.[i] ?? 1;
    return { x: rowOf(design, rows[0]!), counts, weight: total(counts) };
  });
}

function fit(
  training: Training,
  classes: number,
  neurons: number,
  strength: number,
  rowWeights?: Float64Array,
): Network {
  const { design, random } = training;
  const patterns = patternsOf(training, classes, rowWeights);
  // Each neuron's weights and then its bias; after those, the same for each class.
  const [inputs, outputsAt] = [design.width, neurons * (design.width + 1)];
  const decay = strength * Math.sqrt(design.rows);
  const size = outputsAt + classes * (neurons + 1);
  const [hidden, output, hiddenError] = [
    new Float64Array(neurons),
    new Float64Array(classes),
    new Float64Array(neurons),
  ];

  function forward(weights: Float64Array, x: Float64Array): void {
    for (let h = 0, at = 0; h < neurons; h++) {
      let sum = 0;
      for (let j = 0; j < inputs; j++) sum += weights[at++]! * x[j]!;
      hidden[h] = 1 - 2 / (1 + Math.exp(2 * (sum + weights[at++]!)));
    }
    let [most, all] = [-Infinity, 0];
    for (let c = 0, at = outputsAt; c < classes; c++) {
      let sum = 0;
      for (let h = 0; h < neurons; h++) sum += weights[at++]! * hidden[h]!;
      most = Math.max(most, (output[c] = sum + weights[at++]!));
    }
    for (let c = 0; c < classes; c++) all += output[c] = Math.exp(output[c]! - most);
    for (let c = 0; c < classes; c++) output[c]! /= all;
  }

  function loss(weights: Float64Array, gradient: Float64Array): number {
    let sum = 0;
    for (let at = 0; at < size; at++) {
      const isBias = at >= outputsAt && (at - outputsAt) % (neurons + 1) === neurons;
      gradient[at] = (isBias ? BIAS_DECAY : decay) * weights[at]!;
      sum += (gradient[at]! * weights[at]!) / 2;
    }
    for (const { x, counts, weight } of patterns) {
      forward(weights, x);
      for (let h = 0; h < neurons; h++) hiddenError[h] = 0;
      for (let c = 0, at = outputsAt; c < classes; c++) {
        if (counts[c]! > 0) sum -= counts[c]! * Math.log(output[c]!);
        const error = weight * output[c]! - counts[c]!;
        for (let h = 0; h < neurons; h++, at++) {
          gradient[at]! += error * hidden[h]!;
          hiddenError[h]! += error * weights[at]!;
        }
        gradient[at++]! += error;
      }
      for (let h = 0, at = 0; h < neurons; h++) {
        const error = hiddenError[h]! * (1 - hidden[h]! * hidden[h]!);
        for (let j = 0; j < inputs; j++) gradient[at++]! += error * x[j]!;
        gradient[at++]! += error;
      }
    }
    return sum;
  }

  const start = Float64Array.from({ length: size }, () => 2 * random() - 1);
  const { point, settled } = minimise(loss, start, TOLERANCE * design.rows, MOST_STEPS);
  return { classify: (x) => (forward(point, x), [...output]), settled };
}
