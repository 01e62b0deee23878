import {
  couldEarnAlike,
  groupBy,
  haveOneHorizon,
  isSettled,
  isSkewed,
  measureOf,
  percentile,
  plural,
  rankChanges,
  RESULTS,
  tiesOf,
  type RankChange,
  type ResultName,
  type SweepOutcomes,
} from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import {
  footnotes,
  isHeadline,
  ofYears,
  resultsToShow,
  scaleOfResult,
  varies,
  yearsBehind,
} from "../../document/results.ts";
import { styleOf } from "../../document/scale.ts";
import { present } from "../../document/section.ts";
import { BLANK, figure, numbers, text, type Cell, type Table } from "../../document/table.ts";
import { isRival } from "../../document/verdict.ts";
import { choicesIn, describePoint } from "./best.ts";

const MOST_CHANGES = 12;

/** The results that the sweep moves, or where it moves none, those that it could have. The most telling is last. */
export function sweptResults({ points }: SweepOutcomes<Outcome>): ResultName[] {
  const outcomes = points.map(({ outcome }) => outcome);
  const oneCurrency = new Set(outcomes.map(({ scenario }) => scenario.currency)).size === 1;
  const measure = measureOf(outcomes);
  const unfit = outcomes.every((outcome) => couldEarnAlike(outcomes[0]!, outcome))
    ? "lost_revenue"
    : "opex_and_lost_revenue";
  const all = resultsToShow(outcomes)
    .filter((name) => !isRival(name, outcomes))
    .filter((name) => (name !== unfit || name === measure) && (oneCurrency || !RESULTS[name].unit.includes("¤")));
  const moving = all.filter((name) => new Set(outcomes.map(({ results }) => results[name]?.mean)).size > 1);
  const usual = (names: ResultName[]) =>
    names.filter((name) => isHeadline(name) || name === "lost_revenue" || name === "capex");
  const names = [usual(moving), moving, usual(all)].find((some) => some.length > 0) ?? all;
  return names.toSorted((a, b) => +(a === measure) - +(b === measure));
}

export function sweepTable({ sweep, units }: Findings): Table | undefined {
  if (!sweep) return undefined;
  const { axes, points } = sweep;
  const outcomes = points.map(({ outcome }) => outcome);
  const names = sweptResults(sweep);
  const { mark, notes } = footnotes(outcomes.slice(0, 1), haveOneHorizon(outcomes) ? names.slice(-1) : []);
  const figures = names.flatMap((name) => {
    const first = outcomes.find(({ results }) => results[name])!;
    const scale = scaleOfResult(
      name,
      outcomes.map(({ results }) => results[name]?.mean ?? 0),
      styleOf(first, units),
    );
    const mean = { scale, label: RESULTS[name].label, read: ({ results }: Outcome) => results[name]?.mean };
    const p90 = {
      ...mean,
      label: `${mean.label}, P90 ${ofYears(yearsBehind(first, name))}${mark(name).trim()}`,
      read: ({ results }: Outcome) => results[name] && percentile(results[name], 90),
    };
    return name === names.at(-1) && varies(first.results[name]!) && haveOneHorizon(outcomes) ? [mean, p90] : [mean];
  });
  const remarks = remarksOn(sweep);
  const skewed = outcomes.filter(isSkewed).length;
  return {
    title: `Sweep of ${plural(points.length, "point")}`,
    keys: axes.length + (remarks.size > 0 ? 1 : 0),
    columns: [
      ...axes.map(({ path, unit }) => (unit === undefined ? { label: path } : numbers(path, { unit }))),
      ...(remarks.size > 0 ? [{ label: "" }] : []),
      ...figures.map(({ label, scale }) => numbers(label, scale)),
    ],
    rows: points.map(({ at, outcome }) => [
      ...axes.map(({ values }, axis): Cell => {
        const { label, number } = values[at[axis]!]!;
        return number === undefined ? text(label) : { text: String(Number(number.toPrecision(10))), value: number };
      }),
      ...(remarks.size > 0 ? [remarks.get(outcome) ?? BLANK] : []),
      ...figures.map(({ scale, read }) => figure(read(outcome), scale)),
    ]),
    notes: present<string | Cell>(
      skewed > 0 &&
        text(
          `At ${plural(skewed, "point")} the crews cannot keep up with the work, or the horizon miscounts a task. ${skewed === 1 ? "It is" : "They are"} marked !, and never named the best.`,
          "bad",
        ),
      ...rankingNotes(sweep),
      ...notes,
    ),
  };
}

