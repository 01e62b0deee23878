// The best point of a sweep, by the one verdict on money.
import {
  choosePoints,
  differingAssumptions,
  distinct,
  inWords,
  isSettled,
  measureOf,
  oncePer,
  plural,
  RESULTS,
  tiesOf,
  type Choice,
  type SweepOutcomes,
} from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { resultScale } from "../../document/results.ts";
import { present } from "../../document/section.ts";
import { text, type Cell } from "../../document/table.ts";
import { changeScale, withCapital } from "../../document/verdict.ts";

type Sweep = SweepOutcomes<Outcome>;

const MOST_CHOICES = 6;
const MOST_TIES = 3;

export const choicesIn = oncePer(({ points }: Sweep) => choosePoints(points.map(({ outcome }) => outcome)));

export const describePoint = ({ axes }: Sweep, at: number[], except = -1): string =>
  axes
    .flatMap(({ path, values }, axis) => (axis === except ? [] : `${path} = ${values[at[axis]!]!.label}`))
    .join(" and ");

export function bestPointNotes(sweep: Sweep, units: DisplayUnits): Cell[] {
  const outcomes = sweep.points.map(({ outcome }) => outcome);
  if (outcomes.length < 2 || !measureOf(outcomes)) return [];
  const choices = choicesIn(sweep);
  const settled = choices.filter(isSettled);
  const assumed = distinct(outcomes.flatMap(({ scenario }) => differingAssumptions(outcomes[0]!.scenario, scenario)));
  const reservations = choices.flatMap(({ rivals }) => rivals.flatMap(({ verdict }) => verdict.reservations));
  const among = assumed.length === 0 ? "" : ` The points do not all assume the same ${inWords(assumed)}`;
  return present(
    settled.length === 0 && text(`No point of the sweep is named the best.${among && `${among}.`}`),
    settled.length > 0 && among !== "" && text(`${among.trim()}, so only those that do are set against each other.`),
    ...settled.slice(0, MOST_CHOICES).map((choice) => describeBest(sweep, choice, units)),
    settled.length > MOST_CHOICES &&
      text(`The sweep's table marks the best of ${plural(settled.length - MOST_CHOICES, "more set")}.`),
    ...distinct(reservations.map((reservation) => reservation.text)).map((one) => text(one, "bad")),
  );
}

function describeBest(sweep: Sweep, choice: Choice<Outcome>, units: DisplayUnits): Cell {
  const { measure, best, rivals } = choice;
  const where = (run: Outcome) => describePoint(sweep, sweep.points.find(({ outcome }) => outcome === run)!.at);
  const { label, better } = RESULTS[measure];
  const scale = resultScale(best, measure, units);
  const ties = tiesOf(choice);
  if (rivals.every(({ verdict }) => verdict.verdict === "same"))
    return text(`${label} is the same at ${where(best)} as at the ${plural(rivals.length, "point")} beside it.`);
  const lead = `${label} is ${better === "higher" ? "highest" : "lowest"}, ${scale.amount(best.results[measure]!.mean)}, at ${where(best)}.`;
  const isPlain = rivals.every(({ verdict }) => verdict.reservations.length === 0);
  if (ties.length > 0) {
    const more = ties.length > MOST_TIES ? [`${plural(ties.length - MOST_TIES, "more point")}`] : [];
    const places = [...ties.slice(0, MOST_TIES).map(where), ...more].join(", or at ");
    return text(`${lead} The sampling error cannot tell it from that at ${places}.`, isPlain ? "strong" : undefined);
  }
  const { run, verdict } = rivals[0]!;
  const gap = changeScale(scale, verdict.difference!).amount(Math.abs(verdict.difference!.change));
  return text(
    `${lead} It leads ${where(run)} by ${gap}${withCapital(run, verdict, units)}.`,
    isPlain ? "strong" : undefined,
  );
}
