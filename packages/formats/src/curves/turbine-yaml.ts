// Turbines as FLORIS and windIO describe them.
import { cubicCurve, range, STANDARD_DENSITY } from "@owt/core";
import { refuse, type DataFile } from "../data-file.ts";
import { holderOf, numberAt, numbersAt, readYaml, type Mapping } from "../yaml.ts";
import { curveFile, stoppedAt, zipPoints, type CurveFile, type Point } from "./points.ts";

export async function readTurbineYaml(file: DataFile): Promise<CurveFile> {
  const document = await readYaml(file);
  const value = (key: string) => numberAt(holderOf(document, key), key);
  const floris = holderOf(document.power_thrust_table, "power", 0);
  return floris ? fromFloris(floris, value) : fromWindio(document, value);
}

type Lookup = (key: string) => number | undefined;

function fromCoefficients(speeds: number[], coefficients: number[], value: Lookup, density: number): number[] {
  const diameter =
    value("rotor_diameter") ?? refuse('Power coefficients need "rotor_diameter".', "Add it to the file.");
  const area = (Math.PI * diameter ** 2) / 4;
  return coefficients.map(
    (cp, i) => (0.5 * density * area * speeds[i]! ** 3 * cp * (value("generator_efficiency") ?? 1)) / 1000,
  );
}

/** Between points far apart it is the coefficient that runs straight, and not the power. */
function filledTo(from: Point, to?: Point): Point[] {
  const gap = (to?.speedMs ?? NaN) - from.speedMs;
  if (!to || !(gap > 1.001 && gap < 150)) return [from];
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
  const [table, coefficients] = [holderOf(document, "power_values"), holderOf(document, "Cp_values")];
  const [watts, cutIn, rated, cutOut] = [
    "rated_power",
    "cutin_wind_speed",
    "rated_wind_speed",
    "cutout_wind_speed",
  ].map(value);
  let read: CurveFile;
  if (table)
    read = curveFile(
      zipPoints(
        numbersAt(table, "power_wind_speeds"),
        numbersAt(table, "power_values").map((power) => power / 1000),
      ),
      "windIO",
    );
  else if (coefficients) {
    const given = zipPoints(numbersAt(coefficients, "Cp_wind_speeds"), numbersAt(coefficients, "Cp_values"));
    const points = watts ? given.flatMap((point, i) => filledTo(point, given[i + 1])) : given;
    const speeds = points.map(({ speedMs }) => speedMs);
    const powers = fromCoefficients(
      speeds,
      points.map((point) => point.powerKw),
      value,
      STANDARD_DENSITY,
    );
    read = curveFile(
      zipPoints(
        speeds,
        powers.map((power) => Math.min(power, (watts ?? Infinity) / 1000)),
      ),
      "windIO, power coefficients",
    );
  } else if (
    watts &&
    watts > 0 &&
    cutIn !== undefined &&
    cutIn >= 0 &&
    rated &&
    cutOut &&
    cutIn < rated &&
    rated <= cutOut
  ) {
    const remarks = [
      `no table in the file: cubic from ${cutIn} to ${rated} m/s, then ${watts / 1000} kW up to ${cutOut} m/s`,
    ];
    read = {
      curve: cubicCurve(watts / 1000, cutIn, rated, cutOut),
      reading: { format: "windIO", rows: 0, dropped: {}, remarks },
      notes: [],
    };
  } else
    refuse(
      "The YAML has neither a FLORIS power_thrust_table nor a windIO performance.",
      "Use the turbine's own file, or save its curve as CSV.",
    );
  return { ...read, curve: stoppedAt(read.curve, cutOut) };
}
