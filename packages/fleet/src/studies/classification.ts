// The classifiers: which turbines fail often?
import { dot, plural, range, total } from "@owt/core";
import { type Design } from "../statistics/design.ts";
import { sampleOf, shuffled } from "../statistics/folds.ts";
import { penalised } from "../statistics/likelihood.ts";
import { hosmerLemeshow, Logistic, pseudoR2, sigmoid } from "../statistics/logistic.ts";
import { trainNeighbours } from "../statistics/neighbours.ts";
import { trainNetwork } from "../statistics/network.ts";
import { trainSvm } from "../statistics/svm.ts";
import { encode, readClusters, readFactors, valuesAt, type Factor } from "./factors.ts";
import { combinationsOf } from "./combinations.ts";
import { readLabels } from "./labels.ts";
import { describedTurbines, type Described } from "./predictions.ts";
import { collinearity, fitModel, regress, regressionOf, type Fitted } from "./regression.ts";
import type { Estimated } from "./result.ts";
import type { Sample } from "./sample.ts";
import {
  crossValidate,
  examplesAt,
  remarkOnValidation,
  standardised,
  type Examples,
  type Learner,
  type Predictor,
} from "./validation.ts";

/** The most rows that each method learns from. A logistic fit takes them all, and only its validation is limited. */
export const MOST_ROWS = { logistic: 20_000, neural_network: 5000, knn: 5000, svm: 2000 };
/** Ozturk's network has nine. */
export const NEURONS = 9;

/** A fold can be separated where the whole table is not. A prior of this precision keeps its fit finite. */
const FAINT_PRIOR = 1e-3;
/** Importance is measured over about this many swaps, which must move the probability by this much on average. */
const SWAPS = 5000;
const LEAST_MOVE = 1e-3;

/** Refuses rows in which either class has fewer than `least`. */
export function requireClasses(
  sample: Sample,
  labels: Uint8Array,
  classes: readonly string[],
  least: number,
  property: string,
): void {
  const sizes = [labels.length - total(labels), total(labels)];
  const rare = sizes[0]! < sizes[1]! ? 0 : 1;
  if (sizes[rare]! < least)
    sample.fail(
      property,
      `There are too few rows to learn from: "${classes[rare]}" has ${sizes[rare]} of the ${plural(labels.length, "row")} used.`,
      `Each class needs ${least} or more. Use more data, or draw the line between the classes elsewhere.`,
    );
}

function readExamples(sample: Sample, least: number, most = Infinity): Examples & { classes: [string, string] } {
  const { classes, values } = readLabels(sample);
  sample.limit(most);
  const labels = Uint8Array.from(sample.rows, (row) => values[row]!);
  requireClasses(sample, labels, classes, least, sample.study.outcome === undefined ? "time" : "outcome");
  return { classes, labels, factors: readFactors(sample, { needed: true }), clusters: readClusters(sample) };
}

function logisticPredictor({ inputs, estimates }: Pick<Fitted<unknown>, "inputs" | "estimates">): Predictor {
  return (values) => {
    const probability = sigmoid(dot([...encode(inputs, values), 1], estimates));
    return [1 - probability, probability];
  };
}

/** For each described turbine, and for each combination of the `used` factors. */
function probabilitiesFor(
  sample: Sample,
  factors: Factor[],
  turbines: Described[],
  predict: Predictor,
  used?: number[],
): Estimated {
  const chance = (values: number[]) => ({ probability: predict(values)[1]! });
  return {
    predictions: turbines.map(({ name, description, values }) => ({ name, description, ...chance(values) })),
    combinations: combinationsOf(sample, factors, chance, used),
  };
}

export function logisticStudy(sample: Sample): Estimated {
  const examples = readExamples(sample, 2);
  const { factors, labels, classes } = examples;
  const rows = labels.length;
  const fitted = regress(sample, factors, labels, (design) => new Logistic(design, labels));
  const share = total(labels) / rows;
  const withoutFactors = rows * (share * Math.log(share) + (1 - share) * Math.log(1 - share));

  const learn: Learner = (fold) => {
    const { eliminate } = sample.study;
    const clusters = eliminate !== undefined && fitted.clusters ? fold.clusters : undefined;
    const likelihood = (design: Design) => penalised(new Logistic(design, fold.labels), FAINT_PRIOR);
    const fit = fitModel({ rows: fold.labels.length, factors: fold.factors, clusters, eliminate, likelihood });
    return "failure" in fit
      ? sample.fail("folds", "The fit does not converge in one of the folds.", "Use more folds, or fewer factors.")
      : { predict: logisticPredictor(fit) };
  };
  const tested = examplesAt(examples, sampleOf(rows, MOST_ROWS.logistic, sample.random("sample")));
  if (rows > MOST_ROWS.logistic)
    sample.remarks.push(`The accuracy is from a random ${plural(MOST_ROWS.logistic, "row")}.`);
  const validation = crossValidate(sample, tested, classes, learn);
  remarkOnValidation(sample, tested, validation);
  return {
    classes,
    regression: regressionOf(sample, fitted, factors, "odds"),
    goodness: {
      hosmerLemeshow: hosmerLemeshow(fitted.likelihood.fitted(fitted.estimates), labels),
      ...pseudoR2(fitted.maximum.value, withoutFactors, rows),
    },
    validation,
    ...probabilitiesFor(
      sample,
      factors,
      describedTurbines(sample, factors, fitted.kept),
      logisticPredictor(fitted),
      fitted.kept,
    ),
  };
}

