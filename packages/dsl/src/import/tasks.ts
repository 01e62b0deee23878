// The entries of the `maintenance` block.
import { groupBy, MS_PER_DAY } from "@owt/core";
import type { Asset, Task } from "@owt/formats/wombat";
import type { VesselClass } from "./fleet.ts";
import { costOf, isCable, vesselLine, type Setting } from "./jobs.ts";
import { closedPeriods, idleHours, points } from "./shifts.ts";
import { block, comment, figure, type Line, type Names } from "./text.ts";

const DAYS_IN = { days: 1, months: 365 / 12, years: 365 };
const UNITS = { days: "d", months: "mo", years: "yr" };

const daysOf = ({ frequency, basis }: Task) => frequency * DAYS_IN[basis];

function intervalOf(task: Task): string {
  const years = daysOf(task) / DAYS_IN.years;
  return Number.isInteger(years) ? `${years} yr` : `${figure(task.frequency)} ${UNITS[task.basis]}`;
}

/** WOMBAT's turbine stands until a task is done. With a vessel that may leave before then, it would stand far longer here. */
function staysStopped(task: Task, { project, fleet, asset }: Setting): boolean {
  const isAtHand = (vessel: VesselClass) =>
    vessel.strategy.kind === "scheduled" && !vessel.strategy.visit && closedPeriods(vessel, project).length === 0;
  return stopsTurbines(task, asset) && fleet.ableTo(task, false).some(isAtHand);
}

const stopsTurbines = (task: Task, asset: Asset): boolean => !isCable(asset) || task.reduction === 1;

type NamedTask = Task & { name: string };

/** Tasks that fall due together are one job, as WOMBAT does them in turn and two teams here would share the stop. */
function rounds(tasks: NamedTask[], setting: Setting): NamedTask[][] {
  const keyOf = (task: NamedTask) =>
    staysStopped(task, setting) ? JSON.stringify([daysOf(task), task.startDate, task.equipment]) : task.name;
  return [...groupBy(tasks, keyOf).values()];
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

function stopLine(task: NamedTask, vessel: VesselClass, setting: Setting): Line {
  const { asset, differences, project, weight } = setting;
  if (staysStopped(task, setting)) return "stays_stopped = true";
  if (!stopsTurbines(task, asset)) return "stops = false";
  const idle = (idleHours(task.hours, vessel, project) * weight * DAYS_IN.years) / daysOf(task);
  if (idle > 0)
    differences.add(
      "large",
      "A turbine runs between the shifts of a task whose vessel is not there all year. In WOMBAT it stands from the first to the last. Availability is higher by these nights, and by any storms.",
      `${task.name}: ${points(idle)}`,
    );
  else
    differences.add(
      "little",
      "If a task whose vessel is not there all year is broken off, its turbine runs until the team is back. In WOMBAT it stands, so availability is higher here.",
      task.name,
    );
  return undefined;
}

function taskBlock(round: NamedTask[], names: Names, setting: Setting): Line {
  const { asset, fleet, differences, sharedBy } = setting;
  const first = round[0]!;
  const name = round.length > 1 ? names.of(`${asset.kind} tasks`, asset.name) : first.name;
  const vessels = fleet.serving(first, name, false);
  if (vessels.length === 0) return undefined;
  for (const task of round) {
    if (!task.keepsToCalendar)
      differences.add(
        "little",
        "Tasks keep to the calendar, while WOMBAT's clock stops with the turbine. Their parts cost a few per cent more here.",
      );
    if (task.reduction > 0)
      differences.add(
        "large",
        "A task loses no power while it waits: its operation_reduction is left out. Availability is higher.",
        task.name,
      );
  }
  const costs = round.map((task) => costOf(task, vessels, setting)).filter(Boolean);
  return block(name, [
    round.length > 1 && comment(`In turn: ${round.map((task) => task.name).join(", ")}.`),
    ...dueLines(first, name, setting),
    `duration = ${round.map(({ hours }) => `${figure(hours)} h`).join(" + ")}`,
    stopLine(first, vessels[0]!, setting),
    vesselLine(vessels),
    costs.length > 0 && `cost = ${costs.join(" + ")}`,
    sharedBy > 1 && `shared_by = ${sharedBy}`,
  ]);
}

export const taskBlocks = (tasks: NamedTask[], names: Names, setting: Setting): Line[] =>
  rounds(tasks, setting).map((round) => taskBlock(round, names, setting));
