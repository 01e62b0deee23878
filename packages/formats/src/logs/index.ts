// `@owt/formats/logs`: the readers of failure logs and turbine tables, which load only for a scenario with a history.
export { standardMeaning, type EventCategory, type CellMeaning } from "./categories.ts";
export { boundOf, type Span } from "./preamble.ts";
export { readLog, type EventLog, type Label, type LogOptions, type TurbineName } from "./read-log.ts";
export { readTurbineTable, type Attribute, type TurbineRow, type TurbineTable } from "./turbine-table.ts";
