import {
  criticality,
  monthlyRisk,
  type Criticality,
  type Grouping,
  type MonthlyRisk,
  type Simulated,
  type Summaries,
} from "@owt/core";
import type { FittedStudy, FleetScenario } from "@owt/fleet";

/** What the result paths of one case read from. Until it has been run, they are only checked. */
export class Figures {
  simulated?: Simulated;
  studies?: FittedStudy[];
  /** Set while one batch of the trials is read in place of all. */
  batch?: number;
  /** The years that have been asked for, from 1, and their results once run. */
  readonly years = new Map<number, Summaries | undefined>();
  private readonly rankings = new Map<Grouping, Criticality[]>();
  private risks?: MonthlyRisk[];

  /** A faulty case has no scenario. */
  constructor(readonly scenario: FleetScenario | undefined) {}

  criticality(grouping: Grouping): Criticality[] | undefined {
    if (this.simulated && !this.rankings.has(grouping))
      this.rankings.set(grouping, criticality(this.scenario!, grouping));
    return this.rankings.get(grouping);
  }

  risk(): MonthlyRisk[] | undefined {
    return this.simulated && (this.risks ??= monthlyRisk(this.scenario!));
  }
}
