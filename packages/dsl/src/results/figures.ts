import type { Means, Period, ResultNode, Simulated, Summaries, Summary } from "@owt/core";
import { resultTree, type FittedStudy, type FleetScenario } from "@owt/fleet";
import type { Binding } from "../inputs/inputs.ts";
import type { Unit } from "../units/unit.ts";

/** What the result paths of one case read from. Until it has been run, they are only checked. */
export class Figures {
  simulated?: Simulated;
  studies?: FittedStudy[];
  /** Set while one batch of the trials is read in place of all. */
  batch?: number;
  /** The parts of the horizon that have been asked for, with their results once run. */
  readonly periods = new Map<string, { period: Period; results?: Summaries }>();
  /** The years of which only the means have been asked for, with those once run. */
  yearlyMeans?: { periods: Period[]; means?: Means[] };
  /** The `let`s that have been worked out trial by trial. */
  readonly formulas = new Map<Binding, Formula>();
  private tree?: { run?: Simulated; studies?: FittedStudy[]; roots: ResultNode[] };

  /** A faulty case has no scenario. */
  constructor(readonly scenario: FleetScenario | undefined) {}

  /** The tree of results. Every path starts from it, so it is built again only when a run or a fit has come in. */
  root(): ResultNode {
    const { scenario, simulated: run, studies } = this;
    if (!this.tree || this.tree.run !== run || this.tree.studies !== studies) {
      const roots = scenario ? resultTree({ scenario, run, studies, period: (period) => this.period(period) }) : [];
      this.tree = { run, studies, roots };
    }
    const { roots } = this.tree;
    return { name: "", parts: () => roots };
  }

  period(period: Period): Summaries | undefined {
    const key = `${period.from} to ${period.to}`;
    if (!this.periods.has(key)) this.periods.set(key, { period });
    return this.periods.get(key)!.results;
  }
}

export interface Formula {
  summary: Summary;
  unit: Unit;
}
