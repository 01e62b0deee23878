// A trial starts with nothing broken, on order or on hire. A real year starts with what the last one left.
import { firstDayOf, HOURS_PER_YEAR, seasonalYears } from "../common/calendar.ts";
import { rounded, total } from "../common/numbers.ts";
import { hint, warning, type Note } from "../common/problems.ts";
import { isCovered } from "../costs/contract.ts";
import { rateDuring, type Failure } from "../reliability/failures.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { FailureMode, Scenario, Task, Vessel } from "../scenario/scenario.ts";
import { coversLifetime } from "../scenario/tasks.ts";
import { firstChoice, monthsOfSeason } from "../scenario/vessels.ts";
import { expectation } from "../uncertainty/expectation.ts";
import type { Uncertain } from "../uncertainty/uncertain.ts";

/** What the trials found of one kind of failure. */
export interface Found {
  failure: Failure;
  /** The mean hours for which one stopped a turbine. */
  stopHours: number;
  /** The mean number that are not mended when the horizon ends. */
  open: number;
}

/** One way in which a fresh start flatters the results. */
interface Flattery {
  /** How much is missed, in hours of a year like any other. */
  missedHours: number;
  /** The share of a period that may be missed without a warning. */
  tolerance: number;
  /** A warm-up of this length makes it good. */
  lastsHours: number;
  cause: string;
  effect: string;
}

/** The share of a charter's cost that may be missed without a warning. */
const CHARTER_TOLERANCE = 0.03;
/** The same for downtime. A queue also holds up the failures that join it, so up to twice this is really missed. */
const QUEUE_TOLERANCE = 0.02;
/** The same for one mode by itself, whose wait is taken at twice its mean. */
const MODE_TOLERANCE = 0.1;
/** The longest warm-up that can be asked for. */
const MOST_YEARS = 100;

export function freshStartNotes(scenario: Scenario, found: Found[]): Note[] {
  const { site, simulation, contract } = scenario;
  const horizonHours = simulation.horizonYears * HOURS_PER_YEAR;
  const isLeft = ({ lastsHours }: Flattery) => lastsHours > simulation.warmUpYears * HOURS_PER_YEAR;
  const worst = (all: Flattery[], hours: number) =>
    all.filter(isLeft).find(({ missedHours, tolerance }) => missedHours > tolerance * hours);
  const waits = found.map((one) => longWait(scenario, one)).sort((a, b) => b.missedHours - a.missedHours);
  const queue = leftQueue(scenario, found);
  // A new farm does start with nothing broken, and its life does end with the horizon.
  const isWholeLife = site.ageYears === 0 && coversLifetime(scenario);
  const all = isWholeLife ? waits : [...waits, ...queue, ...lateCharters(scenario)];
  const warmUp = (some: Flattery[]) =>
    `\`simulation.warm_up = ${Math.min(MOST_YEARS, Math.ceil(Math.max(...some.map(({ lastsHours }) => lastsHours)) / HOURS_PER_YEAR))} yr\``;

  const flattery = worst(all, horizonHours);
  if (flattery)
    return [
      warning({
        code: "short-horizon",
        input: "logistics",
        message: `${flattery.cause}, and a trial lasts only ${rounded(horizonHours / 24, 4)} d from ${startOf(scenario)}, so ${flattery.effect} too low.`,
        remedy: `Set ${warmUp([flattery])} to run that time first, or lengthen \`simulation.horizon\`.`,
      }),
    ];

  const covered = leftQueue(
    scenario,
    found.filter(({ failure }) => isCovered(scenario, failure.mode)),
  );
  const ofDamages = contract?.guarantee === undefined ? undefined : worst(covered, HOURS_PER_YEAR);
  if (!ofDamages) return [];
  const note = site.ageYears > 0 ? warning : hint;
  return [
    note({
      code: "short-horizon",
      input: "contract.guarantee",
      message: `${ofDamages.cause}, but year 1 has ${startOf(scenario)}, so it meets the guarantee more easily and its damages come out too low for a farm that is running already.`,
      remedy: `Unless the farm is new, set ${warmUp([ofDamages])}.`,
    }),
  ];
}

const startOf = ({ simulation: { warmUpYears } }: Scenario): string =>
  warmUpYears > 0 ? `a fresh start and a warm-up of ${warmUpYears} yr` : "a fresh start";

