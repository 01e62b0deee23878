export type { Stated } from "./curves/stated.ts";
export {
  DATA_LIMITS,
  DataFile,
  askFor,
  clip,
  countRows,
  quoteNames,
  warn,
  quoteAll,
  splitPart,
  type Read,
  type Reading,
} from "./data-file.ts";
export * from "./readers/late.ts";
export type { ModeRow } from "./modes/read-modes.ts";
export type { YearTable } from "./years/read-years.ts";
export type { DateOrder } from "./table/dates.ts";
export { checkCodePage, decodeText } from "./text.ts";
export { findStatedUnit, type StatedUnit } from "./wind/stated-unit.ts";
export { offsetHoursOf, onClockOf, type RecordClock } from "./wind/clocks.ts";
export type { RecordOptions, WindFile } from "./wind/options.ts";
export { bareWords, wordsOf } from "./table/header.ts";
export { MOST_COUNTED } from "./table/counts.ts";
export { findScale } from "./table/scale.ts";
export { hoursIn } from "./table/time-units.ts";
export { isNamed } from "./table/table.ts";
export { dataName, type Observations, type Variable } from "./observations/variables.ts";
