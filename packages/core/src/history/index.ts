// All that works on a history. It is loaded only when a scenario has one.
export { boundOf } from "../formats/logs/preamble.ts";
export { readLog } from "../formats/logs/read-log.ts";
export { readTurbineTable } from "../formats/logs/turbine-table.ts";
export { historyOf } from "./history.ts";
export { intervalsOf } from "./intervals.ts";
export { pricingOf } from "./pricing.ts";
export { knownHistoryOf, recordOf } from "./record.ts";
export { summarise } from "./summary.ts";
export { updateRates } from "./update.ts";
