// One stop of one trial, with all that bears on it: the jobs that compete with it, the boats and the weather.
import { HOURS_PER_YEAR } from "../../common/calendar.ts";
import { distinct, groupBy, range, total } from "../../common/numbers.ts";
import { failuresOf } from "../../reliability/failures.ts";
import type { FailureMode, Logistics, Scenario, Task, Vessel } from "../../scenario/scenario.ts";
import { listedVessels } from "../../scenario/vessels.ts";
import { timelineEvents, type TimelineEvent } from "../events.ts";
import { timelinePlan } from "../plan.ts";
import { weatherYears } from "../sampler.ts";
import { weatherPool } from "../weather/pool.ts";
import { movesOf, type BoatState } from "./boats.ts";
import { rivalsOf, tellingStop } from "./choice.ts";
import {
  hoursIn,
  jobsIn,
  overlap,
  stopsOf,
  within,
  type Cause,
  type LoggedJob,
  type Span,
  type Stretch,
} from "./spans.ts";

export interface TrialPicture {
  /** From 1, as `owt events` counts. */
  trial: number;
  stop: LoggedJob;
  /** How many stops of its mode are finished, and how many of those are longer. */
  peers: number;
  longer: number;
  /** The hours that were looked through, where they are not the whole trial. */
  searchedHours?: number;
  window: Span;
  /** The stop's own, then its rivals, and then the longest other failures of that time. */
  jobs: JobRow[];
  /** How many compete with it, whether they are shown or not. */
  rivals: number;
  /** Those that these jobs can use. */
  vessels: Vessel[];
  boats: BoatRow[];
  /** How many of their boats there is no room for. */
  otherBoats: number;
  /** For each hour, from the whole hour in which the window starts. */
  wavesM?: number[];
  windMs?: number[];
}

/** A mode or a task on one turbine or shared asset. */
export interface JobRow {
  job: string;
  unit: number;
  isShared: boolean;
  stretches: (Stretch<Cause> & { stands: boolean })[];
}

export interface BoatRow {
  vessel: string;
  /** From 1. Absent where the vessel has only one. */
  boat?: number;
  stretches: Stretch<BoatState>[];
}

/** The log is read only so far, and as far again for each year of warm-up, which keeps a large farm or a long life quick. */
const MOST_EVENTS = 120_000;
/** A small farm may have no stop in its first trial. */
const MOST_TRIALS = 5;
const MOST_JOBS = 8;
const MOST_BOATS = 8;
/** Of the jobs, and again of the boats. It keeps the page small where a stop lasts years. */
const MOST_STRETCHES = 1500;
/** What is shown before and after the stop, as a share of its length and at least. */
const MARGIN = { share: 0.12, hours: 6 };

/** Undefined where none of the first trials has a repair that a team finishes. */
export function trialPicture(scenario: Scenario, logistics: Logistics): TrialPicture | undefined {
  const stopping = scenario.modes.filter(({ derate, outage }) => derate === undefined && "repairHours" in outage);
  const ids = new Set(stopping.map(({ id }) => id));
  if (ids.size === 0) return undefined;
  const most = MOST_EVENTS * (1 + scenario.simulation.warmUpYears);
  for (const trial of range(Math.min(MOST_TRIALS, scenario.simulation.trials))) {
    const events = timelineEvents(scenario, logistics, trial, most);
    const jobs = jobsIn(events);
    const choice = tellingStop(jobs.filter(({ job, isFailure }) => isFailure && ids.has(job)));
    const isWhole = events.length < most;
    if (!choice && isWhole) continue;
    if (!choice) break;

    const { stop } = choice;
    const searchedHours = isWhole ? undefined : events.at(-1)!.hour;
    const margin = Math.max(MARGIN.hours, MARGIN.share * hoursIn(stop));
    const end = searchedHours ?? scenario.simulation.horizonYears * HOURS_PER_YEAR;
    const window = { from: Math.max(0, stop.from - margin), to: Math.min(end, stop.to + margin) };
    return {
      ...choice,
      ...{ trial: trial + 1, searchedHours, window },
      ...rowsRound(stop, scenario, events, jobs, window),
      ...weatherDuring(scenario, trial, window),
    };
  }
  return undefined;
}

