// The Crow-AMSAA model: failures at a rate that is a power of the turbine's age, for any ages and times observed.
import { bisect, HOURS_PER_YEAR, studentAbove, total, Z95 } from "@owt/core";
import { chiSquareTest } from "../statistics/significance.ts";
import { dispersionOf } from "./dispersion.ts";
import {
  agedTime,
  ageOf,
  agesAreKnown,
  countOf,
  monthOf,
  talliesBy,
  unitMonths,
  weightOf,
  type Unit,
} from "./series.ts";

export interface PowerLaw {
  /** Above 1, the rate rises with age. It is 0 or less where the rate falls faster than 1 / age. */
  shape: number;
  /** The ends of the 95 % interval, by the profile of the likelihood. */
  low: number;
  high: number;
  /** The likelihood ratio statistic against a steady rate, and its p-value. */
  evidence: number;
  p: number;
  /** The factor by which bursts, or differences between turbines, widened the variance. */
  dispersion: number;
  /** The geometric mean of the ages at failure. The rate at this age is known whatever the shape. */
  referenceAge: number;
  /** The youngest and the oldest that were observed, in years. */
  ages: [number, number];
}

export const FEWEST_FOR_SHAPE = 5;
/** A failure at the very moment of commissioning would make the shape zero. */
const YOUNGEST_FAILURE = 1 / HOURS_PER_YEAR;
const SHAPES = { least: -50, leastFromNew: 1e-3, most: 100 };
const STEP = 1e-4;
/** With fewer groups, the variance of their scores says too little. */
const FEWEST_GROUPS = 5;

const failureAge = (unit: Unit, time: number) => Math.max(ageOf(unit, time), YOUNGEST_FAILURE);

/** Undefined where an age is not known, or the failures are too few. `factors` allow for the seasons. */
export function fitPowerLaw(units: readonly Unit[], factors?: number[]): PowerLaw | undefined {
  const count = countOf(units);
  if (count < FEWEST_FOR_SHAPE || !agesAreKnown(units)) return undefined;
  const logAges = units.flatMap((unit) => unit.failureTimes.map((time) => Math.log(failureAge(unit, time))));
  const referenceAge = Math.exp(total(logAges) / count);
  const edges = [...edgesOf(units, factors)];
  const ages = edges.reduce<[number, number]>(
    ([low, high], [age]) => [Math.min(low, age), Math.max(high, age)],
    [Infinity, 0],
  );

  // With the level at its best, and ages in units of the reference, only the time observed is left in the likelihood.
  const exposure = (shape: number) => total(edges.map(([age, jump]) => jump * agedTime(age / referenceAge, shape)));
  const logLikelihood = (shape: number) => -count * Math.log(exposure(shape));
  const least = ages[0] > 0 ? SHAPES.least : SHAPES.leastFromNew;
  const shape = bisect((at) => logLikelihood(at - STEP) - logLikelihood(at + STEP), least, SHAPES.most);
  const best = logLikelihood(shape);
  const wide = 100 * STEP;
  const information = -(logLikelihood(shape + 2 * wide) - 2 * logLikelihood(shape + wide) + best) / wide ** 2;

  const dispersion = shapeDispersion(units, { shape, factors, referenceAge, information });
  const ratioAt = (other: number) => Math.max(0, (2 * (best - logLikelihood(other))) / dispersion);
  const low = bisect((at) => Z95 ** 2 - ratioAt(at), least, shape);
  const high = bisect((at) => ratioAt(at) - Z95 ** 2, shape, SHAPES.most);
  const evidence = ratioAt(1);
  return { shape, low, high, evidence, p: chiSquareTest(evidence, 1).p, dispersion, referenceAge, ages };
}

/** The ages at which observation ends, with a positive weight, or begins, with a negative one. Many turbines share each. */
function edgesOf(units: readonly Unit[], factors?: number[]): Map<number, number> {
  const edges = new Map<number, number>();
  const add = (unit: Unit, time: number, jump: number) =>
    edges.set(ageOf(unit, time), (edges.get(ageOf(unit, time)) ?? 0) + jump);
  const parts = factors
    ? [...unitMonths(units)].map((part) => ({ ...part, weight: factors[part.month % 12]! }))
    : units.flatMap(({ observed }, unit) => observed.map((span) => ({ ...span, unit, weight: 1 })));
  for (const { unit, from, to, weight } of parts) {
    add(units[unit]!, from, -weight);
    add(units[unit]!, to, weight);
  }
  return edges;
}

interface Fit {
  shape: number;
  factors?: number[];
  referenceAge: number;
  information: number;
}

/** Turbines, and calendar months, are each tried as the groups within which failures go together. The worse counts. */
function shapeDispersion(units: readonly Unit[], fit: Fit): number {
  const groupings = [(unit: number) => unit, (_: number, month: number) => month];
  const widenings = groupings.map((keyOf) => {
    const tallies = [...talliesBy(keyOf, units, fit, fit.referenceAge).values()];
    const ofCounts = dispersionOf(tallies, 2);
    if (ofCounts === 1 || tallies.length < FEWEST_GROUPS) return ofCounts;
    // Turbines of one age may differ without blurring the shape, so the scores say how much the excess matters.
    const freedom = tallies.length - 2;
    const scores = scoresBy(keyOf, units, fit);
    const seen = (total(scores.map(({ logged, expected }) => (logged - expected) ** 2)) * tallies.length) / freedom;
    // A few young turbines may hold most of that sum, and hide in it. Levels that differ as the counts do give a steadier figure.
    const ofLevels = ((ofCounts - 1) * countOf(units)) / total(tallies.map(({ expected }) => expected ** 2));
    const variance = Math.max(seen, fit.information + ofLevels * total(scores.map(({ expected }) => expected ** 2)));
    return (variance / fit.information) * (studentAbove(0.025, freedom) / Z95) ** 2;
  });
  return Math.max(1, ...widenings.filter(Number.isFinite));
}

/** For each group, the sum of ln(age / reference) over its failures, and what the fit expects of that. The gap is its score. */
function scoresBy(keyOf: (unit: number, month: number) => number, units: readonly Unit[], fit: Fit) {
  const { shape, factors, referenceAge } = fit;
  const [logged, expected] = [new Map<number, number>(), new Map<number, number>()];
  const add = (sums: Map<number, number>, key: number, value: number) => sums.set(key, (sums.get(key) ?? 0) + value);
  let exposure = 0;
  for (const part of unitMonths(units)) {
    const weightAt = (at: number) => weightOf(units[part.unit]!, part, { shape: at, factors }, referenceAge);
    add(expected, keyOf(part.unit, part.month), (weightAt(shape + STEP) - weightAt(shape - STEP)) / (2 * STEP));
    exposure += weightAt(shape);
  }
  units.forEach((unit, index) => {
    for (const time of unit.failureTimes)
      add(logged, keyOf(index, monthOf(time)), Math.log(failureAge(unit, time) / referenceAge));
  });
  const level = countOf(units) / exposure;
  return [...expected].map(([key, slope]) => ({ logged: logged.get(key) ?? 0, expected: level * slope }));
}
