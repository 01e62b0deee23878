// A mean from its closed form and the trials' average of what that leaves out.
import { ROUNDING } from "../common/numbers.ts";
import { boundsOf } from "../uncertainty/bounds.ts";
import type { ClosedForm } from "../uncertainty/closed-form.ts";
import type { Uncertain } from "../uncertainty/uncertain.ts";
import type { Controls } from "./controls.ts";
import type { Estimate, Summary } from "./summary.ts";

export interface Evidence {
  value: Uncertain;
  form: ClosedForm;
  /** The value in the trials. */
  plain: Summary;
  /** The value less its stand-in, in the same trials. Absent where the stand-in is a constant. */
  rest?: Summary;
  trials: number;
  controls?: Controls;
  /** How many times wider than their trials the errors of its terms already are, as with shared luck. */
  widening?: number;
}

/** Means add up only where all keep their stand-ins, so one is dropped only if it makes the error this many times larger. */
const MOST_ADDED_NOISE = 3;

export function estimateOf({ value, form, plain, rest, trials, controls, widening = 1 }: Evidence): Estimate {
  const meanOf = (summary: Summary) =>
    controls?.corrected(summary) ?? { mean: summary.mean, se: summary.se, effects: summary.trials! };
  if (!rest || !Number.isFinite(plain.sd)) return meanOf(plain);
  // Few trials, or none, may show what a stand-in leaves out. One more that is far out would change the mean by this.
  const unseen = plain.sd / trials;
  if (rest.sd <= ROUNDING * (Math.abs(plain.mean) + plain.sd))
    return { mean: form.mean + rest.mean, se: form.isRough ? unseen : 0 };
  if (!(rest.sd <= MOST_ADDED_NOISE * widening * plain.sd)) return meanOf(plain);
  const { mean, se, effects } = meanOf(rest);
  if (!couldBe(form.mean + mean, value, plain)) return meanOf(plain);
  return { mean: form.mean + mean, se: Math.max(se, unseen), effects: effects.map((effect) => effect + form.mean) };
}

/** A mean may lie beyond all the trials, where they missed a rare failure, but keeps their sign and its own limits. */
function couldBe(mean: number, value: Uncertain, { best, worst }: Summary): boolean {
  const [least, greatest] = [Math.min(best, worst), Math.max(best, worst)];
  if (mean >= least && mean <= greatest) return true;
  const [low, high] = boundsOf(value);
  const turns = mean < 0 ? least >= 0 : greatest <= 0 && least < 0;
  return mean >= low && mean <= high && !turns;
}
