// Where along a sweep the order of the components changes.
import { oncePer } from "../common/cache.ts";
import { distinct, ranksOf, Z95 } from "../common/numbers.ts";
import { criticality } from "../risk/criticality.ts";
import { pricedRisks } from "../risk/monthly-risk.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Run, SweepOutcomes } from "../simulation/run.ts";
import type { Impact, Impacts } from "../timeline/impact.ts";

export type Ranking = "impact" | "criticality" | "component risk" | "system risk";

/** Between two neighbouring points, by their index. */
export interface RankChange {
  ranking: Ranking;
  from: number;
  to: number;
  axis: number;
  moves: { name: string; from: number; to: number }[];
}

/** Each name's rank, in every ranking that the inputs allow. With no money, criticality goes by downtime. */
function rankingsOf(scenario: Scenario): Map<Ranking, Map<string, number>> {
  const critical = criticality(scenario);
  const byDowntime = scenario.currency === undefined ? ranksOf(critical.map(({ downtime }) => downtime)) : [];
  const risks = pricedRisks(scenario);
  const lists: [Ranking, { name: string; rank: number }[]][] = [
    ["criticality", critical.map(({ name, rank }, i) => ({ name, rank: byDowntime[i] ?? rank }))],
    ["component risk", risks.filter(({ kind }) => kind === "component")],
    ["system risk", risks.filter(({ kind }) => kind === "system")],
  ];
  return new Map(
    lists
      .filter(([, rows]) => rows.length > 1)
      .map(([ranking, rows]) => [ranking, new Map(rows.map(({ name, rank }) => [name, rank]))]),
  );
}

const exactRanks = oncePer(rankingsOf);

function movesBetween(
  before: Map<string, number> | undefined,
  after: Map<string, number> | undefined,
): RankChange["moves"] {
  return [...(after ?? [])]
    .flatMap(([name, to]) => ((before?.get(name) ?? to) === to ? [] : [{ name, from: before!.get(name)!, to }]))
    .sort((a, b) => a.to - b.to);
}

/**
 * Impacts are sampled, so two that are all but equal change places by luck. A name moves only if it passes another from
 * which it is clearly apart, before or after.
 */
function impactMoves(before: Impacts, after: Impacts): RankChange["moves"] {
  const pairs = after.byComponent.flatMap((to) => {
    const from = before.byComponent.find(({ kind, name }) => kind === to.kind && name === to.name);
    return from ? { from, to } : [];
  });
  const areApart = ({ rankedBy }: Impacts, { [rankedBy]: a }: Impact, { [rankedBy]: b }: Impact) =>
    Math.abs(a.mean - b.mean) > Z95 * Math.hypot(a.se, b.se);
  type Pair = (typeof pairs)[number];
  const passes = (a: Pair, b: Pair) =>
    Math.sign(a.from.rank - b.from.rank) !== Math.sign(a.to.rank - b.to.rank) &&
    (areApart(before, a.from, b.from) || areApart(after, a.to, b.to));
  return pairs
    .filter((pair) => pair.from.rank !== pair.to.rank && pairs.some((other) => passes(pair, other)))
    .map(({ from, to }) => ({ name: to.name, from: from.rank, to: to.rank }));
}

/** The names whose rank differs, the new leader first. */
export function movesIn(ranking: Ranking, before: Run, after: Run): RankChange["moves"] {
  if (ranking === "impact") return before.impacts && after.impacts ? impactMoves(before.impacts, after.impacts) : [];
  return movesBetween(exactRanks(before.scenario).get(ranking), exactRanks(after.scenario).get(ranking));
}

const rankingsIn = ({ scenario, impacts }: Run): Ranking[] => [
  ...(impacts && impacts.byComponent.length > 1 ? ["impact" as const] : []),
  ...exactRanks(scenario).keys(),
];

export function rankChanges({ axes, points }: SweepOutcomes): { rankings: Ranking[]; changes: RankChange[] } {
  const rankings = distinct(points.flatMap(({ outcome }) => rankingsIn(outcome)));
  const changes = axes.flatMap((_, axis) => {
    const stride = axes.slice(axis + 1).reduce((size, { values }) => size * values.length, 1);
    return points.flatMap(({ at, outcome }, to) =>
      (at[axis] === 0 ? [] : rankings).map((ranking) => ({
        ranking,
        from: to - stride,
        to,
        axis,
        moves: movesIn(ranking, points[to - stride]!.outcome, outcome),
      })),
    );
  });
  return { rankings, changes: changes.filter(({ moves }) => moves.length > 0) };
}
