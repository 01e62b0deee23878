import type { Address } from "./exports.ts";

/** What assembly/timeline/ exports. Each function is described beside its source, and each record in layout.ts. */
export interface TimelineExports {
  farmBytes(plan: Address): number;
  openFarm(plan: Address, room: Address): void;

  countFailures(keyHigh: number, keyLow: number, trial: number, mean: number): number;
  failureBytes(failures: number): number;
  openFailures(room: Address, failures: number): void;
  drawFailures(draw: Address): void;

  setWeather(picks: Address, warmUpYears: number, cumulativeEnergy: Address): void;
  longestCalm(spells: Address, from: number, to: number): number;
  /** Gives the code of an Outcome. */
  runTrial(): number;
  openLog(lines: Address, capacity: number): void;
  logLength(): number;
}
