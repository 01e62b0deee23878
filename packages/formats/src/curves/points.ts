// What the readers of power curves share.
import { curveFrom, cutOffAt, refuse, workingRange, type Point, type PowerCurve } from "@owt/core";
import { countRows, type Read } from "../data-file.ts";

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

/** The curve through a file's points, with an account of what was read. */
export function curveFile(points: Point[], format: string, density?: number): CurveFile {
  const { curve, empty, duplicates } = curveFrom(points, density);
  const dropped: Record<string, number> = {};
  countRows(dropped, "empty", empty);
  countRows(dropped, "duplicate", duplicates);
  const remarks = curve.powersKw.some((powerKw) => powerKw < 0)
    ? ["negative power kept, as the turbine's own consumption"]
    : [];
  return { curve, reading: { format, rows: curve.speedsMs.length, dropped, remarks }, notes: [] };
}

/** Pairs each speed with its power. */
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
