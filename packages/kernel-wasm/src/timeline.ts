import type { Address } from "./exports.ts";

/** What assembly/timeline/ exports. Each function is described beside its source. */
export interface TimelineExports {
  farmBytes(turbines: number, kinds: number, vessels: number, jobs: number, boats: number, spares: number): number;
  openFarm(
    address: Address,
    turbines: number,
    kinds: number,
    vessels: number,
    jobs: number,
    boats: number,
    horizon: number,
    crew: number,
    shiftStart: number,
    shiftLength: number,
  ): void;
  addVessel(
    count: number,
    seats: number,
    tripHours: number,
    roundTheClock: boolean,
    charterHours: number,
    mobilisationHours: number,
    spells: Address,
  ): void;
  addMode(
    vessel: number,
    team: number,
    isCovered: boolean,
    covers: number,
    firstSibling: number,
    siblings: number,
    derate: number,
    stock: number,
    leadHours: number,
  ): void;
  addTask(
    vessel: number,
    team: number,
    isCovered: boolean,
    season: number,
    firstDue: number,
    everyHours: number,
    isStaggered: boolean,
    dueInYear: number,
    workHours: number,
    money: Address,
  ): void;
  lifeBytes(units: number): number;
  addLife(
    address: Address,
    mode: number,
    detected: number,
    detectedShare: number,
    task: number,
    table: Address,
    scale: number,
    startAgeYears: number,
    keyHigh: number,
    keyLow: number,
    trial: number,
    rounds: number,
    amounts: Address,
    detectedAmounts: Address,
  ): void;

  countFailures(keyHigh: number, keyLow: number, trial: number, mean: number): number;
  failureBytes(failures: number): number;
  openFailures(address: Address, failures: number): void;
  drawFailures(
    kind: number,
    keyHigh: number,
    keyLow: number,
    trial: number,
    first: number,
    n: number,
    timing: Address,
    knots: number,
    kept: Address,
    amounts: Address,
  ): void;

  setWeather(picks: Address, cumulativeEnergy: Address): void;
  longestCalm(spells: Address, from: number, to: number): number;
  runTrial(books: Address): 0 | 1;
  openLog(address: Address, capacity: number): void;
  logLength(): number;
}

export const JOB_STATES = ["parts", "mobilising", "no seat", "weather", "crew", "shift", "travel", "work"] as const;

export const LOG_EVENTS = [
  "fails",
  "falls due",
  "turns to",
  "is done",
  "is dropped",
  "is as new",
  "stops",
  "runs",
  "is ordered",
  "arrives",
  "leaves",
  "sails",
  "returns",
] as const;

const YEAR_ENTRIES = [
  "failures",
  "unplanned hours",
  "scheduled hours",
  "lost energy",
  "repair money",
  "task money",
  "open repairs",
  "open tasks",
  "overdue tasks",
  "covered hours",
  "covered repair money",
  "covered task money",
] as const;
const VESSEL_ENTRIES = ["hired hours", "used hours", "charters"] as const;

export type YearEntry = (typeof YEAR_ENTRIES)[number];
export type VesselEntry = (typeof VESSEL_ENTRIES)[number];

/** Where each sum lies in the books that a trial fills. */
export function bookLayout(kinds: number, vessels: number) {
  const byKind = JOB_STATES.length + 12;
  const page = (year: number) => byKind + 2 * kinds + year * (YEAR_ENTRIES.length + VESSEL_ENTRIES.length * vessels);
  return {
    state: (state: (typeof JOB_STATES)[number]) => JOB_STATES.indexOf(state),
    month: (month: number) => JOB_STATES.length + month,
    kind: (kind: number) => byKind + kind,
    undone: (kind: number) => byKind + kinds + kind,
    year: (year: number, entry: YearEntry) => page(year) + YEAR_ENTRIES.indexOf(entry),
    vessel: (year: number, vessel: number, entry: VesselEntry) =>
      page(year) + YEAR_ENTRIES.length + VESSEL_ENTRIES.length * vessel + VESSEL_ENTRIES.indexOf(entry),
    length: page,
  };
}
