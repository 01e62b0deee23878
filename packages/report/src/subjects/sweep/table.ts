import {
  compareResult,
  couldEarnAlike,
  groupBy,
  isSkewed,
  percentile,
  plural,
  rankChanges,
  RESULTS,
  type RankChange,
  type ResultName,
  type SweepOutcomes,
} from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { footnotes, isHeadline, resultsToShow, varies } from "../../document/results.ts";
import { scaleFor, styleOf } from "../../document/scale.ts";
import { figure, numbers, text, type Cell, type Table } from "../../document/table.ts";

const MOST_CHANGES = 12;

/** The results that the sweep moves, or where it moves none, those that it could have. */
export function sweptResults({ points }: SweepOutcomes<Outcome>): ResultName[] {
  const outcomes = points.map(({ outcome }) => outcome);
  const oneCurrency = new Set(outcomes.map(({ scenario }) => scenario.currency)).size === 1;
  const unfit = outcomes.every((outcome) => couldEarnAlike(outcomes[0]!, outcome))
    ? "lost_revenue"
    : "opex_and_lost_revenue";
  const all = resultsToShow(outcomes).filter(
    (name) => name !== unfit && (oneCurrency || !RESULTS[name].unit.includes("¤")),
  );
  const moving = all.filter((name) => new Set(outcomes.map(({ results }) => results[name]?.mean)).size > 1);
  const usual = (names: ResultName[]) => names.filter((name) => isHeadline(name) || name === "lost_revenue");
  return [usual(moving), moving, usual(all)].find((names) => names.length > 0) ?? all;
}

const describePoint = ({ axes }: SweepOutcomes<Outcome>, at: number[], except = -1): string =>
  axes
    .flatMap(({ path, values }, axis) => (axis === except ? [] : `${path} = ${values[at[axis]!]!.label}`))
    .join(" and ");

export function sweepTable({ sweep, outcomes: [base], units }: Findings): Table | undefined {
  if (!sweep) return undefined;
  const { axes, points } = sweep;
  const names = sweptResults(sweep);
  const { mark, notes } = footnotes([base!], names.slice(-1));
  const figures = names.flatMap((name) => {
    const { outcome: first } = points.find(({ outcome }) => outcome.results[name])!;
    const scale = scaleFor(
      RESULTS[name].unit,
      points.map(({ outcome }) => outcome.results[name]?.mean ?? 0),
      styleOf(first, units),
    );
    const mean = { name, scale, label: RESULTS[name].label, read: ({ results }: Outcome) => results[name]?.mean };
    const p90 = {
      ...mean,
      label: `${mean.label}, P90${mark(name).trim()}`,
      read: ({ results }: Outcome) => results[name] && percentile(results[name], 90),
    };
    return name === names.at(-1) && varies(first.results[name]!) ? [mean, p90] : [mean];
  });
  const behind = points.filter(({ outcome }) => !keepsUp(outcome)).length;
  const goals = (["opex_and_lost_revenue", "lcoe"] as const)
    .filter((name) => names.includes(name))
    .flatMap((name) => lowest(sweep, name, figures.find((one) => one.name === name)!.scale.amount) ?? []);
  return {
    title: `Sweep of ${plural(points.length, "point")}`,
    keys: axes.length,
    columns: [
      ...axes.map(({ path, unit }) => (unit === undefined ? { label: path } : numbers(path, { unit }))),
      ...figures.map(({ label, scale }) => numbers(label, scale)),
      ...(behind > 0 ? [{ label: "" }] : []),
    ],
    rows: points.map(({ at, outcome }) => [
      ...axes.map(({ values }, axis): Cell => {
        const { label, number } = values[at[axis]!]!;
        return number === undefined ? text(label) : { text: String(Number(number.toPrecision(10))), value: number };
      }),
      ...figures.map(({ name, scale, read }) =>
        figure(
          read(outcome),
          scale,
          goals.some((goal) => goal.name === name && goal.outcome === outcome) ? "good" : undefined,
        ),
      ),
      ...(behind > 0 ? [text(keepsUp(outcome) ? "" : "!", "bad")] : []),
    ]),
    notes: [
      ...goals.map(({ note }) => text(note, "good")),
      ...(behind > 0
        ? [
            text(
              `At ${plural(behind, "point")} the crews cannot keep up with the work, or the horizon miscounts a task. ${behind === 1 ? "It is" : "They are"} marked !, and never named the lowest.`,
              "bad",
            ),
          ]
        : []),
      ...rankingNotes(sweep),
      ...notes,
    ],
  };
}

/** A farm that leaves its work undone looks cheap. */
const keepsUp = (outcome: Outcome) => !isSkewed(outcome);

function lowest(sweep: SweepOutcomes<Outcome>, name: ResultName, amount: (value: number) => string) {
  const [best, next] = sweep.points
    .filter(({ outcome }) => outcome.results[name] && keepsUp(outcome))
    .sort((a, b) => a.outcome.results[name]!.mean - b.outcome.results[name]!.mean);
  if (!best || !next) return undefined;
  const { verdict } = compareResult(best.outcome, next.outcome, name);
  const rival =
    verdict === "worse"
      ? ""
      : ` ${verdict === "same" ? "It is the same" : "The sampling error cannot tell it from that"} at ${describePoint(sweep, next.at)}.`;
  return {
    name,
    outcome: best.outcome,
    note: `${RESULTS[name].label} is lowest, ${amount(best.outcome.results[name]!.mean)}, at ${describePoint(sweep, best.at)}.${rival}`,
  };
}

export function describeMoves(moves: RankChange["moves"]): string {
  const shown = moves
    .slice(0, 4)
    .map(({ name, from, to }) => `${name} ${to < from ? "rises" : "falls"} from ${from} to ${to}`);
  return [...shown, ...(moves.length > 4 ? [`and ${moves.length - 4} more move`] : [])].join(", ");
}

/** Where the order of the components changes between neighbouring points. */
function rankingNotes(sweep: SweepOutcomes<Outcome>): Cell[] {
  const { rankings, changes } = rankChanges(sweep);
  const steady = rankings.filter((ranking) => !changes.some((change) => change.ranking === ranking));
  // A change at the top matters most. One that the other axes, or another ranking, repeat is told once.
  const alike = groupBy(
    changes.toSorted((a, b) => a.moves[0]!.to - b.moves[0]!.to),
    ({ ranking, to, axis, moves }) => JSON.stringify([ranking, axis, sweep.points[to]!.at[axis], moves]),
  );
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
    ...(steady.length > 0 ? [text(`The ranking by ${steady.join(" and by ")} is the same at every point.`)] : []),
  ];
}
