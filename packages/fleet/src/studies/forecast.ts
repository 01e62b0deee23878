// Ozturk's cost forecast: P(failure within the period) × Σ P(class of repair) × the cost of that class.
import { average, dot, pick, plural, range, rounded, total } from "@owt/core";
import { productLimit } from "../statistics/kaplan-meier.ts";
import { countUpTo, lifetimesOf, type Lifetimes } from "../statistics/lifetimes.ts";
import { trainNetwork } from "../statistics/network.ts";
import { MOST_ROWS, NEURONS, requireClasses, warnIfUnsettled } from "./classification.ts";
import { groupsOf, readClusters, readFactors, valuesAt } from "./factors.ts";
import { combinationsOf } from "./combinations.ts";
import { yearlyCosts } from "./yearly.ts";
import { dropLateEntries } from "./labels.ts";
import { describedTurbines } from "./predictions.ts";
import { inTimeUnit, readLifetimes, readRepairs } from "./responses.ts";
import { REPAIR_CLASSES, type Estimated, type Forecast } from "./result.ts";
import type { Sample } from "./sample.ts";
import { crossValidate, examplesAt, remarkOnValidation, standardised, type Examples } from "./validation.ts";

export const FORECAST_DAYS = 60;
export const YEAR_DAYS = 365;
const LEAST_REPAIRS = 10;
const LEAST_IN_CLASS = 5;
/** Multiplies a time to give one just before it. */
const JUST_BEFORE = 1 - 1e-12;
/** The forecast counts one failure to a period. It warns where the rows have this many times as many. */
const MOST_UNDERCOUNT = 1.25;

/** The expected cost of a period, from the chance of a failure and of each class of repair. A year has `periods`. */
export function forecastOf(probability: number, repair: number[], costs: number[], periods: number): Forecast {
  const cost = probability * dot(repair, costs);
  return { probability, repair, cost, thesisYearlyCost: cost * periods };
}

/** The cost of one failure in each class of repair time. */
export function readCosts(sample: Sample): number[] {
  const { costs } = sample.study;
  if (costs?.length === REPAIR_CLASSES.length) return costs;
  return sample.fail(
    "costs",
    "A forecast needs four costs.",
    "Give one for each class of repair time.",
    "missing-property",
  );
}

/** Rows censored within the period are unknown. Those that were followed as long stand in for them, by weight. */
function censoringWeights({ time, event }: Lifetimes, period: number): Float64Array {
  // A row censored at the time of a failure outlasts it.
  const followed = productLimit({
    time: time.map((value, i) => (event[i] ? value * JUST_BEFORE : value)),
    event: event.map((failed) => 1 - failed),
  });
  return time.map(
    (value) => 1 / (followed.survival[countUpTo(followed.times, Math.min(value, period) * JUST_BEFORE) - 1] ?? 1),
  );
}

/** What the two networks learn from: whether a row fails within the period, and the class of its repair. */
function readExamples(sample: Sample) {
  const all = readLifetimes(sample);
  const [usual, year] = inTimeUnit(sample, FORECAST_DAYS, YEAR_DAYS) as [number, number];
  const period = sample.study.period ?? usual;
  dropLateEntries(sample, all.entry);
  sample.limit(MOST_ROWS.neural_network);
  const lifetimes = lifetimesOf(all, sample.rows);
  const { time, event } = lifetimes;
  const labels = event.map((failed, i) => Number(failed && time[i]! <= period));
  const known = range(time.length).filter((i) => event[i] || time[i]! >= period);
  const classes: [string, string] = [`runs past ${rounded(period)}`, `fails by ${rounded(period)}`];
  requireClasses(sample, pick(labels, known), classes, LEAST_IN_CLASS, "time");

  const repairClasses = readRepairs(sample, all.event);
  const repaired = range(time.length).filter((i) => repairClasses[sample.rows[i]!]! >= 0);
  if (repaired.length < LEAST_REPAIRS)
    sample.fail(
      "repair",
      `"${sample.study.repair}" is given for ${plural(repaired.length, "failure")}, too few to learn from.`,
      `It takes ${LEAST_REPAIRS} or more. With no repair times, \`published = true\` uses Ozturk's figures.`,
    );
  const factors = readFactors(sample, { needed: true });
  const turbines = describedTurbines(sample, factors);
  const clusters = readClusters(sample);
  const failures = examplesAt({ factors, clusters, labels, weights: censoringWeights(lifetimes, period) }, known);
  const repairLabels = Uint8Array.from(sample.rows, (row) => repairClasses[row]!);
  const repairs = examplesAt({ factors, clusters, labels: repairLabels }, repaired);
  return {
    period,
    year,
    repairClasses,
    lifetimes,
    classes,
    factors,
    turbines,
    failures,
    repairs,
    censored: time.length - known.length,
  };
}

