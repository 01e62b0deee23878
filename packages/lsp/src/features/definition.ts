import type { Span } from "@owt/dsl";
import { Range, type Location } from "vscode-languageserver";
import { isLibrary, locationOf, uriOf } from "../files/places.ts";
import type { Occurrence } from "../language/occurrences.ts";
import { blocksNamedAt } from "../language/result-names.ts";
import { blockOf, View } from "../language/view.ts";
import { dataPath, fileNamed } from "./links.ts";
import type { Request } from "./request.ts";

const startOf = (path: string, line = 1): Location => ({
  uri: uriOf(path),
  range: Range.create(line - 1, 0, line - 1, 0),
});

export async function definition({ view, offset, workspace }: Request): Promise<Location[]> {
  const occurrence = view.occurrenceAt(offset);
  if (!occurrence) return [];
  const path = fileNamed(view, occurrence.role, occurrence.text);
  if (path !== undefined) return isLibrary(path) || (await workspace.files.reaches(path)) ? [startOf(path)] : [];
  return definingSpans(occurrence, view, offset).map((span) =>
    span.data ? startOf(dataPath(view, span.source.path, span.data.file), span.data.line) : locationOf(span, view),
  );
}

/** An input leads to the value that holds here, and a setting to the value that it replaces. */
function definingSpans(occurrence: Occurrence, view: View, offset: number): Span[] {
  const { role, text, symbols, place, span, defines, within } = occurrence;
  const block =
    place && role !== "choice"
      ? blockOf(within?.ofBase ? view.model?.cases[0] : view.caseAt(offset), place.path)
      : undefined;
  const binding = role === "property" ? block?.bindings.get(text) : undefined;
  if (binding) {
    const isSetHere = defines && binding.span.source === view.source && binding.span.start === span.start;
    return [isSetHere && binding.previous?.layer ? binding.previous.span : binding.span];
  }
  const written = view.occurrences.filter((other) => other.defines && symbols.includes(other.symbols[0]!));
  if (written.length > 0) return written.map((other) => other.span);
  // A table's components are written nowhere.
  const paths = within ? blocksNamedAt(within.steps, within.index) : [["components", text]];
  const row =
    block ??
    (role === "member" || role === "result"
      ? paths.map((path) => blockOf(view.caseAt(offset), path)).find(Boolean)
      : undefined);
  return row?.span.data ? [row.span] : [];
}
