// What some trials of a point show, and how sure that is.
import { errorOfChange, gap } from "../comparison/comparison.ts";
import type { Estimate } from "../sampling/summary.ts";
import { studentAbove } from "../uncertainty/student.ts";

/** Its error is infinite where it is not known. Its effects pair with those of another point. */
export interface Score extends Estimate {
  /** How many effects the mean is of: the trials, or 1 where each scatters as a whole run would. */
  count: number;
}

/** How far a point is inside a condition's limit. */
export interface Margin extends Score {
  holds: boolean;
}

export interface Reading {
  /** The lower the better. */
  objective: Score;
  margins: Margin[];
  /** Its inputs are at fault, its farm leaves work undone, or the objective has no finite value. */
  flaw?: "error" | "behind" | "endless";
  /** True where more trials could change nothing. */
  settled?: boolean;
}

export const isSound = ({ flaw, margins }: Reading): boolean => !flaw && margins.every(({ holds }) => holds);

const FLAWS = [undefined, "behind", "endless", "error"];

/** Negative where the first is the better: by its flaws, then by how far it misses each condition, then by the objective. */
export function byMerit(a: Reading, b: Reading): number {
  const shortfall = (margin?: Margin) => (!margin || margin.holds ? -1 : Math.abs(margin.mean));
  const gaps = [
    FLAWS.indexOf(a.flaw) - FLAWS.indexOf(b.flaw),
    ...a.margins.map((margin, i) => gap(shortfall(b.margins[i]), shortfall(margin))),
    gap(b.objective.mean, a.objective.mean),
  ];
  return gaps.find((one) => one < 0 || one > 0) ?? 0;
}

/** The chance of a wrong call that a round of the race, or a verdict, may have. */
const RISK = 0.05;

const quantiles = new Map<string, number>();

/** The standard errors that Student's t passes with this chance. */
function errorsFor(chance: number, { effects }: Score): number {
  const freedom = Math.max(1, (effects?.length ?? 0) - 1);
  const key = `${chance} ${freedom}`;
  if (!quantiles.has(key)) quantiles.set(key, studentAbove(chance, freedom));
  return quantiles.get(key)!;
}

const moreSampled = (a: Score, b: Score): Score => (a.effects ? a : b);

function pairedError(a: Score, b: Score): number {
  if (a.se === 0 && b.se === 0) return 0;
  const { count } = moreSampled(a, b);
  const error = errorOfChange(a, b, count, count);
  return Number.isFinite(a.se + b.se + error) ? error : Infinity;
}

/** Half the width of its 95 % interval. */
export const noiseOf = (estimate: Score): number => errorsFor(RISK / 2, estimate) * estimate.se;

/** The second less the first, on the same trials, with half the width of a 95 % interval for so many comparisons. */
export const changeOf = (a: Score, b: Score, comparisons = 1): { change: number; noise: number } => ({
  change: gap(a.mean, b.mean),
  noise: errorsFor(RISK / 2 / comparisons, moreSampled(a, b)) * pairedError(a, b),
});

export const isWithinNoise = (margin: Margin): boolean =>
  margin.se > 0 && Number.isFinite(margin.mean) && Math.abs(margin.mean) <= noiseOf(margin);

/** What n trials have not shown may still come in three of n. */
const UNSEEN = 3;
/** The standard deviations by which such an event is taken to move a trial. */
const SURPRISE = 2;

/** A round of the race. Its risk is shared among its points (Bonferroni). */
export interface Round {
  trials: number;
  points: number;
}

/**
 * A rare event, such as a charter that only one of two points needs, is missing from the spread of a few trials. So
 * there is room too for one that has not been seen.
 */
function reach(estimate: Score, error: number, ownError: number, { trials, points }: Round): number {
  return errorsFor(RISK / Math.max(2, points), estimate) * error + (UNSEEN * SURPRISE * ownError) / Math.sqrt(trials);
}

export const isSurelyWorse = (point: Score, leader: Score, round: Round): boolean =>
  gap(leader.mean, point.mean) >
  reach(moreSampled(point, leader), pairedError(leader, point), Math.max(point.se, leader.se), round);

export const surelyFails = (margin: Margin, round: Round): boolean =>
  !margin.holds && -margin.mean > reach(margin, margin.se, margin.se, round);
