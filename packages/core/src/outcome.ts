// What a run gives, as plain data: the language makes it, and reports and editors show it.
import type { Reading } from "./formats/data-file.ts";
import type { Scenario } from "./scenario.ts";
import type { Simulated } from "./simulation/simulate.ts";

export interface Outcome extends Simulated {
  /** Absent for the scenario itself. */
  variant?: string;
  scenario: Scenario;
  sources: DataSource[];
  verdicts: Verdict[];
  /** Each year by itself, where a rate changes with age. */
  years: Simulated["results"][];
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
}
