// The order in which the kernel takes things where its rules tie. It follows what they are, so that no name matters.
import { range } from "../common/numbers.ts";
import type { Logistics } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import type { Uncertain } from "../uncertainty/uncertain.ts";
import type { KernelOrder, PlannedJob, TimelinePlan } from "./planned.ts";

type Traits = (Uncertain | boolean)[];

/** The numbers of some things, sorted by their first trait, then by their second, and so on. */
function sortedBy(traits: Traits[]): number[] {
  const keys = traits.map((all) => all.map((trait) => (typeof trait === "boolean" ? +trait : expectation(trait))));
  const compare = (a: number[], b: number[]) => {
    const at = a.findIndex((value, i) => value !== b[i]);
    if (a.length !== b.length || at < 0) return a.length - b.length;
    return a[at]! < b[at]! ? -1 : 1;
  };
  return range(keys.length).sort((a, b) => compare(keys[a]!, keys[b]!));
}

export function kernelOrder(
  { vessels: given }: Logistics,
  { vessels, modes, tasks, lives }: Pick<TimelinePlan, "vessels" | "modes" | "tasks" | "lives">,
): KernelOrder {
  const vesselTraits = vessels.map((planned, i): Traits => {
    const { maxWaveM = 0, maxWindMs = 0, dayRate = 0, charter, tow } = given[i] ?? {};
    const prices = [dayRate, charter?.mobilisationCost ?? 0, tow?.berthRate ?? 0];
    return [...Object.values({ ...planned, spells: 0 }), maxWaveM, maxWindMs, ...prices];
  });
  const jobTraits = (job: PlannedJob): Traits => [
    ...[job.team, job.covers, job.stops, job.isUnbroken, job.isCovered],
    ...job.vessels.flatMap((vessel) => vesselTraits[vessel]!),
  ];
  const taskTraits = tasks.map((task): Traits => {
    const { firstHours, everyHours, isStaggered } = task.due;
    return [
      task.workHours,
      everyHours,
      firstHours,
      isStaggered,
      task.season,
      task.money,
      ...jobTraits(task),
      task.staysStopped,
    ];
  });
  const modeTraits = modes.map((mode, i): Traits => {
    const { workHours, delayHours, money, noticeHours = 0, fullMoney = 0 } = mode.amounts;
    const life = lives.find((one) => one.mode === i || one.detected === i);
    return [
      ...[workHours, delayHours, money, noticeHours, fullMoney, mode.expected, mode.derate, mode.inSeries],
      ...[mode.stock, mode.leadHours, mode.asset !== undefined, ...jobTraits(mode)],
      ...(life ? [life.scale, life.table[0]!, life.table.at(-1)!] : []),
      ...(life?.task === undefined ? [] : taskTraits[life.task]!),
    ];
  });
  const withRenewed = (traits: Traits, task: number): Traits => [
    ...traits,
    ...lives.filter((life) => life.task === task).flatMap((life) => modeTraits[life.mode]!),
  ];
  return {
    vessels: sortedBy(vesselTraits),
    jobs: [...sortedBy(modeTraits), ...sortedBy(taskTraits.map(withRenewed)).map((task) => modes.length + task)],
  };
}
