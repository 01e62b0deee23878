// What a run gives, as plain data: the language makes it, and reports and editors show it.
import type { Run, SweepOutcomes } from "@owt/core";
import type { Reading } from "@owt/formats";
import type { FleetRecord } from "./history/fleet-record.ts";
import type { FleetScenario } from "./scenario.ts";
import type { FittedStudy } from "./studies/planned.ts";

export interface Outcome extends Run {
  scenario: FleetScenario;
  /** Absent for the scenario itself. */
  variant?: string;
  sources: DataSource[];
  verdicts: Verdict[];
  history?: FleetRecord;
  studies: FittedStudy[];
  /** Every input that is given, as it is written. */
  inputs: { path: string; text: string }[];
}

export interface DataSource extends Reading {
  /** The property that names the file. */
  input: string;
  file: string;
}

/** An `expect` line, and how it came out. */
export interface Verdict {
  text: string;
  line: number;
  passed: boolean;
  /** Both sides, with their unit. */
  left: string;
  right: string;
}

/** The units that the user wrote in, by the unit that results are held in. */
export type DisplayUnits = Partial<Record<string, { label: string; factor: number }>>;

/** All that was found for one file. */
export interface Findings {
  file: string;
  /** Of owt. */
  version: string;
  /** The scenario itself, then its variants. */
  outcomes: Outcome[];
  units: DisplayUnits;
  sweep?: SweepOutcomes<Outcome>;
  sensitivity?: Sensitivity;
  /** Warnings about the inputs, which a reader of the figures should see too. */
  warnings: string[];
}

/** How one result answers to each input. */
export interface Sensitivity {
  /** As it was asked for, such as `lcoe.p90`. */
  result: string;
  variant?: string;
  /** That the values are held in, as in the catalogue of results. */
  unit: string;
  base: number;
  /** The widest first. */
  swings: Swing[];
  /** Of the result's variance between trials, the largest first. Empty where nothing varies. */
  shares: { source: string; share: number }[];
}

interface Side {
  /** As in "-10 %". */
  setting: string;
  value: number;
  /** True where the scenario cannot be run so. The value is then the base's. */
  impossible?: boolean;
  /** True, beside `impossible`, where it runs but the result has no value, as when a farm never pays back. */
  endless?: boolean;
  /** True where that run leaves work undone, or miscounts a task. */
  skewed?: boolean;
}

/** The result with one input lowered and raised. */
export interface Swing {
  input: string;
  low: Side;
  high: Side;
  /** For a mean over trials: half the width of the 95 % interval of the gap between the two. */
  noise?: number;
}
