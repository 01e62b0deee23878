import { InputError, type Note, type Problem } from "@owt/core";
import { fitStudy, type FittedStudy, type PlannedStudy } from "@owt/fleet";
import { reportNote } from "../../diagnostics/problems.ts";
import { REPORTED, type Reporter } from "../../diagnostics/reporter.ts";
import type { Block } from "../../inputs/inputs.ts";

/** By table, then by options. Variants, sweeps and the editor ask for the same fit again and again. */
const fits = new WeakMap<object, Map<string, Promise<FittedStudy>>>();
const MOST_KEPT = 200;
const PUBLISHED = {};

function fitOnce({ table, ...study }: PlannedStudy): Promise<FittedStudy> {
  const known = fits.get(table ?? PUBLISHED) ?? new Map<string, Promise<FittedStudy>>();
  fits.set(table ?? PUBLISHED, known);
  const key = JSON.stringify(study, (_, value: unknown) => (value instanceof Map ? [...value] : value));
  if (!known.has(key)) {
    if (known.size === MOST_KEPT) known.delete(known.keys().next().value!);
    const about = {
      source: study.file ?? (table ? "history" : "published"),
      factors: study.factors ?? [],
      costUnit: study.costUnit,
    };
    known.set(
      key,
      fitStudy(study, table).then((result) => ({ ...result, ...about })),
    );
  }
  return known.get(key)!;
}

/** Reports what is wrong with each study, and then throws `REPORTED`. */
export async function fitStudies(planned: PlannedStudy[], root: Block, report: Reporter): Promise<FittedStudy[]> {
  const fitted: FittedStudy[] = [];
  for (const study of planned) {
    const tell = (note: Note | (Problem & { severity: "error" })) =>
      reportNote(report, note, (input) => root.locate(input!), note.line === undefined ? undefined : study.file);
    try {
      fitted.push(await fitOnce(study));
      fitted.at(-1)!.notes.forEach(tell);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tell({ ...error.problem, severity: "error" });
    }
  }
  if (fitted.length < planned.length) throw REPORTED;
  return fitted;
}
