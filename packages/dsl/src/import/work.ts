// The `components` and `maintenance` blocks.
import { gammaFunction, total } from "@owt/core";
import type { Asset, Failure, Job, Project, Subassembly } from "@owt/formats/wombat";
import { COMPONENTS } from "../blocks/components/schema.ts";
import { MAINTENANCE } from "../blocks/maintenance/schema.ts";
import type { Differences } from "./differences.ts";
import type { Fleet, VesselClass } from "./fleet.ts";
import { costOf, isCable, vesselLine, type Setting } from "./jobs.ts";
import { idleHours, points, portShiftHours } from "./shifts.ts";
import { taskBlocks } from "./tasks.ts";
import { block, comment, figure, Names, type Line } from "./text.ts";

const UNTIL_MENDED = "warning_time = until_mended";
const NOTICE = `${comment(
  "With an operation_reduction of 0, a turbine runs until work starts and then stands until it is done. Here that is a failure that is always detected, with more notice than any wait, and it pays `detected_cost`. To have it stop the turbine at once, remove `detected`, `detected_cost` and `warning_time`.",
)}\nlet until_mended = 5 yr`;

const meanYears = ({ scaleYears, shape }: Failure) => scaleYears * gammaFunction(1 + 1 / shape);

/** Each turbine has one section of array cable. */
const bySection = (setting: Omit<Setting, "sharedBy" | "weight">): Setting => ({
  ...setting,
  sharedBy: 1,
  weight: setting.asset.count / total(setting.project.strings),
});

function sharing({ strings, substations }: Project, { kind, count }: Asset, differences: Differences) {
  const turbines = total(strings);
  if (kind === "turbine") return { sharedBy: 1, weight: count / turbines };
  const groups = kind === "array" ? strings : substations;
  const sharedBy = Math.ceil(turbines / groups.length);
  if (groups.some((size) => size !== sharedBy))
    differences.add(
      "some",
      `The ${kind === "array" ? "strings" : "substations"} have ${Math.min(...groups)} to ${Math.max(...groups)} turbines, and here ${sharedBy}. The farm's number of failures is kept.`,
    );
  return { sharedBy, weight: count / Math.ceil(turbines / sharedBy) };
}

function rateLine(failure: Failure, subject: string, { weight, differences }: Setting): string {
  const { scaleYears, shape } = failure;
  if (shape === 1) return `rate = ${figure(weight)} / ${figure(scaleYears)} yr`;
  if (weight === 1) return `life = weibull(shape = ${figure(shape)}, scale = ${figure(scaleYears)} yr)`;
  const text = "A Weibull life of a cable section, or of one type among several, becomes its long-run rate.";
  differences.add("large", `${text} With a shape above 1 there are more early failures.`, subject);
  return `rate = ${figure(weight)} / ${figure(meanYears(failure))} yr`;
}

/** owt's port never closes, so the work is drawn out by the hours in which WOMBAT's does. */
function workLine({ hours }: Job, [vessel]: VesselClass[], { project }: Setting): string {
  const shift = portShiftHours(project);
  return `repair_time = ${figure(hours)} h${vessel!.isTug && shift < 24 ? ` * 24 h / ${figure(shift)} h` : ""}`;
}

interface Stop {
  job: Job;
  subject: string;
  vessel: VesselClass;
  cost: Line;
  timesInYear: number;
}

/** In WOMBAT a fault costs its operation_reduction until work starts, and all the power from then until it is mended. */
function stopLines({ job, subject, vessel, cost, timesInYear }: Stop, setting: Setting): Line[] {
  const { asset, differences, project } = setting;
  if (job.reduction === 1) return [];
  // A derate lets the turbine run between shifts, and notice of a failure does not.
  if (job.reduction === 0 && !vessel.isTug && !isCable(asset))
    return ["detected = 100 %", cost && `detected_cost = ${cost}`, UNTIL_MENDED];
  if (isCable(asset))
    differences.add(
      "some",
      "A cable fault with an operation_reduction under 1 stops no turbine in WOMBAT. Here the work stops one turbine for an array cable, and all of them for an export cable. Availability is lower.",
      `${subject}: ${points(timesInYear * job.hours)}`,
    );
  else if (!vessel.isTug)
    differences.add(
      "large",
      "A derated turbine runs between the shifts of its repair. In WOMBAT it stands from the first to the last. Availability is higher by these nights, and by any storms.",
      `${subject}: ${points(timesInYear * idleHours(job.hours, vessel, project))}`,
    );
  return [`derate = ${isCable(asset) ? 0 : figure(100 * job.reduction)} %`];
}

