// WOMBAT matches jobs to vessels by codes. Here each job names the classes of vessel that can do it.
import type { Job, Project, Vessel } from "@owt/formats/wombat";
import { LOGISTICS } from "../blocks/logistics/schema.ts";
import type { Differences } from "./differences.ts";
import { Names } from "./text.ts";

export interface VesselClass extends Vessel {
  isTug: boolean;
  isAtPort: boolean;
  isUsed: boolean;
  servesSharedAssets?: boolean;
}

const TOW = "TOW";

/** Boats that differ only in name are one class. */
function classesOf(vessels: Vessel[]): Vessel[] {
  const classes = new Map<string, Vessel>();
  for (const vessel of vessels) {
    const key = JSON.stringify({ ...vessel, name: "", count: 0 });
    const known = classes.get(key);
    const name = known?.name.replace(/(?<=\p{L})[ _-]*\d+$/u, "");
    classes.set(key, known ? { ...known, name: name!, count: known.count + vessel.count } : vessel);
  }
  return [...classes.values()];
}

export class Fleet {
  readonly classes: VesselClass[] = [];

  constructor(
    project: Project,
    private readonly differences: Differences,
  ) {
    const names = new Names(LOGISTICS, "boat");
    const add = (vessel: Vessel, isAtPort: boolean, isTug = false) =>
      this.classes.push({ ...vessel, name: names.of(vessel.name), isAtPort, isTug, isUsed: false });
    for (const vessel of classesOf(project.vessels)) if (this.comesDuring(project, vessel)) add(vessel, false);

    const atPort = classesOf(project.port?.tugs ?? []);
    const [tug, ...otherTugs] = atPort.filter(({ capabilities }) => capabilities.includes(TOW));
    if (tug) add({ ...tug, count: otherTugs.reduce((sum, { count }) => sum + count, tug.count) }, true, true);
    for (const { name } of otherTugs)
      differences.add("some", "Tugs that differ are all taken to be like the first.", name);
    for (const vessel of atPort.filter(({ capabilities }) => capabilities.some((code) => code !== TOW)))
      add(vessel.capabilities.includes(TOW) ? { ...vessel, name: `${vessel.name} at sea` } : vessel, true);
  }

  private comesDuring({ firstYear: start, lastYear: end }: Project, { name, strategy }: Vessel): boolean {
    if (strategy.kind !== "scheduled" || start === undefined || end === undefined) return true;
    const { firstYear = start, lastYear = end } = strategy;
    if (firstYear > end || lastYear < start) {
      this.differences.add("little", "A vessel whose years lie outside the simulation is left out.", name);
      return false;
    }
    if (firstYear > start || lastYear < end)
      this.differences.add(
        "large",
        "A vessel that WOMBAT has for only some of the years is here in all of them. Availability and cost are higher.",
        `${name}: ${firstYear} to ${lastYear}`,
      );
    return true;
  }

  ableTo(job: Job, canBeTowed: boolean): VesselClass[] {
    const isTow = canBeTowed && job.equipment.includes(TOW) && this.classes.some(({ isTug }) => isTug);
    const codes = job.equipment.filter((code) => code !== TOW);
    return this.classes.filter(({ isTug, capabilities }) =>
      isTow ? isTug : !isTug && capabilities.some((code) => codes.includes(code)),
    );
  }

  /** The classes that will do a job. None means that the job is left out, which is listed. */
  serving(job: Job, subject: string, canBeTowed: boolean): VesselClass[] {
    const able = this.ableTo(job, canBeTowed);
    for (const vessel of able) vessel.isUsed = true;
    if (able.length > 0) return able;
    const why =
      !canBeTowed && job.equipment.includes(TOW)
        ? "Only a turbine's failure can be towed to port, so other work that needs TOW is left out. Availability is higher and cost lower."
        : `No vessel has ${job.equipment.join(" or ")}, so work that needs it is left out. WOMBAT never does it, and loses its operation_reduction for good.`;
    this.differences.add("large", why, subject);
    return [];
  }
}
