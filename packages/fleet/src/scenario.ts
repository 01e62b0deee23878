import type { Scenario } from "@owt/core";
import type { FleetRecord } from "./history/fleet-record.ts";
import type { PlannedStudy } from "./studies/planned.ts";

/** A scenario together with the field data that its file names. */
export interface FleetScenario extends Scenario {
  history?: FleetRecord;
  studies?: PlannedStudy[];
}
