// The `components` and `maintenance` blocks.
import { gammaFunction, total } from "@owt/core";
import { MS_PER_DAY } from "@owt/formats";
import type { Asset, Failure, Job, Project, Subassembly, Task } from "@owt/formats/wombat";
import { COMPONENTS } from "../blocks/components/schema.ts";
import { MAINTENANCE } from "../blocks/maintenance/schema.ts";
import type { Differences } from "./differences.ts";
import type { Fleet, VesselClass } from "./fleet.ts";
import { idleHours, points, portShiftHours } from "./shifts.ts";
import { block, comment, figure, Names, usd, type Line } from "./text.ts";

const DAYS_IN = { days: 1, months: 365 / 12, years: 365 };
const UNITS = { days: "d", months: "mo", years: "yr" };
/** Each wait puts off all later visits, so a task that is more frequent than this would lose too many. */
const LEAST_TIMED_DAYS = 90;

const UNTIL_MENDED = "warning_time = until_mended";
const NOTICE = `${comment(
  "With an operation_reduction of 0, a turbine runs until work starts and then stands until it is done. Here that is a failure that is always detected, with more notice than any wait, and it pays `detected_cost`. To have it stop the turbine at once, remove `detected`, `detected_cost` and `warning_time`.",
)}\nlet until_mended = 5 yr`;

const TIMED = comment(
  "The hours of scheduled tasks. In WOMBAT a turbine stands from a task's first shift to its last, which here only a repair does. So the work is a part with a fixed `life`. The task itself keeps its cost and a token visit, by which owt can warn if the crews fall behind.",
);
const TOKEN_VISIT = ["duration = 1 min // a token: the hours of work are in `components`", "stops = false"];

interface Setting {
  project: Project;
  fleet: Fleet;
  differences: Differences;
  asset: Asset;
  /** The turbines to one asset of the scenario. */
  sharedBy: number;
  /** How many of WOMBAT's assets one of the scenario stands for, such as the sections of a string. */
  weight: number;
}

const isCable = ({ kind }: Asset) => kind === "array" || kind === "export";
const daysOf = ({ frequency, basis }: Task) => frequency * DAYS_IN[basis];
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

/** What a share of materials is a share of. For a cable, WOMBAT takes the system at its landward end. */
function valueOf({ project, asset, differences }: Setting): number {
  const kind = asset.kind === "array" ? "turbine" : "substation";
  const system = isCable(asset) ? project.assets.find((other) => other.kind === kind) : asset;
  if (asset.kind === "array")
    differences.add("some", "An array cable's materials are a share of a turbine's value, even next to a substation.");
  return system ? system.capacityKw * system.capexPerKw : 0;
}

