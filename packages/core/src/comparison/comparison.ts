// Two runs side by side. Runs with one seed share their random numbers, so most of the noise cancels trial by trial.
import { average, deviation, ROUNDING, Z95 } from "../common/numbers.ts";
import { RESULT_NAMES, RESULTS, type ResultName } from "../results/catalogue.ts";
import type { Summary } from "../sampling/summary.ts";
import type { Run } from "../simulation/run.ts";
import { expectation } from "../uncertainty/expectation.ts";

export interface Difference {
  /** The second mean less the first. */
  change: number;
  /** Half the width of its 95 % interval. */
  noise: number;
  verdict: "same" | "within noise" | "better" | "worse";
  /** The shares of paired trials in which the second run is the better, and the worse. The rest are ties. */
  wins: number;
  losses: number;
}

/** The results that both have. Amounts in two currencies are not compared. */
export function compareOutcomes(first: Run, second: Run): Partial<Record<ResultName, Difference>> {
  const oneCurrency = first.scenario.currency === second.scenario.currency;
  const names = RESULT_NAMES.filter(
    (name) =>
      first.results[name] &&
      second.results[name] &&
      (oneCurrency || !RESULTS[name].unit.includes("¤")) &&
      (name !== "opex_and_lost_revenue" || couldEarnAlike(first, second)),
  );
  return Object.fromEntries(names.map((name) => [name, compareResult(first, second, name)]));
}

/** Lost revenue also falls with the price and the wind, so it ranks only farms that could earn the same. */
export function couldEarnAlike(first: Run, second: Run): boolean {
  const [a, b] = [first, second].map(({ scenario: { site, costs }, results }) => ({
    share: expectation(costs.pricePerMwh ?? 0) * (1 - expectation(site.losses)),
    gross: results.gross_aep,
  }));
  return (
    gap(a!.share, b!.share) === 0 &&
    Math.abs(gap(a!.gross?.mean ?? 0, b!.gross?.mean ?? 0)) <=
      (a!.gross && b!.gross
        ? 3 * errorOfChange(a!.gross, b!.gross, first.scenario.simulation.trials, second.scenario.simulation.trials)
        : 0)
  );
}

export function compareResult(first: Run, second: Run, name: ResultName): Difference {
  const [a, b] = [first.results[name]!, second.results[name]!];
  const sign = RESULTS[name].better === "higher" ? 1 : -1;
  const change = gap(a.mean, b.mean);
  const noise = Number.isFinite(a.mean + b.mean)
    ? Z95 * errorOfChange(a, b, first.scenario.simulation.trials, second.scenario.simulation.trials)
    : 0;
  const gaps = paired(a.trials, b.trials, a.mean, b.mean);
  const share = (direction: number) => gaps.reduce((count, value) => count + +(direction * value > 0), 0) / gaps.length;
  const [wins, losses] = [share(sign), share(-sign)];
  const verdict = (): Difference["verdict"] => {
    if (change === 0 && wins + losses === 0) return "same";
    if (Math.abs(change) <= noise) return "within noise";
    return sign * change > 0 ? "better" : "worse";
  };
  return { change, noise, verdict: verdict(), wins, losses };
}

/** Rounding is no change, and nor is one infinite cost against another. */
const gap = (a: number, b: number): number =>
  a === b || Math.abs(b - a) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b)) ? 0 : b - a;

/** Trial by trial, as far as both were kept. A result with no trials is its mean in each. */
function paired(a: Float64Array | undefined, b: Float64Array | undefined, aMean: number, bMean: number): Float64Array {
  const length = a || b ? Math.min(a?.length ?? Infinity, b?.length ?? Infinity) : 1;
  const gaps = new Float64Array(length);
  for (let i = 0; i < length; i++) gaps[i] = gap(a ? a[i]! : aMean, b ? b[i]! : bMean);
  return gaps;
}

function errorOfChange(a: Summary, b: Summary, aTrials: number, bTrials: number): number {
  const [x, y] = [a.effects ?? a.trials, b.effects ?? b.trials];
  if (!x || !y || Math.min(x.length, y.length) < 2) return Math.hypot(a.se, b.se);
  const spread = deviation(paired(x, y, 0, 0));
  // The longer run's extra trials have no partners.
  const [longer, most, least] = aTrials > bTrials ? [x, aTrials, bTrials] : [y, bTrials, aTrials];
  const shorter = longer === x ? y : x;
  return Math.sqrt(spread ** 2 / most + deviation(shorter) ** 2 * (1 / least - 1 / most));
}

/** What the variance would lose if whatever was drawn anew were fixed at its mean (Jansen 1999). */
export function totalEffect(trials: Float64Array, redrawn: Float64Array): number {
  return average(paired(trials, redrawn, 0, 0).map((change) => change ** 2)) / (2 * deviation(trials) ** 2);
}

/**
 * The share of the variance that one group of draws makes by itself, from runs with that group, the rest, and both
 * drawn anew. Differences keep its noise small where the share is small (Owen 2013).
 */
export function mainEffect(trials: Float64Array, group: Float64Array, rest: Float64Array, both: Float64Array): number {
  return (
    average(trials.map((value, i) => gap(group[i]!, value) * gap(both[i]!, rest[i]!))) / (2 * deviation(trials) ** 2)
  );
}