function trained(sample: Sample, examples: Examples, classes: readonly string[]) {
  const { neurons = NEURONS } = sample.study;
  const learn = standardised((training, { weights }) => trainNetwork(training, classes.length, neurons, weights));
  return { validation: crossValidate(sample, examples, classes, learn), ...learn(examples, sample.random("model")) };
}

export function forecastStudy(sample: Sample): Estimated {
  const costs = readCosts(sample);
  const { period, year, repairClasses, lifetimes, classes, factors, turbines, failures, repairs, censored } =
    readExamples(sample);
  const { time, event } = lifetimes;
  const failure = trained(sample, failures, classes);
  const repair = trained(sample, repairs, REPAIR_CLASSES);
  warnIfUnsettled(sample, failure.settled && repair.settled);
  remarkOnValidation(sample, failures, failure.validation);
  if (censored > 0)
    sample.remarks.push(`${plural(censored, "row")} censored within the period are allowed for by weighting the rest.`);

  sample.remarks.push(
    "The cost of a period has no interval, and is rough for conditions that few rows have. `bayes` gives intervals.",
  );
  const priced = time.map((_, i) => (event[i] ? (costs[repairClasses[sample.rows[i]!]!] ?? NaN) : 0));
  const yearly = yearlyCosts(sample, factors, { years: time.map((value) => value / year), event, priced });

  const forecast = (values: number[]): Forecast => ({
    ...forecastOf(failure.predict(values)[1]!, repair.predict(values), costs, year / period),
    yearlyCost: yearly.of(values),
  });
  const each = range(time.length).map((row) => forecast(valuesAt(factors, row)));
  const probability = average(each.map((one) => one.probability));
  const repairShares = costs.map((_, c) => average(each.map((one) => one.probability * one.repair[c]!)) / probability);
  const fleet = { ...forecastOf(probability, repairShares, costs, year / period), yearlyCost: yearly.fleet };
  const expected = (period * total(event)) / total(time);
  if (expected > MOST_UNDERCOUNT * probability)
    sample.warn(
      "method",
      `The forecast counts only the first failure of a period, but these rows average ${rounded(expected)} failures in that time.`,
      "Use it to compare conditions. For a budget, read `yearly_cost`, which counts every failure.",
      "implausible",
    );
  const conditions = factors.every(({ levels }) => levels)
    ? groupsOf(factors)
        .map(({ name, rows }) => ({ name, rows: rows.length, ...each[rows[0]!]! }))
        .sort((a, b) => b.cost - a.cost)
    : [];
  turbines.forEach(({ description }, i) => {
    if (conditions.length > 0 && !conditions.some(({ name }) => name === description))
      sample.warn(
        sample.study.predict![i]!.path,
        `No row has ${description}, so this forecast is the networks' guess.`,
        "Treat it with care.",
        "implausible",
      );
  });
  return {
    time: sample.study.time,
    failures: total(event),
    classes,
    validation: failure.validation,
    forecast: { period, costs, fleet, conditions, repairValidation: repair.validation },
    predictions: turbines.map(({ name, description, values }) => ({ name, description, forecast: forecast(values) })),
    combinations: combinationsOf(sample, factors, (values) => ({ forecast: forecast(values) })),
  };
}
