// What the lines of a failure and of a task have in common.
import type { Asset, Job, Project } from "@owt/formats/wombat";
import type { Differences } from "./differences.ts";
import type { Fleet, VesselClass } from "./fleet.ts";
import { figure, usd, type Line } from "./text.ts";

export interface Setting {
  project: Project;
  fleet: Fleet;
  differences: Differences;
  asset: Asset;
  /** The turbines to one asset of the scenario. */
  sharedBy: number;
  /** How many of WOMBAT's assets one of the scenario stands for, such as the sections of a string. */
  weight: number;
}

export const isCable = ({ kind }: Asset) => kind === "array" || kind === "export";

/** What a share of materials is a share of. For a cable, WOMBAT takes the system at its landward end. */
function valueOf({ project, asset, differences }: Setting): number {
  const kind = asset.kind === "array" ? "turbine" : "substation";
  const system = isCable(asset) ? project.assets.find((other) => other.kind === kind) : asset;
  if (asset.kind === "array")
    differences.add("some", "An array cable's materials are a share of a turbine's value, even next to a substation.");
  return system ? system.capacityKw * system.capexPerKw : 0;
}

export function costOf({ materials, hours }: Job, [vessel]: VesselClass[], setting: Setting): Line {
  const { port } = setting.project;
  const hourly = vessel!.isTug ? port!.pay.hourly + port!.pay.daily / 24 : vessel!.pay.hourly;
  if (hourly > 0 || vessel!.pay.hourly > 0)
    setting.differences.add(
      "some",
      "Hourly and port labour is paid for the work alone, and not for trips or waits. Cost is lower.",
    );
  const terms = [
    materials > 1 && usd(materials),
    materials > 0 && materials <= 1 && `${figure(100 * materials)} % * ${usd(valueOf(setting))}`,
    hourly * hours > 0 && `${figure(hours)} h * ${usd(hourly, "/h")}`,
  ].filter(Boolean);
  return terms.length > 0 && terms.join(" + ");
}

export function vesselLine(vessels: VesselClass[]): string {
  const names = vessels.map(({ name }) => name).join(", ");
  return `vessel = ${vessels.length > 1 ? `[${names}]` : names}`;
}
