import type { Simulated, Summaries } from "@owt/core";
import type { FittedStudy, FleetScenario } from "@owt/fleet";

/** What the result paths of one case read from. Until it has been run, they are only checked. */
export class Figures {
  simulated?: Simulated;
  studies?: FittedStudy[];
  /** Set while one batch of the trials is read in place of all. */
  batch?: number;
  /** The years that have been asked for, from 1, and their results once run. */
  readonly years = new Map<number, Summaries | undefined>();

  /** A faulty case has no scenario. */
  constructor(readonly scenario: FleetScenario | undefined) {}

  year(year: number): Summaries | undefined {
    if (!this.years.has(year)) this.years.set(year, undefined);
    return this.years.get(year);
  }
}