/** The stop that the trials found counts double, since waits for weather have a long tail. */
function longWait(scenario: Scenario, { failure, stopHours }: Found): Flattery {
  const { mode } = failure;
  const { outage } = mode;
  const [delay, work] = "downtimeHours" in outage ? [0, outage.downtimeHours] : [outage.delayHours, outage.repairHours];
  const before = [delay, mode.spares?.leadHours ?? 0, mobilisationOf(firstChoice(scenario, mode))].map(expectation);
  const isJob = !failure.detected || mode.detected!.warningHours !== undefined;
  const least = isJob ? Math.max(...before) + expectation(work) : expectation(failure.lengthHours);
  const lastsHours = Math.max(2 * stopHours, least);
  return {
    missedHours: lastsHours * Math.max(1, crowding(scenario, mode, lastsHours)),
    tolerance: MODE_TOLERANCE,
    lastsHours,
    cause: `A failure can take ${rounded(lastsHours / 24)} d to mend`,
    effect: "downtime and charters come out",
  };
}

const mobilisationOf = (vessel?: Vessel): Uncertain =>
  vessel?.charter && !vessel.charter.campaign ? vessel.charter.mobilisationHours : 0;

/** How many times its usual rate a seasonal mode has in the last hours, whose stops the horizon cuts short. */
function crowding({ simulation }: Scenario, { seasonal }: FailureMode, lastHours: number): number {
  const horizonHours = simulation.horizonYears * HOURS_PER_YEAR;
  if (!seasonal || lastHours === 0 || lastHours >= horizonHours) return 1;
  const all = seasonalYears(seasonal, horizonHours);
  const late = all - seasonalYears(seasonal, horizonHours - lastHours);
  return late > 0 ? late / all / (lastHours / horizonHours) : 1;
}

/**
 * The repairs that are open when the horizon ends would have been open at its start. By Little's law, each has about
 * as long to wait as it took for that many failures to come. Hours are weighed by the power that they lose.
 */
function leftQueue(scenario: Scenario, found: Found[]): Flattery[] {
  const { site, simulation } = scenario;
  const horizonHours = simulation.horizonYears * HOURS_PER_YEAR;
  const kinds = found.flatMap(({ failure, stopHours, open }) => {
    const { mode } = failure;
    const failures =
      expectation(rateDuring(scenario, failure, wholeHorizon(scenario))) * site.turbines * simulation.horizonYears;
    if (failures === 0) return [];
    // A few rare failures that happen to be open must not raise a warning, so two standard errors are taken off.
    const surely = Math.max(0, open - 2 * Math.sqrt(open / simulation.trials));
    const atUsualRate = (horizonHours * surely) / failures;
    const waitHours = atUsualRate / Math.max(1, crowding(scenario, mode, atUsualRate));
    const stands = mode.derate === undefined && !(failure.detected && mode.detected!.warningHours !== undefined);
    const lostShare = failure.detected ? Number(stands) : (mode.derate ?? 1);
    const turbines = mode.sharedBy ?? 1;
    const lostHours = turbines * failures * (stopHours + (stands ? 0 : lostShare * waitHours));
    return { open, waitHours, lostHours, leftHours: turbines * lostShare * surely * waitHours };
  });
  const [left, lost] = [total(kinds.map(({ leftHours }) => leftHours)), total(kinds.map(({ lostHours }) => lostHours))];
  if (left === 0 || lost === 0) return [];
  const open = total(kinds.map((kind) => kind.open));
  return [
    {
      missedHours: (horizonHours * left) / lost,
      tolerance: QUEUE_TOLERANCE,
      lastsHours: total(kinds.map(({ leftHours, waitHours }) => leftHours * waitHours)) / left,
      cause: `On average ${rounded(open, 2)} repairs are still open when the horizon ends`,
      effect: "downtime comes out",
    },
  ];
}

/** A charter that runs on past the horizon is paid only until then, and none runs on into its start. */
function lateCharters(scenario: Scenario): Flattery[] {
  return scenario.logistics!.vessels.flatMap((vessel) => {
    const { name, charter, count, dayRate } = vessel;
    if (!charter || count === 0 || dayRate === 0) return [];
    const mobilisation = expectation(mobilisationOf(vessel));
    const isFirst = (job: FailureMode | Task) => firstChoice(scenario, job) === vessel;
    const starts = charter.campaign ?? scenario.tasks.filter(isFirst).map(({ season }) => monthsOfSeason(season)[0]!);
    const overruns = starts.map((month) => 24 * firstDayOf(month) + mobilisation + charter.hours - HOURS_PER_YEAR);
    const onDates = (HOURS_PER_YEAR * Math.max(0, ...overruns)) / (charter.hours * Math.max(1, starts.length));
    // One that is ordered at any moment is half over, on average, when a year ends.
    const onCall = !charter.campaign && scenario.modes.some(isFirst) ? mobilisation + charter.hours / 2 : 0;
    return {
      missedHours: Math.max(onDates, onCall),
      tolerance: CHARTER_TOLERANCE,
      lastsHours: mobilisation + charter.hours,
      cause: `A charter of \`${name}\` takes ${rounded((mobilisation + charter.hours) / 24)} d to come and go`,
      effect: "one can outlast the horizon and its cost comes out",
    };
  });
}
