export * from "./history/fleet-record.ts";
export type * from "./outcome.ts";
export type { FleetScenario } from "./scenario.ts";
export * from "./studies/planned.ts";
