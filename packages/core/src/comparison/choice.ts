// Which of several runs to choose. Every step goes by the one verdict on money.
import { groupBy } from "../common/numbers.ts";
import { RESULTS } from "../results/catalogue.ts";
import type { Run } from "../simulation/run.ts";
import { isSkewed } from "../timeline/warnings.ts";
import { assumptionsKey } from "./assumptions.ts";
import { gap } from "./comparison.ts";
import { isChoice, measureOf, verdictOnMoney, type Measure, type MoneyVerdict } from "./verdict.ts";

export interface Choice<T extends Run = Run> {
  measure: Measure;
  best: T;
  /** The others, the nearest first, each with the verdict on `best` against it. */
  rivals: { run: T; verdict: MoneyVerdict }[];
}

/** Those that the best cannot be told from. */
export const tiesOf = <T extends Run>({ rivals }: Choice<T>): T[] =>
  rivals
    .filter(({ verdict }) => verdict.verdict === "same" || verdict.verdict === "within noise")
    .map(({ run }) => run);

/** False where the best has no rival, or no verdict against one, so that it may not be the best. */
export const isSettled = ({ rivals }: Choice): boolean =>
  rivals.length > 0 && rivals.every(({ verdict }) => isChoice(verdict));

/** The runs must assume alike. A skewed one is never chosen, and of equals the first is. */
function bestOf<T extends Run>(runs: T[]): Choice<T> | undefined {
  const measure = measureOf(runs);
  if (!measure) return undefined;
  const sign = RESULTS[measure].better === "higher" ? -1 : 1;
  const meanOf = ({ results }: T) => results[measure]!.mean;
  const [best, ...others] = runs
    .filter((run) => !isSkewed(run) && Number.isFinite(meanOf(run)))
    .sort((a, b) => sign * gap(meanOf(b), meanOf(a)));
  return best && { measure, best, rivals: others.map((run) => ({ run, verdict: verdictOnMoney(run, best) })) };
}

const footingOf = (run: Run): string => `${measureOf([run])} ${assumptionsKey(run.scenario)}`;

/** Among a scenario and those of its variants that are a choice. Undefined where none is. */
export function chooseVariant<T extends Run>([base, ...variants]: T[]): Choice<T> | undefined {
  // A base that is skewed has no verdicts, and yet its variants can be set against each other.
  const options = variants.filter((variant) =>
    isSkewed(base!) ? footingOf(variant) === footingOf(base!) : isChoice(verdictOnMoney(base!, variant)),
  );
  if (options.length === 0) return undefined;
  const choice = bestOf([base!, ...options]);
  if (!choice || !tiesOf(choice).includes(base!)) return choice;
  // A change that gains nothing for certain is not worth making.
  const gaining = options.filter((variant) => verdictOnMoney(base!, variant).verdict === "better");
  if (gaining.length > 0) return bestOf([base!, ...gaining]);
  return { ...choice, best: base!, rivals: options.map((run) => ({ run, verdict: verdictOnMoney(run, base!) })) };
}

/** One for each set of points that assume alike, since the best under one price need not be the best under another. */
export const choosePoints = <T extends Run>(points: T[]): Choice<T>[] =>
  [...groupBy(points, footingOf).values()].flatMap((alike) => (alike.length > 1 && bestOf(alike)) || []);
