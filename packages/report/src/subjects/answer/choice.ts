// Which variant to choose, and by how much.
import {
  chooseVariant,
  distinct,
  inWords,
  isChoice,
  measureOf,
  tiesOf,
  verdictOnMoney,
  type Choice,
  type MoneyVerdict,
} from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import { resultScale } from "../../document/results.ts";
import { capitalised } from "../../document/scale.ts";
import { present } from "../../document/section.ts";
import { text, type Cell } from "../../document/table.ts";
import { changeScale, describeWins, nounOf, withCapital } from "../../document/verdict.ts";

const MOST_NAMES = 3;

const nameOf = ({ variant }: Outcome) => (variant === undefined ? "the base" : `"${variant}"`);

function namesOf(outcomes: Outcome[], describe = nameOf): string {
  const more = outcomes.length - MOST_NAMES;
  return inWords([...outcomes.slice(0, MOST_NAMES).map(describe), ...(more > 0 ? [`${more} more`] : [])]);
}

export function describeChoice({ outcomes, units, sweep }: Findings): Cell[] {
  const [base, ...variants] = outcomes as [Outcome, ...Outcome[]];
  if (variants.length === 0 || !measureOf([base])) return [];
  const choice = chooseVariant(outcomes);
  const weighed = choice ? [choice.best, ...choice.rivals.map(({ run }) => run)] : [];
  const passed = variants.filter((variant) => !weighed.includes(variant) && !isChoice(verdictOnMoney(base, variant)));
  const withReason = (variant: Outcome) =>
    `${nameOf(variant)} (${verdictOnMoney(base, variant).reservations[0]!.name})`;
  const leftOut = choice ? "Left out of the choice" : "No variant is a like-for-like choice";
  return present(
    ...(choice ? advice(choice, base, units, sweep !== undefined) : []),
    passed.length > 0 && text(`${leftOut}: ${namesOf(passed, withReason)}.`),
  );
}

/** Beside a sweep it gives no order, since one of the points may do better than any variant. */
function advice(choice: Choice<Outcome>, base: Outcome, units: DisplayUnits, isSwept: boolean): Cell[] {
  const { best, rivals, measure } = choice;
  if (rivals.length === 0) return [text(`Only ${nameOf(best)} is not skewed, so there is nothing to set it against.`)];
  const cautions = distinct(
    rivals.flatMap(({ verdict }) => verdict.reservations.map((reservation) => reservation.text)),
  );
  const ties = tiesOf(choice);
  const isPlain = cautions.length === 0 && !isSwept;
  const [rival, among] = isSwept ? ["variant", " of the variants"] : ["other choice", ""];
  const sentences =
    best === base
      ? [`${isPlain ? "Keep the base: no" : "No"} ${rival} does better by ${nounOf(measure)}.`]
      : [
          isPlain ? `Choose ${nameOf(best)}.` : `${nameOf(best)} does best${among} by ${nounOf(measure)}.`,
          margin(choice, base, units),
        ];
  if (ties.length > 0) sentences.push(`${capitalised(namesOf(ties))} cannot be told from it.`);
  const ahead = best === base ? undefined : rivals.find(({ run }) => run !== base && !ties.includes(run));
  if (ahead && ahead === rivals[0] && rivals.some(({ run }) => run === base) && isChoice(ahead.verdict))
    sentences.push(`It leads ${nameOf(ahead.run)} by ${gapOf(choice, ahead.verdict, units)}.`);
  if (best !== base && (best.results.npv?.mean ?? 0) < 0) sentences.push("Even so, it does not pay.");
  return [
    text(sentences.join(" "), isPlain ? "strong" : undefined),
    ...cautions.map((one) => text(`But ${one[0]!.toLowerCase()}${one.slice(1)}`, "bad")),
  ];
}

function gapOf({ best, measure }: Choice<Outcome>, { difference }: MoneyVerdict, units: DisplayUnits): string {
  return changeScale(resultScale(best, measure, units), difference!).amount(Math.abs(difference!.change));
}

/** Against the base, or the runner-up where the base is skewed. */
function margin(choice: Choice<Outcome>, base: Outcome, units: DisplayUnits): string {
  const { run, verdict } = choice.rivals.find((rival) => rival.run === base) ?? choice.rivals[0]!;
  const verb = verdict.difference!.change > 0 ? "raises" : "lowers";
  const gain = `${verb} the ${nounOf(choice.measure)} by ${gapOf(choice, verdict, units)}`;
  return `Against ${nameOf(run)}, it ${gain}${withCapital(run, verdict, units)}.${describeWins([run, choice.best], verdict)}`;
}
