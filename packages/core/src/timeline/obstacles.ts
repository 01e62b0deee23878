// Why a job can never be done with one of its vessels.
import { rounded, SLACK } from "../common/numbers.ts";
import type { Problem } from "../common/problems.ts";
import type { Scenario, Vessel } from "../scenario/scenario.ts";
import { roomOf } from "../scenario/vessels.ts";
import { boundsOf, LIKELY_SCORE } from "../uncertainty/bounds.ts";
import { isFixed } from "../uncertainty/uncertain.ts";
import {
  chanceOfNoWindow,
  LEAST_WORK_HOURS,
  openDays,
  travelHours,
  windowOf,
  type Window,
  type Work,
} from "./windows.ts";

export type Obstacle = Omit<Problem, "code">;

/** Where this share of a job's draws fits no window, the results would be those of the jobs that stand for ever. */
const MOST_STUCK = 0.1;

/** `vessel` is undefined for a team that goes by road, or stays in the control room. */
export const obstacleTo = (scenario: Scenario, work: Work, vessel: Vessel | undefined): Obstacle | undefined =>
  teamObstacle(scenario, work, vessel) ??
  (vessel && fleetObstacle(work, vessel)) ??
  shiftObstacle(scenario, work, vessel) ??
  (vessel && calendarObstacle(work, vessel)) ??
  windowObstacle(scenario, work, vessel);

function teamObstacle({ logistics }: Scenario, { id, label, team }: Work, vessel?: Vessel): Obstacle | undefined {
  const tooFew = (what: string, more: string) => ({
    input: `${id}.technicians`,
    message: `${label} needs a team of ${team}, but ${what}.`,
    remedy: `Add ${more}, or make the team smaller.`,
  });
  const pool = logistics!.technicians ?? Infinity;
  if (vessel?.crew === undefined && team > pool)
    return tooFew(`\`logistics\` has ${pool} technicians in all`, "technicians");
  if (!vessel) return undefined;
  const { name } = vessel;
  const { crew, seats } = roomOf(vessel);
  if (team > crew)
    return tooFew(`\`${name}\` has a \`crew\` of ${crew}, and takes nobody from the pool`, "to its crew");
  return team > seats ? tooFew(`\`${name}\` has ${seats} seats`, "seats") : undefined;
}

function fleetObstacle({ label }: Work, { name, count, tow }: Vessel): Obstacle | undefined {
  if (count === 0)
    return {
      input: `logistics.${name}.count`,
      message: `${label} needs \`${name}\`, and there is none.`,
      remedy: "Give it a `count` of 1 or more, or give the job another vessel.",
    };
  if (tow?.berths !== 0) return undefined;
  return {
    input: `logistics.${name}.berths`,
    message: `${label} is mended at the base, but \`${name}\` has no berths to tow it to.`,
    remedy: "Set `berths` to 1 or more, or give the job another vessel.",
  };
}

function shiftObstacle(scenario: Scenario, work: Work, vessel?: Vessel): Obstacle | undefined {
  if (work.remote || vessel?.roundTheClock) return undefined;
  const { shiftHours } = scenario.logistics!;
  const travel = travelHours(scenario, work, vessel);
  const longest = boundsOf(travel, LIKELY_SCORE)[1];
  if (longest > shiftHours - LEAST_WORK_HOURS) {
    const trip = vessel?.endurance ? "transfer on and off" : "trip out and back";
    const faster = vessel ? "raise the speed, or set `round_the_clock = true` or an `endurance`" : "raise the speed";
    return {
      input: vessel ? `logistics.${vessel.name}` : "site.distance_to_base",
      message: `The ${trip} ${vessel ? `in \`${vessel.name}\` ` : ""}${isFixed(travel) ? "takes" : "can take"} ${rounded(longest)} h, which leaves no time to work in a shift of ${rounded(shiftHours)} h.`,
      remedy: `Lengthen \`shift_length\` or ${vessel?.endurance ? "shorten `transfer_time`" : faster}.`,
    };
  }
  if (!vessel) return undefined;
  const { name, charter, minWindowHours } = vessel;
  if (minWindowHours > shiftHours + SLACK)
    return {
      input: `logistics.${name}.min_window`,
      message: `\`${name}\` waits for a calm of ${rounded(minWindowHours)} h within a shift of ${rounded(shiftHours)} h, so it never sails.`,
      remedy: "Set `min_window` to the shift's length or less, or set `round_the_clock = true`.",
    };
  if (!charter || charter.hours >= 24) return undefined;
  return {
    input: `logistics.${name}.charter`,
    message: `A charter of ${rounded(charter.hours)} h can end before a shift starts.`,
    remedy: "Make it a day or more, or set `round_the_clock = true`.",
  };
}

