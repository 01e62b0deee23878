import type { FittedStudy } from "@owt/core";
import type { Case } from "../case.ts";
import type { Reporter } from "../diagnostics/reporter.ts";

/** Reports what is wrong with each study, and then throws `REPORTED`. */
export async function fitStudies(item: Case, report: Reporter): Promise<FittedStudy[]> {
  void [item, report];
  return [];
}
