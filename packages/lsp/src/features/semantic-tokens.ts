// Colours by meaning. Comments, numbers and texts are in too, for editors that have no grammar for the language.
import { allStatements, Tokens as T } from "@owt/dsl/editor";
import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver";
import { positionOf } from "../files/places.ts";
import type { Occurrence, Role } from "../language/occurrences.ts";
import type { View } from "../language/view.ts";
import type { Request } from "./request.ts";

const TYPES: Partial<Record<Role, string>> = {
  block: "namespace",
  member: "class",
  group: "enumMember",
  choice: "enumMember",
  property: "property",
  let: "variable",
  result: "variable",
  statistic: "variable",
  function: "function",
  parameter: "parameter",
  unit: "type",
  keyword: "keyword",
};

export const LEGEND = {
  tokenTypes: [...new Set([...Object.values(TYPES), "comment", "number", "string"])],
  tokenModifiers: ["declaration", "readonly", "defaultLibrary"],
};
const [DECLARATION, READONLY, DEFAULT_LIBRARY] = [1, 2, 4];

export function semanticTokens({ view }: Request): SemanticTokens {
  const names = new Map(view.ownOccurrences.map((occurrence) => [occurrence.span.start, occurrence]));
  const keywords = keywordOffsets(view);
  const { tokens, groups } = T.lexer.tokenize(view.source.text);
  const plain = new Map([
    [T.Comment, "comment"],
    [T.Numeral, "number"],
    [T.Text, "string"],
    [T.Unit, "type"],
  ]);
  const builder = new SemanticTokensBuilder();
  const inOrder = [...tokens, ...(groups.comments ?? [])].sort((a, b) => a.startOffset - b.startOffset);
  for (const { startOffset, image, tokenType } of inOrder) {
    const occurrence = names.get(startOffset);
    const byRole = occurrence && tokenType === T.Word ? TYPES[occurrence.role] : undefined;
    const type = plain.get(tokenType) ?? (keywords.has(startOffset) ? "keyword" : byRole);
    if (type === undefined || /[\r\n]/.test(image)) continue;
    const { line, character } = positionOf(view.source, startOffset);
    builder.push(
      line,
      character,
      image.length,
      LEGEND.tokenTypes.indexOf(type),
      occurrence ? modifiersOf(occurrence) : 0,
    );
  }
  return { data: builder.build().data };
}

function modifiersOf({ role, defines }: Occurrence): number {
  if (role === "result" || role === "statistic") return READONLY | DEFAULT_LIBRARY;
  if (role === "function") return DEFAULT_LIBRARY;
  return defines && (role === "let" || role === "member") ? DECLARATION : 0;
}

/** Keywords are contextual, so only the tree can tell them. */
function keywordOffsets({ document, source }: View): Set<number> {
  return new Set(
    allStatements(document.statements).flatMap((statement) => {
      if (statement.kind === "block" || statement.kind === "assignment") return [];
      if (statement.kind === "variant" && statement.from)
        return [statement.span.start, source.text.indexOf("from", statement.name.span.end)];
      return statement.kind === "expect" && statement.tolerance?.relative
        ? [statement.span.start, source.text.indexOf("within", statement.right.span.end)]
        : [statement.span.start];
    }),
  );
}