function sharedLines({ asset, sharedBy }: Setting): Line[] {
  return sharedBy > 1 ? [`shared_by = ${sharedBy}`, asset.kind === "array" && "in_series = true"] : [];
}

function componentBlock(part: Subassembly, name: string, setting: Setting): Line {
  const { asset, fleet, differences, sharedBy, weight } = setting;
  const names = new Names(COMPONENTS, "failure");
  const modes = part.failures.flatMap((failure) => {
    // "Gearbox major repair" is the mode `major_repair` of `gearbox`.
    const own = failure.description.toLowerCase().replace(`${part.name.toLowerCase()} `, "");
    const mode = names.of(own);
    const subject = `${name}.${mode}`;
    const vessels = fleet.serving(failure, subject, asset.kind === "turbine");
    if (vessels.length === 0) return [];
    for (const vessel of vessels) vessel.servesSharedAssets ||= sharedBy > 1;
    if (failure.reduction < 1)
      differences.add(
        "large",
        "A turbine that runs on with a fault cannot get the same fault again until it is mended. In WOMBAT it can. So there are fewer repairs here, by 8 % for a yearly fault that waits a month: availability is higher and cost lower.",
      );
    if (failure.replacement)
      differences.add(
        "some",
        "A replacement does not cancel its subassembly's open jobs, nor restart its other clocks. There is more work here: about half a round of the subassembly's tasks for each replacement.",
      );
    const cost = costOf(failure, vessels, setting);
    const timesInYear = weight / meanYears(failure);
    return block(`mode ${mode}`, [
      rateLine(failure, subject, setting),
      workLine(failure, vessels, setting),
      vesselLine(vessels),
      cost && `cost = ${cost}`,
      ...stopLines({ job: failure, subject, vessel: vessels[0]!, cost, timesInYear }, setting),
    ]);
  });
  return modes.length > 0 && block(name, [...sharedLines(setting), ...modes]);
}

/** A fault of a string that stops no turbine in WOMBAT is given to one turbine, which is the least that work can stop. */
function stringBlocks(cable: Subassembly, name: string, names: Names, section: Setting): Line[] {
  const { project, asset, differences } = section;
  const [cuts, others] = [true, false].map((isCut) => ({
    ...cable,
    failures: cable.failures.filter(({ reduction }) => (reduction === 1) === isCut),
  }));
  if (cuts!.failures.length === 0) return [componentBlock(cable, name, section)];
  if (asset.count < total(project.strings))
    differences.add("little", "Each type of array cable may fail anywhere along a string, wherever the layout has it.");
  return [
    componentBlock(cuts!, name, { ...section, ...sharing(project, asset, differences) }),
    others!.failures.length > 0 && componentBlock(others!, names.of(`${name} section`), section),
  ];
}

export function writeWork(project: Project, fleet: Fleet, differences: Differences): Line[] {
  const [componentNames, taskNames] = [new Names(COMPONENTS, "part"), new Names(MAINTENANCE, "task")];
  const [components, tasks]: [Line[], Line[]] = [[], []];
  const turbinesFirst = project.assets.toSorted((a, b) => Number(b.kind === "turbine") - Number(a.kind === "turbine"));
  for (const asset of turbinesFirst) {
    const parts = asset.subassemblies.filter((part) => part.failures.length + part.tasks.length > 0);
    if (parts.length === 0) continue;
    const given = { project, fleet, differences, asset };
    const setting = asset.kind === "array" ? bySection(given) : { ...given, ...sharing(project, asset, differences) };
    if (asset.kind === "export" && project.hasChainedSubstations)
      differences.add(
        "some",
        "An export cable stops one substation's turbines. In WOMBAT the last of a chain stops them all, so availability is higher here.",
      );
    const own = parts.flatMap((part) => {
      const name = componentNames.of(part.name, asset.name);
      if (asset.kind === "array") components.push(...stringBlocks(part, name, componentNames, setting));
      else components.push(componentBlock(part, name, setting));
      return part.tasks.map((task) => ({ ...task, name: taskNames.of(task.description, name) }));
    });
    tasks.push(...taskBlocks(own, taskNames, setting));
  }
  const hasNotice = components.some((text) => text && text.includes(UNTIL_MENDED));
  return [
    hasNotice && NOTICE,
    components.some(Boolean) && block("components", components),
    tasks.some(Boolean) && block("maintenance", tasks),
  ];
}
