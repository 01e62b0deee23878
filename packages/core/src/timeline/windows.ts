// When a job can be worked on with one of its vessels, and how long a calm it needs then.
import { DAYS_IN_MONTH, firstDayOf } from "../common/calendar.ts";
import { range, SLACK } from "../common/numbers.ts";
import { assetsOf } from "../reliability/strings.ts";
import { ageingFactor } from "../scenario/ageing.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { FailureMode, Scenario, Task, Vessel } from "../scenario/scenario.ts";
import { approachHours, listedVessels, monthsOfSeason, towHours } from "../scenario/vessels.ts";
import { boundsOf } from "../uncertainty/bounds.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { atLeast, exceeds, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import { longestCalms } from "./weather/calms.ts";
import { weatherPool } from "./weather/pool.ts";

/** A mode or a task that takes a team's time. */
export interface Work {
  id: string;
  /** As a message names it. */
  label: string;
  /** The path of the input that gives `hours`. */
  input: string;
  hours: Uncertain;
  team: number;
  remote: boolean;
  unbroken: boolean;
  season?: [from: number, to: number];
  /** `undefined` stands for the road, or for the control room. */
  choices: (Vessel | undefined)[];
  /** How many such jobs the farm has in a year. */
  jobsPerYear: number;
}

/** Less time than this on a turbine is none. */
export const LEAST_WORK_HOURS = 1e-6;

export function workOf(scenario: Scenario): Work[] {
  const described = (job: FailureMode | Task, timesPerYear: number) => ({
    id: job.id,
    label: `\`${job.id.replace(/^\w+\./, "")}\``,
    team: job.technicians as number,
    unbroken: job.unbroken ?? false,
    choices: job.vessels ? listedVessels(scenario, job) : [undefined],
    jobsPerYear: timesPerYear * assetsOf(scenario.site, job),
  });
  const repairs = scenario.modes.flatMap((mode) => {
    if (!("repairHours" in mode.outage) || (mode.remote && mode.technicians === 0)) return [];
    const { detected, remote } = mode;
    const unattended = detected && detected.warningHours === undefined ? expectation(detected.share) : 0;
    const ageing = ageingFactor(mode.ageing, scenario.site.ageYears, wholeHorizon(scenario));
    const rate = expectation(mode.ratePerYear) * ageing * (1 - unattended);
    return { ...described(mode, rate), input: `${mode.id}.repair_time`, hours: mode.outage.repairHours, remote };
  });
  const tasks = scenario.tasks
    .filter(({ durationHours }) => durationHours !== 0)
    .map((task) => ({
      ...described(task, 1 / expectation(task.everyYears)),
      input: `${task.id}.duration`,
      hours: task.durationHours,
      remote: false,
      season: task.season,
    }));
  return [...repairs, ...tasks];
}

const MONTH_OF_DAY = DAYS_IN_MONTH.flatMap((days, month) => Array<number>(days).fill(month));

/** For each day of the year, whether it lies in a season. */
export function daysOfSeason(season: Work["season"]): boolean[] {
  const months = monthsOfSeason(season);
  return MONTH_OF_DAY.map((month) => months.includes(month));
}

/** The days of the year, from 0, for which a campaign keeps a charter that arrives in this month. */
export const daysOfCampaign = (month: number, hours: number): number[] =>
  range(Math.min(MONTH_OF_DAY.length, Math.ceil(hours / 24 - SLACK))).map(
    (day) => (firstDayOf(month) + day) % MONTH_OF_DAY.length,
  );

/** The days on which the job is in season, and its vessel may work and can be there. */
export function openDays({ season }: Work, vessel: Vessel | undefined): boolean[] {
  const charter = vessel?.charter;
  const hired = charter?.campaign && new Set(charter.campaign.flatMap((month) => daysOfCampaign(month, charter.hours)));
  const mayWork = daysOfSeason(vessel?.season);
  return daysOfSeason(season).map((isDue, day) => isDue && mayWork[day]! && (hired?.has(day) ?? true));
}

/** What must fit in one calm beside the work. Round the clock, a vessel sits out rough weather before it goes home. */
export function travelHours(
  scenario: Scenario,
  { remote }: Pick<Work, "remote">,
  vessel: Vessel | undefined,
): Uncertain {
  const approach = remote ? 0 : approachHours(scenario, vessel);
  return vessel?.roundTheClock ? sum(approach, towHours(scenario, vessel)) : product(2, approach);
}

export interface Window {
  /** The unbroken time that the job needs before it can start. */
  needed: Uncertain;
  /** The longest that the weather and the shift ever give. */
  longest: number;
  /** What they give at least once in half of the years. */
  usual: number;
}

export function windowOf(scenario: Scenario, work: Work, vessel: Vessel | undefined): Window {
  const shift = vessel?.roundTheClock ? undefined : scenario.logistics;
  const calms = longestCalms(weatherPool(scenario), vessel ?? {}, openDays(work, vessel), shift).toSorted(
    (a, b) => a - b,
  );
  const atSea = work.unbroken ? work.hours : LEAST_WORK_HOURS;
  return {
    needed: atLeast(sum(travelHours(scenario, work, vessel), vessel?.tow ? 0 : atSea), vessel?.minWindowHours ?? 0),
    longest: calms.at(-1)!,
    usual: calms[Math.floor(calms.length / 2)]!,
  };
}

/** The chance that a job fits none of these windows, and so stands for ever. */
export function chanceOfNoWindow(windows: Window[]): number {
  if (windows.some(({ needed, longest }) => boundsOf(needed)[1] <= longest + SLACK)) return 0;
  return expectation(product(...windows.map(({ needed, longest }) => exceeds(needed, longest + SLACK))));
}
