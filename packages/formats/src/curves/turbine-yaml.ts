// Turbines as FLORIS and windIO describe them.
import { cubicCurve, range, refuse, STANDARD_DENSITY, type Point } from "@owt/core";
import type { DataFile } from "../data-file.ts";
import { holderOf, numberAt, numbersAt, readYaml, type Mapping } from "../yaml.ts";
import { curveFile, stoppedAt, zipPoints, type CurveFile } from "./points.ts";

export async function readTurbineYaml(file: DataFile): Promise<CurveFile> {
  const document = await readYaml(file);
  const value = (key: string) => numberAt(holderOf(document, key), key);
  const floris = holderOf(document.power_thrust_table, "power", 0);
  if (floris) return fromFloris(floris, value);
  const read = fromWindio(document, value);
  return { ...read, curve: stoppedAt(read.curve, value("cutout_wind_speed")) };
}

type Lookup = (key: string) => number | undefined;

/** Gaps in m/s between two points. One just over 1 is rounding, and one over the largest is refused later. */
const FILLED_GAP = { least: 1.001, most: 150 };

function fromCoefficients(speeds: number[], coefficients: number[], value: Lookup, density: number): number[] {
  const diameter =
    value("rotor_diameter") ?? refuse('Power coefficients need "rotor_diameter".', "Add it to the file.");
  const area = (Math.PI * diameter ** 2) / 4;
  return coefficients.map(
    (cp, i) => (0.5 * density * area * speeds[i]! ** 3 * cp * (value("generator_efficiency") ?? 1)) / 1000,
  );
}

/** Adds points every 0.1 m/s, since between points far apart the power coefficient is linear and the power is not. */
function filledTo(from: Point, to?: Point): Point[] {
  const gap = (to?.speedMs ?? NaN) - from.speedMs;
  if (!to || !(gap > FILLED_GAP.least && gap < FILLED_GAP.most)) return [from];
  const pieces = Math.ceil(gap * 10);
  return range(pieces).map((i) => ({
    speedMs: from.speedMs + (gap * i) / pieces,
    powerKw: from.powerKw + ((to.powerKw - from.powerKw) * i) / pieces,
  }));
}

function fromFloris(table: Mapping, value: Lookup): CurveFile {
  const density = value("ref_air_density") ?? value("ref_density_cp_ct") ?? STANDARD_DENSITY;
  const [speeds, powers] = [numbersAt(table, "wind_speed"), numbersAt(table, "power")];
  // Before version 4, FLORIS gave the power coefficient under the name "power".
  const coefficients = powers.every((power) => !(power >= 1));
  const points = zipPoints(speeds, coefficients ? fromCoefficients(speeds, powers, value, density) : powers);
  return curveFile(points, coefficients ? "FLORIS, power coefficients" : "FLORIS", density);
}

function fromWindio(document: Mapping, value: Lookup): CurveFile {
  const table = holderOf(document, "power_values");
  if (table) {
    const speeds = numbersAt(table, "power_wind_speeds");
    const powersKw = numbersAt(table, "power_values").map((watts) => watts / 1000);
    return curveFile(zipPoints(speeds, powersKw), "windIO");
  }
  const cpTable = holderOf(document, "Cp_values");
  if (!cpTable) return fromRatedSpeeds(value);
  const watts = value("rated_power");
  const given = zipPoints(numbersAt(cpTable, "Cp_wind_speeds"), numbersAt(cpTable, "Cp_values"));
  const points = watts ? given.flatMap((point, i) => filledTo(point, given[i + 1])) : given;
  const speeds = points.map(({ speedMs }) => speedMs);
  const coefficients = points.map(({ powerKw }) => powerKw);
  const powersKw = fromCoefficients(speeds, coefficients, value, STANDARD_DENSITY);
  const capped = powersKw.map((power) => Math.min(power, (watts ?? Infinity) / 1000));
  return curveFile(zipPoints(speeds, capped), "windIO, power coefficients");
}

/** A windIO turbine with no table gets a cubic curve. */
function fromRatedSpeeds(value: Lookup): CurveFile {
  const keys = ["rated_power", "cutin_wind_speed", "rated_wind_speed", "cutout_wind_speed"];
  const [watts = NaN, cutIn = NaN, rated = NaN, cutOut = NaN] = keys.map(value);
  if (!(watts > 0 && cutIn >= 0 && cutIn < rated && rated <= cutOut))
    refuse(
      "The YAML has neither a FLORIS power_thrust_table nor a windIO performance.",
      "Use the turbine's own file, or save its curve as CSV.",
    );
  const remark = `no table in the file: cubic from ${cutIn} to ${rated} m/s, then ${watts / 1000} kW up to ${cutOut} m/s`;
  const reading = { format: "windIO", rows: 0, dropped: {}, remarks: [remark] };
  return { curve: cubicCurve(watts / 1000, cutIn, rated, cutOut), reading, notes: [] };
}