function rowsRound(stop: LoggedJob, scenario: Scenario, events: TimelineEvent[], jobs: LoggedJob[], window: Span) {
  const work = new Map<string, FailureMode | Task>([
    ...failuresOf(scenario).map(({ id, mode }) => [id, mode] as const),
    ...scenario.tasks.map((task) => [task.id, task] as const),
  ]);
  const near = jobs.filter((job) => overlap(job, window) > 0);
  const rivals = oneForEachRow([stop, ...rivalsOf(stop, near, (job) => work.get(job)!)]);
  const longest = near.filter(({ isFailure }) => isFailure).sort((a, b) => overlap(b, stop) - overlap(a, stop));
  const chosen = oneForEachRow([...rivals, ...longest]).slice(0, MOST_JOBS);
  const rows = chosen.map(({ job, unit }): JobRow => {
    const { sharedBy } = work.get(job)!;
    // A fault anywhere in a string stops its last turbine.
    const stops = within(stopsOf(events, Math.min(unit * (sharedBy ?? 1), scenario.site.turbines)), window);
    const stretches = near.flatMap((other) => (other.job === job && other.unit === unit ? other.stretches : []));
    return { job, unit, isShared: sharedBy !== undefined, stretches: splitBy(within(stretches, window), stops) };
  });
  const used = distinct(chosen.flatMap(({ job }) => listedVessels(scenario, work.get(job)!)));
  const fleet = used.flatMap((vessel) => range(vessel.count).map((i) => ({ vessel, boat: i + 1 })));
  const own = events.filter(
    ({ job, unit, hour }) => job === stop.job && unit === stop.unit && hour >= stop.from && hour <= stop.to,
  );
  const serves = ({ vessel, boat }: (typeof fleet)[number]) =>
    own.some((one) => one.vessel === vessel.name && one.boat === boat);
  const kept = fleet.toSorted((a, b) => +serves(b) - +serves(a)).slice(0, MOST_BOATS);
  const boats = fewEnough(
    fleet
      .filter((one) => kept.includes(one))
      .map(({ vessel, boat }) => ({
        vessel: vessel.name,
        boat: vessel.count > 1 ? boat : undefined,
        stretches: within(movesOf(events, vessel, boat), window),
      })),
  );
  return {
    jobs: fewEnough(rows),
    rivals: rivals.length - 1,
    boats,
    otherBoats: fleet.length - boats.length,
    vessels: used,
  };
}

const oneForEachRow = (jobs: LoggedJob[]): LoggedJob[] =>
  [...groupBy(jobs, ({ job, unit }) => `${unit} ${job}`).values()].map(([first]) => first!);

/** The first row, and as many more as `MOST_STRETCHES` allows. */
function fewEnough<Row extends { stretches: Span[] }>(rows: Row[]): Row[] {
  const stretchesTo = (last: number) => total(rows.slice(0, last + 1).map(({ stretches }) => stretches.length));
  return rows.filter((_, i) => i === 0 || stretchesTo(i) <= MOST_STRETCHES);
}

/** Cuts each stretch where the turbine stops or starts. */
function splitBy(stretches: Stretch<Cause>[], stops: Span[]): JobRow["stretches"] {
  return stretches.flatMap((stretch) => {
    const edges = [stretch.from, ...within(stops, stretch).flatMap(({ from, to }) => [from, to]), stretch.to];
    return range(edges.length - 1)
      .map((i) => ({ state: stretch.state, from: edges[i]!, to: edges[i + 1]!, stands: i % 2 === 1 }))
      .filter((piece) => hoursIn(piece) > 0);
  });
}

function weatherDuring(scenario: Scenario, trial: number, window: Span): Pick<TrialPicture, "wavesM" | "windMs"> {
  const pool = weatherPool(scenario);
  const picks = weatherYears(timelinePlan(scenario, scenario.logistics!), scenario.simulation.seed, trial);
  const first = Math.floor(window.from);
  const places = range(Math.ceil(window.to) - first).map(
    (i) => picks[Math.floor((first + i) / HOURS_PER_YEAR)]! * HOURS_PER_YEAR + ((first + i) % HOURS_PER_YEAR),
  );
  const during = (series?: Float32Array) => series && places.map((place) => series[place]!);
  return { wavesM: during(pool.wavesM), windMs: during(pool.windMs) };
}
