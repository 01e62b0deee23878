// Where along a sweep the order of the components changes.
import { ranksOf } from "../common/numbers.ts";
import { criticality } from "../risk/criticality.ts";
import { pricedRisks } from "../risk/monthly-risk.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { SweepOutcomes } from "../simulation/run.ts";

export type Ranking = "criticality" | "component risk" | "system risk";

/** Between two neighbouring points, by their index. */
export interface RankChange {
  ranking: Ranking;
  from: number;
  to: number;
  axis: number;
  moves: { name: string; from: number; to: number }[];
}

/** Each name's rank, in every ranking that the inputs allow. With no money, criticality goes by downtime. */
export function rankingsOf(scenario: Scenario): Map<Ranking, Map<string, number>> {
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

/** The names whose rank differs, the new leader first. */
export function movesBetween(
  before: Map<string, number> | undefined,
  after: Map<string, number> | undefined,
): RankChange["moves"] {
  return [...(after ?? [])]
    .flatMap(([name, to]) => ((before?.get(name) ?? to) === to ? [] : [{ name, from: before!.get(name)!, to }]))
    .sort((a, b) => a.to - b.to);
}

export function rankChanges({ axes, points }: SweepOutcomes): { rankings: Ranking[]; changes: RankChange[] } {
  const ranks = points.map(({ outcome }) => rankingsOf(outcome.scenario));
  const rankings = [...new Set(ranks.flatMap((one) => [...one.keys()]))];
  const changes = axes.flatMap((_, axis) => {
    const stride = axes.slice(axis + 1).reduce((size, { values }) => size * values.length, 1);
    return points.flatMap(({ at }, to) =>
      (at[axis] === 0 ? [] : rankings).map((ranking) => ({
        ranking,
        from: to - stride,
        to,
        axis,
        moves: movesBetween(ranks[to - stride]!.get(ranking), ranks[to]!.get(ranking)),
      })),
    );
  });
  return { rankings, changes: changes.filter(({ moves }) => moves.length > 0) };
}
