// From the points that any format gives to a curve that can be trusted.
import { cutOffAt, STANDARD_DENSITY, workingRange, type PowerCurve } from "../../energy/power-curve.ts";
import { groupBy } from "../../numbers.ts";
import { count, refuse, type Read } from "../data-file.ts";

export interface Point {
  speedMs: number;
  /** NaN where the file leaves it empty, which is not the same as zero. */
  powerKw: number;
  line?: number;
}

export interface CurveOptions {
  /** Which turbine, of a file that holds many. */
  model?: string;
  /** Tells the unit of power where the file does not. */
  ratedPowerKw?: number;
  /** Of the site, to choose among a file's tables. */
  density?: number;
}

export interface CurveFile extends Read {
  curve: PowerCurve;
}

export function curveFrom(points: Point[], format: string, density = STANDARD_DENSITY): CurveFile {
  if (!(density >= 0.5 && density <= 2))
    refuse(
      `The curve is for an air density of ${density} kg/m³, which no site has.`,
      "Correct it.",
      undefined,
      "out-of-range",
    );
  const dropped: Record<string, number> = {};
  const given = points.filter(({ speedMs, powerKw }) => !Number.isNaN(speedMs + powerKw));
  count(dropped, "empty", points.length - given.length);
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
    count(dropped, "duplicate", same.length - distinct.length);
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
  const remarks = sorted.some(({ powerKw }) => powerKw < 0)
    ? ["negative power kept, as the turbine's own consumption"]
    : [];
  return {
    curve: { speedsMs: sorted.map(({ speedMs }) => speedMs), powersKw: sorted.map(({ powerKw }) => powerKw), density },
    reading: { format, rows: sorted.length, dropped, remarks },
    notes: [],
  };
}

export function zipPoints(speedsMs: number[], powersKw: number[]): Point[] {
  if (speedsMs.length !== powersKw.length)
    refuse(`The curve has ${speedsMs.length} speeds but ${powersKw.length} powers.`, "Give one power for each speed.");
  return speedsMs.map((speedMs, i) => ({ speedMs, powerKw: powersKw[i]! }));
}

/** The curve up to the cut-out speed that its own file gives, if it gives one. */
export function stoppedAt(curve: PowerCurve, cutOut?: number): PowerCurve {
  if (!cutOut) return curve;
  if (cutOut <= workingRange(curve)[0])
    refuse(
      `The file's cut-out speed, ${cutOut} m/s, is below the start of its curve.`,
      "Correct it.",
      undefined,
      "inconsistent",
    );
  return cutOffAt(curve, cutOut);
}