/** The marks beside the best points, those that tie with them, and those that are skewed. */
function remarksOn(sweep: SweepOutcomes<Outcome>): Map<Outcome, Cell> {
  const remarks = new Map<Outcome, Cell>();
  for (const choice of choicesIn(sweep).filter(isSettled)) {
    if (choice.rivals.every(({ verdict }) => verdict.verdict === "same")) continue;
    remarks.set(choice.best, text("best", "good"));
    for (const tie of tiesOf(choice)) remarks.set(tie, text("ties"));
  }
  for (const { outcome } of sweep.points) if (isSkewed(outcome)) remarks.set(outcome, text("!", "bad"));
  return remarks;
}

export function describeMoves(moves: RankChange["moves"]): string {
  const shown = moves
    .slice(0, 4)
    .map(({ name, from, to }) => `${name} ${to < from ? "rises" : "falls"} from ${from} to ${to}`);
  return [...shown, ...(moves.length > 4 ? [`and ${moves.length - 4} more move`] : [])].join(", ");
}

/** Where the order of the components changes between neighbouring points. */
function rankingNotes(sweep: SweepOutcomes<Outcome>): Cell[] {
  const found = rankChanges(sweep);
  // Criticality leaves out vessels and waits, so beside the impact it would only mislead.
  const rankings = found.rankings.filter((ranking) => ranking !== "criticality" || !found.rankings.includes("impact"));
  const changes = found.changes.filter(({ ranking }) => rankings.includes(ranking));
  const steady = rankings.filter((ranking) => !changes.some((change) => change.ranking === ranking));
  // A change at the top matters most. One that the other axes, or another ranking, repeat is told once.
  const alike = groupBy(
    changes.toSorted((a, b) => a.moves[0]!.to - b.moves[0]!.to),
    ({ ranking, to, axis, moves }) => JSON.stringify([ranking, axis, sweep.points[to]!.at[axis], moves]),
  );
  const luck = steady.includes("impact") ? ", but for sampling error" : "";
  const notes = new Map<string, string[]>();
  for (const group of alike.values()) {
    const { ranking, from, to, axis, moves } = group[0]!;
    const { path, values } = sweep.axes[axis]!;
    const [a, b] = [from, to].map((point) => values[sweep.points[point]!.at[axis]!]!.label);
    const everywhere = group.length * values.length === sweep.points.length;
    const others = everywhere
      ? ""
      : `, with ${describePoint(sweep, sweep.points[to]!.at, axis)}${group.length > 1 ? ` and at ${plural(group.length - 1, "more point")}` : ""}`;
    const note = `as ${path} goes from ${a} to ${b}${others}: ${describeMoves(moves)}.`;
    notes.set(note, [...(notes.get(note) ?? []), ranking]);
  }
  return [
    ...[...notes]
      .slice(0, MOST_CHANGES)
      .map(([note, which]) => text(`The ranking by ${which.join(" and by ")} changes ${note}`, "strong")),
    ...(notes.size > MOST_CHANGES
      ? [
          text(
            `There are ${notes.size - MOST_CHANGES} more changes, none of them higher in the ranking. The JSON lists all.`,
            "dim",
          ),
        ]
      : []),
    ...(steady.length > 0
      ? [text(`The ranking by ${steady.join(" and by ")} is the same at every point${luck}.`)]
      : []),
  ];
}
