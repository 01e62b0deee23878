// How a sampled result is declared.
import type { Period } from "../common/calendar.ts";
import type { Summary } from "../sampling/summary.ts";
import type { Need } from "../scenario/needs.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Uncertain } from "../uncertainty/uncertain.ts";
import type { Ledger } from "./ledger.ts";
import type { Caveat, Figure } from "./tree.ts";

export interface Result extends Figure {
  better: "higher" | "lower";
  needs: readonly Need[] | ((scenario: Scenario) => readonly Need[]);
  /**
   * Its value in a trial, or two values whose ratio it is. The mean of a ratio is the ratio of their means. A value that
   * changes by year is averaged over the period for you.
   */
  formula(ledger: Ledger, period: Period): Uncertain | [above: Uncertain, below: Uncertain];
  /** There where it is only of the whole life, or only of some years. */
  only?: "life" | "years";
  /** True where a trial may have no finite value, as where it never pays back. */
  endless?: boolean;
  caveats?: readonly Caveat[];
  /** Its place among the few results that decide, from 1 for the most telling. */
  headline?: number;
  /** Whether it tells a reader nothing in this run, so that tables for people leave it out. */
  idle?(run: { scenario: Scenario; results: Partial<Record<string, Summary>> }): boolean;
}

export const FAILURES_ONLY: Caveat = {
  name: "failures only",
  text: "This spread comes only from failures and uncertain inputs. It leaves out calm and windy years, which usually matter far more.",
  applies: ({ windVaries }) => !windVaries,
};

export const SINGLE_YEAR: Caveat = {
  name: "single year",
  text: "These P-values are of a single year, and not of the farm's life, over which good and bad years even out. For P-values over the life, set `simulation.horizon` to the lifetime.",
  applies: ({ scenario }) => scenario.simulation.horizonYears <= 1,
};