export function warnIfUnsettled(sample: Sample, settled: boolean): void {
  if (!settled)
    sample.warn(
      "method",
      "Training stopped at its limit of steps and did not converge. The accuracy is that of the model as it stood.",
      "Use fewer factors or `neurons`, or compare with `logistic`.",
    );
}

/** Validates a learner, and trains it on all the rows. */
function classify<Extra>(
  sample: Sample,
  most: number,
  learn: Learner<Extra>,
): { findings: Estimated; model: ReturnType<Learner<Extra>>; examples: Examples } {
  const examples = readExamples(sample, 5, most);
  const { factors, classes, labels } = examples;
  const repeated = collinearity(factors, labels.length);
  if (repeated)
    sample.warn("factors", repeated, "Take one of those columns out of `factors`, or it counts twice.", "inconsistent");
  const turbines = describedTurbines(sample, factors);
  const validation = crossValidate(sample, examples, classes, learn);
  remarkOnValidation(sample, examples, validation);
  const model = learn(examples, sample.random("model"));
  const probabilities = probabilitiesFor(sample, factors, turbines, model.predict);
  return { findings: { classes, validation, ...probabilities }, model, examples };
}

export function networkStudy(sample: Sample): Estimated {
  const { neurons = NEURONS } = sample.study;
  const learn = standardised((training) => trainNetwork(training, 2, neurons));
  const { findings, model, examples } = classify(sample, MOST_ROWS.neural_network, learn);
  warnIfUnsettled(sample, model.settled);
  sample.remarks.push(`The hidden layer has ${plural(neurons, "neuron")}.`);
  return { ...findings, importance: importance(sample, examples, model.predict) };
}

/** How far the probability moves when one factor is swapped for that of another row. */
function importance(sample: Sample, { factors, labels }: Examples, predict: Predictor): Estimated["importance"] {
  const rows = range(labels.length);
  const own = rows.map((row) => predict(valuesAt(factors, row))[1]!);
  const partners = range(Math.ceil(SWAPS / rows.length)).map((round) =>
    shuffled(rows, sample.random(`importance ${round}`)),
  );
  const moves = factors.map(({ values }, f) =>
    total(
      partners.flatMap((others) =>
        rows.map((row) => Math.abs(predict(valuesAt(factors, row).with(f, values[others[row]!]!))[1]! - own[row]!)),
      ),
    ),
  );
  if (total(moves) >= LEAST_MOVE * rows.length * partners.length)
    return factors.map(({ name }, f) => ({ name, share: moves[f]! / total(moves) })).sort((a, b) => b.share - a.share);
  sample.remarks.push("The network gives every row the same probability, so no factor has any importance.");
  return undefined;
}

export function neighboursStudy(sample: Sample): Estimated {
  const { neighbours } = sample.study;
  const learn = standardised((training) => trainNeighbours(training, neighbours));
  const { findings, model } = classify(sample, MOST_ROWS.knn, learn);
  if (model.neighbours >= sample.rows.length)
    sample.fail(
      "neighbours",
      `There are only ${plural(sample.rows.length, "row")}, so every row would be a neighbour.`,
      "Use fewer, or leave `neighbours` out to have it chosen.",
      "out-of-range",
    );
  sample.remarks.push(
    `It asks the nearest ${plural(model.neighbours, "row")}${neighbours === undefined ? ", a number that each fold chooses afresh" : ""}.`,
  );
  return findings;
}

export function svmStudy(sample: Sample): Estimated {
  const learn = standardised((training, { factors }) => trainSvm(training, 1 / factors.length));
  const { findings, model } = classify(sample, MOST_ROWS.svm, learn);
  warnIfUnsettled(sample, model.settled);
  sample.remarks.push(`It has a Gaussian kernel and ${plural(model.vectors, "support vector")}.`);
  return findings;
}
