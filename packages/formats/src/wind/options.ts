import { rounded, type Climate, type Note } from "@owt/core";
import { askFor, warn, type Read } from "../data-file.ts";
import type { DateOrder } from "../table/dates.ts";
import { METRES_PER_SECOND, type SpeedUnit } from "../units.ts";
import { HIGHEST_M } from "./channels.ts";

/** What the scenario says. The unit and the height serve only where the file is silent. */
export interface WindOptions {
  column?: string;
  unit?: SpeedUnit;
  heightM?: number;
  dates?: DateOrder;
  hubHeightM?: number;
  /** False where the scenario gives the profile. */
  fitShear?: boolean;
  measuredDensity?: boolean;
}

export interface WindFile extends Read {
  climate: Climate;
  heightM: number;
  /** Fitted to two of the file's heights, or stated in it. */
  shear?: number;
  /** The mean at hub height, where the file has temperature and pressure. */
  density?: number;
}

const SAME_HEIGHT_M = 0.01;
const SAME_UNIT_TOLERANCE = 1e-9;

/** The height of the measurement: the file's own, or else the scenario's. */
export function heightOf(stated: number | undefined, { heightM }: WindOptions, notes: Note[]): number {
  const input = "site.wind.height";
  if (stated === undefined || !(stated > 0 && stated < HIGHEST_M)) {
    const message = "The file does not say at what height the wind was measured.";
    const remedy = "Add the height of the measurement to the wind block, such as `height = 100 m`.";
    return heightM ?? askFor(input, message, remedy, "missing-property");
  }
  if (heightM !== undefined && Math.abs(heightM - stated) > SAME_HEIGHT_M) {
    const message = `The file gives its height as ${rounded(stated, 5)} m, so \`height = ${rounded(heightM, 5)} m\` is not used.`;
    warn(notes, { code: "inconsistent", input, message, remedy: "Remove `height`, or correct the file." });
  }
  return stated;
}

/** The unit of a column of speeds: the file's own, or else the scenario's, or else m/s with a warning. */
export function unitOf(
  column: { name: string; unit?: string; speedUnit?: SpeedUnit },
  { unit }: WindOptions,
  notes: Note[],
): SpeedUnit {
  const input = "site.wind.unit";
  const { name, speedUnit: stated } = column;
  if (stated && unit && Math.abs(stated.factor / unit.factor - 1) > SAME_UNIT_TOLERANCE) {
    const message = `The file gives "${name}" in ${stated.label}, so \`unit = ${unit.label}\` is not used.`;
    warn(notes, { code: "inconsistent", input, message, remedy: "Remove `unit`, or correct the file." });
  }
  if (stated ?? unit) return (stated ?? unit)!;
  const remedy = 'Add its unit to the wind block: `unit = "m/s"`, "km/h", "kn" or "mph".';
  if (column.unit && column.unit !== "-")
    askFor(input, `"${name}" is marked "${column.unit}", which is not a unit of speed.`, remedy);
  const message = `The file gives no unit for "${name}", so m/s is assumed.`;
  warn(notes, { code: "assumed-unit", input, message, remedy });
  return METRES_PER_SECOND;
}
