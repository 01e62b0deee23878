import type { Span } from "@owt/dsl";
import { textOf, type Statement } from "@owt/dsl/editor";
import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import { enter, ROOT, type Place } from "../language/schema-walk.ts";
import { rangeOf } from "../files/places.ts";
import type { Request } from "./request.ts";

export const outline = ({ view }: Request): DocumentSymbol[] =>
  view.document.statements.map((statement) => symbolOf(statement, ROOT));

const brief = (span: Span) => textOf({ ...span, end: Math.min(span.end, span.start + 80) }).replace(/\s+/g, " ");

function symbolOf(statement: Statement, outer: Place | undefined): DocumentSymbol {
  // An editor refuses the whole outline for one blank name.
  const symbol = (name: string, at: Span, kind: SymbolKind, detail?: string) => ({
    name: name.trim() || '""',
    kind,
    detail,
    range: rangeOf(statement.span),
    selectionRange: rangeOf(at),
  });
  switch (statement.kind) {
    case "use":
      return symbol(statement.path.text, statement.path.span, SymbolKind.File, "use");
    case "let":
      return symbol(statement.name.text, statement.name.span, SymbolKind.Variable, brief(statement.value.span));
    case "assignment":
      return symbol(
        brief(statement.target.span),
        statement.target.span,
        SymbolKind.Property,
        brief(statement.value.span),
      );
    case "sweep":
      return symbol(
        `sweep ${brief(statement.target.span)}`,
        statement.target.span,
        SymbolKind.Array,
        brief(statement.value.span),
      );
    case "expect":
      return symbol(brief(statement.span), statement.span, SymbolKind.Boolean);
    case "variant":
      return {
        ...symbol(
          statement.name.text,
          statement.name.span,
          SymbolKind.Event,
          statement.from ? `variant from "${statement.from.text}"` : "variant",
        ),
        children: statement.body.map((item) => symbolOf(item, ROOT)),
      };
    case "block": {
      const { head, label, body } = statement;
      const [name, place] = [
        head.at(-1)!,
        outer &&
          enter(
            outer,
            head.map(({ text }) => text),
          ),
      ];
      return {
        ...symbol(
          name.text,
          name.span,
          place?.isMember ? SymbolKind.Class : SymbolKind.Namespace,
          head.length > 1 ? head[0].text : label?.text,
        ),
        children: body.map((item) => symbolOf(item, place)),
      };
    }
  }
}
