// The verdict on money, in words.
import { isDecided, measureOf, RESULTS, type Difference, type MoneyVerdict, type ResultName } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { resultScale, varies } from "./results.ts";
import { capitalised, chance, scaleFor, styleOf, withDecimals, type Scale } from "./scale.ts";
import type { Tone } from "./table.ts";

/** A result's label, inside a sentence. */
export const nounOf = (name: ResultName): string => RESULTS[name].label.toLowerCase();

/** The scale of a change in a result, with as many digits as the change needs. */
export function changeScale(usual: Scale, { change, noise }: Pick<Difference, "change" | "noise">): Scale {
  const size = Math.max(...[Math.abs(change), noise, 0].filter(Number.isFinite));
  const needed = scaleFor("", [size * usual.factor], { units: {} }, 2).decimals;
  return withDecimals(usual, Math.max(needed, usual.decimals));
}

/** As in "+0.37 EUR/MWh". */
export function describeChange(usual: Scale, difference: Pick<Difference, "change" | "noise">): string {
  const number = changeScale(usual, difference).signed(difference.change);
  return `${number} ${usual.unit === "%" ? "points" : usual.unit}`;
}

export function describeCapexChange(first: Outcome, change: number, units: DisplayUnits): string {
  const scale = scaleFor("¤", [change], styleOf(first, units), 3);
  return `${scale.signed(change)} ${scale.unit}`;
}

/** Only a verdict that one can act on gets a colour. */
export function toneOf({ verdict, reservations }: MoneyVerdict): Tone | undefined {
  if (reservations.length > 0) return undefined;
  return { better: "good" as const, worse: "bad" as const }[verdict as string] ?? "dim";
}

/** As in "Better on money: net present value +1.20 MEUR (± 0.03), capital cost +5.00 MEUR." */
export function verdictSentence(first: Outcome, verdict: MoneyVerdict, units: DisplayUnits): string {
  const { measure, difference, capexChange } = verdict;
  const changes: string[] = [];
  if (measure && difference && Number.isFinite(difference.change)) {
    const usual = resultScale(first, measure, units);
    const noise = changeScale(usual, difference).show(difference.noise);
    const change = describeChange(usual, difference) + (/[1-9]/.test(noise) ? ` (± ${noise})` : "");
    changes.push(`${nounOf(measure)} ${difference.change === 0 ? "unchanged" : change}`);
  }
  if (capexChange !== undefined)
    changes.push(`capital cost ${capexChange === 0 ? "unchanged" : describeCapexChange(first, capexChange, units)}`);
  return `${capitalised(verdict.verdict)} on money${changes.length > 0 ? `: ${changes.join(", ")}` : ""}.`;
}

/** As in ", with 15.0 MEUR more capital". */
export function withCapital(first: Outcome, { capexChange }: MoneyVerdict, units: DisplayUnits): string {
  if (!capexChange) return "";
  const amount = scaleFor("¤", [capexChange], styleOf(first, units), 3).amount(Math.abs(capexChange));
  return `, with ${amount} ${capexChange > 0 ? "more" : "less"} capital`;
}

/** Empty where luck plays no part, or the horizons differ. */
export function describeWins(runs: Outcome[], money: MoneyVerdict): string {
  const { wins, losses = 0 } = money.difference ?? {};
  if (wins === undefined || !isDecided(money) || !runs.some(({ results }) => varies(results[money.measure!]!)))
    return "";
  return ` It does better in ${chance(wins)} of trials, and worse in ${losses > 0 ? chance(losses) : "none"}.`;
}

/** Beside a sounder measure, this result could only be read as a rival verdict. */
export const isRival = (name: ResultName, outcomes: Outcome[]): boolean =>
  name === "opex_and_lost_revenue" && (measureOf(outcomes) ?? name) !== name;