function costOf({ materials, hours }: Job, [vessel]: VesselClass[], setting: Setting): Line {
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

function vesselLine(vessels: VesselClass[]): string {
  const names = vessels.map(({ name }) => name).join(", ");
  return `vessel = ${vessels.length > 1 ? `[${names}]` : names}`;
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

function intervalOf(task: Task): string {
  const years = daysOf(task) / DAYS_IN.years;
  return Number.isInteger(years) ? `${years} yr` : `${figure(task.frequency)} ${UNITS[task.basis]}`;
}

/** Whether a task loses power that a `maintenance` entry would not, and a part with a fixed life can keep its time. */
function isTimed(task: Task, { project, fleet, asset, weight }: Setting): boolean {
  const vessels = fleet.ableTo(task, false);
  const isDated = task.keepsToCalendar || (task.startDate ?? project.maintenanceStart) !== undefined;
  if (vessels.length === 0 || isCable(asset) || weight !== 1 || isDated) return false;
  const isAtHand = vessels.some(({ strategy }) => strategy.kind === "scheduled" && !strategy.visit);
  const losesPower = task.reduction > 0 || idleHours(task.hours, vessels[0]!, project) > 0;
  return isAtHand && losesPower && daysOf(task) >= LEAST_TIMED_DAYS;
}

type NamedTask = Task & { name: string };

/** Tasks that fall due together are one job, as WOMBAT does them in turn and two teams here would share the stop. */
function rounds(tasks: NamedTask[]): NamedTask[][] {
  const found = new Map<string, NamedTask[]>();
  for (const task of tasks) {
    const key = JSON.stringify([daysOf(task), task.equipment, task.reduction]);
    found.set(key, [...(found.get(key) ?? []), task]);
  }
  return [...found.values()];
}

function timedBlock(round: NamedTask[], names: Names, setting: Setting): string {
  const { asset, fleet, differences } = setting;
  const job = { ...round[0]!, hours: total(round.map(({ hours }) => hours)) };
  const name = names.of(round.length > 1 ? `${asset.kind} task work` : `${job.name} work`, asset.name);
  const vessels = fleet.serving(job, name, false);
  differences.add(
    "large",
    "The hours of a long task are written as a component, so that the turbine stands through its nights. So `failures` counts one more for each visit, and `downtime` counts its stop. Its next interval starts when it is done. It also queues with the repairs, and not after them, so busy crews see fewer small faults than in WOMBAT: 8 % fewer in the Dinwoodie base case, and a quarter fewer with its rates doubled.",
    name,
  );
  const timesInYear = DAYS_IN.years / daysOf(job);
  return block(name, [
    round.length > 1 && comment(`In turn: ${round.map((task) => task.name).join(", ")}.`),
    ...sharedLines(setting),
    `life = maintenance.${job.name}.every`,
    `repair_time = ${round.map(({ hours }) => `${figure(hours)} h`).join(" + ")}`,
    vesselLine(vessels),
    ...stopLines({ job, subject: name, vessel: vessels[0]!, cost: false, timesInYear }, setting),
  ]);
}

function dueLines(task: Task, subject: string, { project, differences, weight }: Setting): Line[] {
  const [days, every] = [daysOf(task), intervalOf(task)];
  if (weight !== 1) {
    differences.add(
      "some",
      "A task of only some assets is spread over all, at an interval that keeps their number.",
      subject,
    );
    return [`every = ${every} / ${figure(weight)}`];
  }
  const date = task.startDate ?? project.maintenanceStart;
  if (date !== undefined && project.firstYear === undefined)
    differences.add("some", "With no start_year, a task's start date is left out.", subject);
  // With no date, WOMBAT waits one interval before the first.
  if (date === undefined || project.firstYear === undefined) return [`every = ${every}`, `first_due = ${every}`];
  const ahead = (date - Date.UTC(project.firstYear, 0, 1)) / MS_PER_DAY;
  return [`every = ${every}`, `first_due = ${figure(Math.round(ahead > 0 ? ahead : days + (ahead % days)))} d`];
}

/** The work of a task that is done from `maintenance`. */
function visitLines(task: NamedTask, vessel: VesselClass, { asset, differences, project, weight }: Setting): Line[] {
  if (task.reduction > 0)
    differences.add(
      "large",
      "A task loses no power while it waits: its operation_reduction is left out. Availability is higher.",
      task.name,
    );
  const stops = !isCable(asset) || task.reduction === 1;
  const idle = (idleHours(task.hours, vessel, project) * weight * DAYS_IN.years) / daysOf(task);
  if (stops && idle > 0)
    differences.add(
      "large",
      "A turbine runs between the shifts of a task. In WOMBAT it stands from the first to the last. Availability is higher by these nights, and by any storms.",
      `${task.name}: ${points(idle)}`,
    );
  else if (stops)
    differences.add(
      "little",
      "If a task is broken off, its turbine runs until the team is back. In WOMBAT it stands, so availability is higher here.",
      task.name,
    );
  return [`duration = ${figure(task.hours)} h`, !stops && "stops = false"];
}

function taskBlock(task: NamedTask, setting: Setting): Line {
  const { fleet, differences, sharedBy } = setting;
  const vessels = fleet.serving(task, task.name, false);
  if (vessels.length === 0) return undefined;
  if (!task.keepsToCalendar)
    differences.add(
      "little",
      "Tasks keep to the calendar, while WOMBAT's clock stops with the turbine. Their parts cost a few per cent more here.",
    );
  const cost = costOf(task, vessels, setting);
  return block(task.name, [
    ...dueLines(task, task.name, setting),
    ...(isTimed(task, setting) ? TOKEN_VISIT : visitLines(task, vessels[0]!, setting)),
    vesselLine(vessels),
    cost && `cost = ${cost}`,
    sharedBy > 1 && `shared_by = ${sharedBy}`,
  ]);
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
  const [components, timed, tasks]: [Line[], string[], Line[]] = [[], [], []];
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
    tasks.push(...own.map((task) => taskBlock(task, setting)));
    for (const round of rounds(own.filter((task) => isTimed(task, setting))))
      timed.push(timedBlock(round, componentNames, setting));
  }
  if (timed.length > 0) components.push(`\n${TIMED}`, ...timed);
  const hasNotice = components.some((text) => text && text.includes(UNTIL_MENDED));
  return [
    hasNotice && NOTICE,
    components.some(Boolean) && block("components", components),
    tasks.some(Boolean) && block("maintenance", tasks),
  ];
}
