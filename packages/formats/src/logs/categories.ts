// What the usual words for a status or a category mean. The long names are those of IEC 61400-26.
import { bareWords, wordsOf } from "../table/header.ts";

/** What a row of a log can be. Only the first is counted. */
export type EventCategory = "failure" | "warning" | "scheduled" | "curtailment" | "external" | "normal";

/** Each must be the whole of a cell's words: a "service brake" is no service. */
const WORDS: [EventCategory, RegExp][] = [
  ["warning", /^(warn|warnings?|caution|advisory|warnung)$/],
  [
    "normal",
    /^(ok|system ok|normal( operation)?|no (fault|error)|running|operating|operational|production|info|information(al)?|communication|(full|partial) performance|ready standby|information unavailable|cancell?ed)$/,
  ],
  [
    "scheduled",
    /^((scheduled|planned|preventive|preventative|routine|annual)( (maintenance|service|outage|stop|work|inspection))?|maintenance|service|inspection|tests?|testing|retrofit|upgrade|technical standby|planned corrective actions?|wartung|pm)$/,
  ],
  ["curtailment", /^(curtail(ed|ment)?|(grid|noise|bat|shadow) curtailment|requested (shutdown|stop)|derated)$/],
  [
    "external",
    /^(grid( (fault|failure|loss|outage))?|external( stop)?|weather|environment(al)?|(low|high) wind|out of (environmental|electrical) specification|force majeure|suspended)$/,
  ],
  [
    "failure",
    /^(faults?|failures?|errors?|trip|breakdown|repair|replacement|(minor|major) (repair|replacement)|forced( (outage|stop))?|(unscheduled|unplanned|corrective)( (maintenance|outage|stop|repair|work))?|störung|fehler|cm)$/,
  ],
];
/** A failure that says of what: `fault_pitch`, "Converter error". */
const NAMED_FAILURE = /^(fault|failure|error) |(?<!\b(no|not a|grid|external)) (fault|failure|error)$/;
/** These say that the turbine stood, or how far the paperwork is, but not why. */
const STOP = /^(stop|stopped|alarm|shutdown|down|outage)$/;
const PAPERWORK =
  /^(open|closed|complete|completed|done|finished|resolved|active|inactive|cleared|acknowledged|in progress)$/;

export type CellMeaning = { kind: EventCategory | "stop" | "nothing" | "unknown"; specific: boolean };

/** What a cell means where the user has not said. */
export function standardMeaning(cell: string): CellMeaning {
  const words = wordsOf(cell.replace(/\(\d+\)$/, ""));
  const known =
    WORDS.find(([, pattern]) => pattern.test(words)) ??
    WORDS.find(([kind, pattern]) => kind !== "failure" && pattern.test(bareWords(cell)));
  if (known) return { kind: known[0], specific: false };
  if (STOP.test(words) || cell === "") return { kind: "stop", specific: false };
  if (PAPERWORK.test(words)) return { kind: "nothing", specific: false };
  return { kind: NAMED_FAILURE.test(words) ? "failure" : "unknown", specific: true };
}

/** Whether these words, were they a category, would rule a row out. */
export const isNoFailure = (cell: string): boolean =>
  !["failure", "stop", "nothing", "unknown"].includes(standardMeaning(cell).kind);
