// Rounds of growing trials, in each of which the points that are surely worse than the leader drop out.
import { gap } from "../comparison/comparison.ts";
import { isSurelyWorse, surelyFails } from "./estimates.ts";
import type { Field } from "./field.ts";
import type { GridPoint } from "./grid.ts";

/** The points that last to the end and may be chosen, the best first. */
export async function race(field: Field, entrants: GridPoint[]): Promise<GridPoint[]> {
  const leaders: GridPoint[] = [];
  const defeats: Defeat[] = [];
  let running = entrants;
  for (const [round, trials] of field.rounds.entries()) {
    await field.run(running, round);
    // A leader that fails in a longer run had no right to put others out. What has been run is not run again.
    if (!leaders.every((leader) => field.mayWin(leader))) return race(field, entrants);
    if (defeats.some((defeat) => wasByLuck(field, defeat))) return race(field, entrants);
    const points = running.length;
    const objectiveOf = (point: GridPoint) => field.reading(point, round).objective;
    running = running.filter((point) => !isOut(field, point, points));
    const [leader] = running
      .filter((point) => field.mayWin(point) && !field.reading(point, round).flaw)
      .sort((a, b) => gap(objectiveOf(b).mean, objectiveOf(a).mean));
    if (!leader) continue;
    leaders.push(leader);
    const beaten = new Set(
      running.filter(
        (point) =>
          isSurelyWorse(objectiveOf(point), objectiveOf(leader), { trials, points }) &&
          !wasByLuck(field, { point, leader, round }),
      ),
    );
    for (const point of beaten) defeats.push({ point, leader, round });
    running = running.filter((point) => !beaten.has(point));
  }
  return field.ranked(
    running.filter((point) => field.mayWin(point)),
    field.lastRound,
  );
}

interface Defeat {
  point: GridPoint;
  leader: GridPoint;
  round: number;
}

/** A leader's figure seldom worsens by this many of its standard errors, unless its first trials missed something. */
const LUCKY_ERRORS = 3;

/** Whether more trials have shown a rare cost of the leader's, which puts it behind where the point stood. */
function wasByLuck(field: Field, { point, leader, round }: Defeat): boolean {
  const early = field.reading(leader, round).objective;
  const { mean } = field.reading(leader, field.roundOf(leader)).objective;
  return gap(early.mean, mean) > LUCKY_ERRORS * early.se && field.reading(point, round).objective.mean < mean;
}

function isOut(field: Field, point: GridPoint, points: number): boolean {
  const [{ flaw, margins }, round] = [field.standing(point), field.roundOf(point)];
  // The first few trials can make a sound farm seem to fall behind.
  if (flaw) return flaw === "error" || round > 0;
  return margins.some((margin) => surelyFails(margin, { trials: field.rounds[round]!, points }));
}
