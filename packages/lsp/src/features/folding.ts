import type { Span } from "@owt/dsl";
import { allParts, allStatements, expressionsOf } from "@owt/dsl/editor";
import { FoldingRangeKind, type FoldingRange } from "vscode-languageserver";
import { rangeOf } from "../files/places.ts";
import type { Request } from "./request.ts";

export function folding({ view: { document, source } }: Request): FoldingRange[] {
  const bracketed = allStatements(document.statements).flatMap((statement) =>
    "body" in statement
      ? [statement.span]
      : expressionsOf(statement)
          .flatMap(allParts)
          .flatMap((part) => (part.kind === "list" || part.kind === "call" ? part.span : [])),
  );
  // A closing bracket on a line of its own stays in sight.
  const blocks = bracketed.map(rangeOf).map(({ start, end }) => ({
    startLine: start.line,
    endLine: end.line - +/^\s*[)\]}]/.test(source.lineText(end.line + 1)),
  }));
  const alone = document.comments.filter((comment) =>
    /^\s*\/\//.test(source.lineText(source.position(comment.start).line)),
  );
  const uses = document.statements.filter(({ kind }) => kind === "use").map(({ span }) => span);
  const all = [...blocks, ...runsOf(alone, FoldingRangeKind.Comment), ...runsOf(uses, FoldingRangeKind.Imports)];
  return all.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}

/** Gives a range for each run of spans on neighbouring lines. */
function runsOf(spans: Span[], kind: string): FoldingRange[] {
  const runs: FoldingRange[] = [];
  for (const { line } of spans.map((span) => rangeOf(span).start)) {
    if (runs.at(-1)?.endLine === line - 1) runs.at(-1)!.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind });
  }
  return runs;
}
