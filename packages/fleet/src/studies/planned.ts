import type { Observations } from "@owt/formats";
import type { StudyResult } from "./result.ts";
import type { Study } from "./study.ts";

export { studyFigures, type StudyFigure, type StudyFigures } from "./figures.ts";
export type * from "./result.ts";
export { REPAIR_CLASSES, survivalAt } from "./result.ts";
export {
  fitStudy,
  readStudyTable,
  STUDY_METHODS,
  type DescribedTurbine,
  type Study,
  type StudyMethod,
} from "./study.ts";

/** A study as a scenario holds it: checked, and not yet fitted. */
export interface PlannedStudy extends Study {
  /** Absent for a published model. */
  table?: Observations;
  /** As it is written. Absent where the table is that of the history. */
  file?: string;
  /** Of `costs`, and so of a forecast. */
  costUnit?: "¤" | "¤/MW";
}

export interface FittedStudy extends StudyResult, Pick<PlannedStudy, "costUnit"> {
  /** The file, `history` or `published`. */
  source: string;
  factors: string[];
}
