// A history: the failures of each turbine, the time that it was observed, and an account of every row.
import type { Note } from "@owt/core";
import type { Attribute, Span } from "@owt/formats/logs";
import type { LostTime } from "./lost-time.ts";
import type { Stop } from "./stops.ts";

export interface FleetTurbine {
  name: string;
  /** Empty where none is named. */
  farm: string;
  /** Its place in the table of turbines. */
  row?: number;
  commissioned?: number;
  /** When a failure would have been counted. */
  observed: Span[];
  /** When a failure would have been logged, which may be longer. */
  logged: Span[];
}

export interface TurbineHistory extends FleetTurbine {
  /** In order, with those outside the period. */
  stops: Stop[];
  failures: Stop[];
  years: number;
  /** Less the time that it stood for failures and scheduled work. */
  runningYears: number;
  /** When it stood for those. */
  standing: Span[];
  lost: LostTime;
}

/** The stops that began together in one farm, and the number of its turbines that were observed then. */
export interface FarmStop {
  farm: string;
  stops: Stop[];
  turbines: number;
}

export interface History {
  /** Those that were observed. */
  turbines: TurbineHistory[];
  /** Their values go by a turbine's `row`. */
  attributes: Attribute[];
  /** True where the log does not tell its turbines apart. */
  pooled: boolean;
  period: Span;
  /** All that the log or the mapping names, whether they failed or not. */
  components: string[];
  /** The names of a component's modes, in their order. None where it is not split. */
  modesOf(component: string): string[];
  farmStops: FarmStop[];
  /** As the user has it. */
  farmStopsCount?: "once" | "each";
  /** Where those count once: each farm with its own failures, and the components that they are of. */
  farms: TurbineHistory[];
  shared: string[];
  currency?: string;
  /** `rows` is the failures and all of `dropped` together. */
  account: { rows: number; failures: number; dropped: Record<string, number> };
  notes: Note[];
}

/** A loop, since `flatMap` takes several times as long over a million failures. */
export function failuresIn(turbines: readonly TurbineHistory[]): Stop[] {
  const all: Stop[] = [];
  for (const { failures } of turbines) for (const stop of failures) all.push(stop);
  return all;
}

/** Those whose failures a component's are: the turbines, or the farms if it is shared. */
export const ownersOf = (
  history: Pick<History, "turbines" | "farms" | "shared">,
  component: string,
): TurbineHistory[] => (history.shared.includes(component) ? history.farms : history.turbines);
