// What the editor needs to word a figure as the reports do.
export { columnScale, percent, plural, scaleFor, type Scale } from "./scale.ts";
export { rankingBasis, WITHOUT_WAITS } from "./tables/criticality.ts";
export { FAILURES_ONLY, isFailuresOnly, resultsToShow, styleOf, varies } from "./tables/results.ts";
export { describeSource } from "./tables/sources.ts";
export { historySummaryLine } from "./history/index.ts";
export { studySummaryLine } from "./studies/index.ts";
export { causesOf, describeBacklog } from "./timeline/tables.ts";
