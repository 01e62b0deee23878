// From the points that a user gives to a curve that can be trusted.
import { groupBy } from "../common/numbers.ts";
import { refuse } from "../common/problems.ts";
import { STANDARD_DENSITY, type PowerCurve } from "./power-curve.ts";

export interface Point {
  speedMs: number;
  /** NaN where the file leaves it empty, which is not the same as zero. */
  powerKw: number;
  line?: number;
}

/** Checks and sorts the points, and counts those that it leaves out. */
export function curveFrom(
  points: Point[],
  density = STANDARD_DENSITY,
): { curve: PowerCurve; empty: number; duplicates: number } {
  if (!(density >= 0.5 && density <= 2))
    refuse(
      `The curve is for an air density of ${density} kg/m³, which no site has.`,
      "Correct it.",
      undefined,
      "out-of-range",
    );
  const given = points.filter(({ speedMs, powerKw }) => !Number.isNaN(speedMs + powerKw));
  const peak = given.reduce((most, { powerKw }) => Math.max(most, powerKw), 0);
  const odd = given.find(
    ({ speedMs, powerKw }) => speedMs < 0 || speedMs > 150 || powerKw < -0.05 * peak || powerKw > 1e9,
  );
  if (odd && peak > 0)
    refuse(
      `No turbine gives ${odd.powerKw} kW at ${odd.speedMs} m/s.`,
      "Correct this point, or leave it empty.",
      odd.line,
      "out-of-range",
    );

  const sorted: Point[] = [];
  let steps = 0;
  for (const [speed, same] of [...groupBy(given, ({ speedMs }) => speedMs)].sort(([a], [b]) => a - b)) {
    const distinct = [...new Map(same.map((point) => [point.powerKw, point])).values()];
    // Two powers at one speed are the step at cut-in or cut-out. Anything more is two curves in one table.
    if (distinct.length > 1 && (distinct.length > 2 || ++steps > 2 || distinct.every(({ powerKw }) => powerKw > 0))) {
      refuse(
        `The curve has ${distinct.length} different powers at ${speed} m/s.`,
        "Keep one curve in the table, with one power for each speed.",
        distinct[1]!.line,
        "ambiguous-data",
      );
    }
    const running = (sorted.at(-1)?.powerKw ?? 0) > 0;
    sorted.push(...distinct.sort((a, b) => (running ? b.powerKw - a.powerKw : a.powerKw - b.powerKw)));
  }
  if (sorted.length < 2 || sorted[0]!.speedMs === sorted.at(-1)!.speedMs || peak === 0) {
    refuse(
      "A power curve needs two speeds or more, and some power.",
      "Give a row for each speed, with the power at it.",
    );
  }
  const curve = {
    speedsMs: sorted.map(({ speedMs }) => speedMs),
    powersKw: sorted.map(({ powerKw }) => powerKw),
    density,
  };
  return { curve, empty: points.length - given.length, duplicates: given.length - sorted.length };
}
