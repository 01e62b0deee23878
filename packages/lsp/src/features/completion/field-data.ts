// The names that only logs and tables can tell: a history's components and groupings, and a study's columns and levels.
import { unlessReported } from "@owt/dsl/editor";
import type { Answer } from "../../language/queries.ts";
import { withoutStatement } from "../../language/results.ts";
import type { Place, Slot } from "../../language/schema-walk.ts";
import { DATA_WAIT_MS, type CompletionRequest } from "./offer.ts";
import { blockAt } from "./paths.ts";

function fieldNames({ path }: Place, { view, cursor, workspace }: CompletionRequest): Promise<Answer<"fieldNames">> {
  const text = withoutStatement(view.source.text, cursor.tokens[0]?.startOffset ?? cursor.offset - cursor.typed.length);
  const study = path[0] === "study" ? path[1] : undefined;
  return workspace.background.ask("fieldNames", { path: view.path, text, study }, DATA_WAIT_MS);
}

/** The columns of the history's intervals, or those that a study reads from its table. */
export async function studyColumns(place: Place, request: CompletionRequest): Promise<string[]> {
  return [...((await fieldNames(place, request))?.columns.keys() ?? [])];
}

/** The factors that the study around a place is given, as they are written. */
export function factorsAt({ path }: Place, request: CompletionRequest): string[] {
  const [study, item] = [blockAt(path.slice(0, 2), request), request.view.caseAt(request.cursor.offset)];
  return (study?.has("factors") && unlessReported(() => item!.evaluator.read.names(study, "factors"))) || [];
}

export async function fieldWords(
  kind: "logged" | "groupings" | "levels",
  { place, name }: Slot,
  request: CompletionRequest,
): Promise<string[]> {
  const names = await fieldNames(place, request);
  return (kind === "levels" ? names?.columns.get(name.toLowerCase()) : names?.[kind]) ?? [];
}
