// A scenario as the event simulation takes it: plain data, with every vessel, mode and task given by its number.
import type { Uncertain } from "../uncertainty/uncertain.ts";
import type { Amounts } from "./amounts.ts";
import type { DueDates } from "./due-dates.ts";
import type { PlannedLife } from "./lives.ts";
import type { PlannedRate } from "./rates.ts";
import type { PlannedVessel } from "./vessels.ts";
import type { Yields } from "./weather/tables.ts";

export interface TimelinePlan {
  turbines: number;
  horizonHours: number;
  warmUpYears: number;
  crew: number;
  shiftStartHours: number;
  shiftHours: number;
  /** The scenario's, then the road, then the control room. */
  vessels: PlannedVessel[];
  modes: PlannedMode[];
  tasks: PlannedTask[];
  lives: PlannedLife[];
  order: KernelOrder;
  weather: Yields & { stream: string; calmShares: number[] };
}

export interface PlannedJob {
  /** In the order of choice. With none, nobody goes, and the failure only waits its time out. */
  vessels: number[];
  team: number;
  /** By the contract. */
  isCovered: boolean;
  covers: number;
  isUnbroken: boolean;
  /** For a failure, whether the turbine stands until it is mended. For a task, whether it stands for the work. */
  stops: boolean;
}

export interface PlannedMode extends PlannedJob {
  stream: string;
  /** Absent for a mode with a life. */
  rate?: PlannedRate;
  /** For one year of a warm-up. */
  warmUpRate?: PlannedRate;
  /** The failures of the farm that are expected over the horizon, were no turbine ever stopped. */
  expected: number;
  amounts: Amounts;
  /** The modes of one shared asset have the same number. */
  asset?: number;
  inSeries: boolean;
  derate: number;
  /** The mode whose spares it uses, which for a failure that gives notice is its undetected twin. */
  store: number;
  stock: number;
  leadHours: Uncertain;
}

export interface PlannedTask extends PlannedJob {
  /** A bit for each month. */
  season: number;
  due: DueDates;
  staysStopped: boolean;
  workHours: Uncertain;
  /** It may change by year. */
  money: Uncertain;
}

/** Numbers in the plan, in the kernel's order. Modes come before tasks. */
export interface KernelOrder {
  vessels: number[];
  jobs: number[];
}
