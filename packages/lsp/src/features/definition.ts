import { usedPath } from "@owt/dsl/editor";
import { Range, type Location } from "vscode-languageserver";
import { isLibrary, locationOf, uriOf } from "../files/places.ts";
import { blockOf } from "../language/view.ts";
import { dataPath } from "./links.ts";
import type { Request } from "./request.ts";

const startOf = (path: string, line = 1): Location => ({
  uri: uriOf(path),
  range: Range.create(line - 1, 0, line - 1, 0),
});

export async function definition({ view, offset, workspace }: Request): Promise<Location[]> {
  const occurrence = view.occurrenceAt(offset);
  if (!occurrence) return [];
  const { role, text, symbols, place } = occurrence;
  if (role === "use" || role === "file") {
    const path = role === "use" ? usedPath(view.host, view.path, text) : dataPath(view, view.path, text);
    return isLibrary(path) || (await workspace.files.reaches(path)) ? [startOf(path)] : [];
  }

  // An input leads to the value that holds here, and a setting to the value that it replaces.
  const item = occurrence.within?.ofBase ? view.model?.cases[0] : view.caseAt(offset);
  const block = place && blockOf(item, place.path);
  let binding = role === "property" ? block?.bindings.get(text) : undefined;
  if (
    occurrence.defines &&
    binding?.span.source === view.source &&
    binding.span.start === occurrence.span.start &&
    binding.previous?.layer
  )
    binding = binding.previous;
  const written = view.occurrences.filter(
    (other) => other.defines && other.symbols.some((symbol) => symbols.includes(symbol)),
  );
  const spans = binding
    ? [binding.span]
    : written.length > 0
      ? written.map(({ span }) => span)
      : block?.span.data
        ? [block.span]
        : [];
  return spans.map((span) =>
    span.data ? startOf(dataPath(view, span.source.path, span.data.file), span.data.line) : locationOf(span, view),
  );
}
