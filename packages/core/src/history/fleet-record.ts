import type { Observations } from "../statistics/observations.ts";

/** What a scenario knows from its `history`. */
export interface FleetRecord {
  /** The intervals between failures, for a study that names no table. */
  intervals(): Observations;
}
