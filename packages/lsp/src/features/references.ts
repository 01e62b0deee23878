import { DocumentHighlightKind, type DocumentHighlight, type Location } from "vscode-languageserver";
import { locationOf, rangeOf } from "../files/places.ts";
import { findRelated } from "../workspace/related.ts";
import type { Request } from "./request.ts";

export async function references({ view, offset, workspace }: Request, withDeclarations: boolean): Promise<Location[]> {
  const occurrence = view.occurrenceAt(offset);
  if (!occurrence?.symbols.length) return [];
  const { occurrences } = await findRelated(occurrence, view, workspace, false);
  // To set a property or to give a tag is to use it, too.
  return occurrences
    .filter(({ defines, role }) => withDeclarations || !defines || role === "property" || role === "group")
    .map(({ span }) => locationOf(span, view));
}

export function highlights({ view, offset }: Request): DocumentHighlight[] {
  const symbols = view.occurrenceAt(offset)?.symbols ?? [];
  return view.ownOccurrences
    .filter((other) => other.symbols.some((symbol) => symbols.includes(symbol)))
    .map(({ span, defines }) => ({
      range: rangeOf(span),
      kind: defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}
