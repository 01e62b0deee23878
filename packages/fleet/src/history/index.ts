// All that works on a history. It is loaded only when a scenario has one.
export { boundOf, readLog, readTurbineTable } from "@owt/formats/logs";
export { historyOf } from "./build.ts";
export { intervalsOf } from "./intervals.ts";
export { pricingOf } from "./pricing.ts";
export { knownHistoryOf, recordOf } from "./record.ts";
export { summarise } from "./summary.ts";
export { updateRates } from "./update.ts";