function calendarObstacle(work: Work, vessel: Vessel): Obstacle | undefined {
  if (openDays(work, vessel).includes(true)) return undefined;
  const limit = vessel.charter?.campaign ? "campaign" : "season";
  return {
    input: `${work.id}.season`,
    message: `The \`season\` of ${work.label} never meets the \`${limit}\` of \`${vessel.name}\`, so it is never worked on.`,
    remedy: "Let the two share some months, or give the job another vessel.",
  };
}

function windowObstacle(scenario: Scenario, work: Work, vessel?: Vessel): Obstacle | undefined {
  const window = windowOf(scenario, work, vessel);
  const chance = chanceOfNoWindow([window]);
  return chance < MOST_STUCK ? undefined : tooShortWindow(scenario, work, vessel, window, chance);
}

/** Says what needs a longer window than there is, for all of a job's draws or for this share of them. */
export function tooShortWindow(
  scenario: Scenario,
  work: Work,
  vessel: Vessel | undefined,
  { needed, longest }: Window,
  chance: number,
): Obstacle {
  const [name, path] = [`\`${vessel?.name}\``, `logistics.${vessel?.name}`];
  const isShift = !vessel?.roundTheClock && longest >= scenario.logistics!.shiftHours - SLACK;
  const where = `${vessel?.roundTheClock ? "" : " in a shift"}${openDays(work, vessel).includes(false) ? " when it may work" : ""}`;
  const limit = isShift
    ? `a shift lasts ${rounded(longest)} h`
    : `the longest calm for ${name}${where} lasts ${rounded(longest, 4)} h`;
  const needs = isFixed(needed)
    ? `needs ${rounded(needed, 4)} h on end`
    : `needs over ${rounded(longest, 4)} h on end in ${rounded(100 * chance, 2)} % of its draws`;
  const limits = "`max_wave` and `max_wind`, and the units of the weather";
  if (vessel && longest > 0 && vessel.minWindowHours > longest + SLACK)
    return {
      input: `${path}.min_window`,
      message: `${name} waits for a calm of ${rounded(vessel.minWindowHours)} h, but ${limit}, so it never sails.`,
      remedy: `Shorten \`min_window\`, or check ${limits}.`,
    };
  if (vessel?.tow && longest > 0)
    return {
      input: `${path}.tow_speed`,
      message: `To sail out, unhook and tow in, ${name} ${needs}, but ${limit}, so the turbine would stand for ever.`,
      remedy: `Check \`tow_speed\`, \`hookup_time\`, ${limits}.`,
    };
  if (!work.unbroken || longest === 0)
    return {
      input: path,
      message: `The weather is never within the limits of ${name} for long enough to work${where.replace(" in a shift", "")}.`,
      remedy: `Check ${limits}.`,
    };
  const shorter = isFixed(work.hours) ? "Give only the part that cannot be paused" : "Cap its hours with `min(…)`";
  return {
    input: work.input,
    message: `${work.label} is \`unbroken\`, and with its travel it ${needs}, but ${limit}, so such a job is never done.`,
    remedy: `${shorter}, remove \`unbroken\`, or give it a vessel ${isShift ? "that works `round_the_clock`" : "with higher limits"}.`,
  };
}
