// Decides from the cursor what kind of thing comes next, and leaves each kind to a file of its own.
import { is, Tokens as T } from "@owt/dsl/editor";
import { InsertTextFormat, type CompletionItem, type CompletionList } from "vscode-languageserver";
import { rangeOf } from "../../files/places.ts";
import { cursorAt, keywordOf } from "../../language/cursor.ts";
import { currencyOf, markdown } from "../../language/describe.ts";
import type { Request } from "../request.ts";
import type { Asking, Offer } from "./offer.ts";
import { pathOffers, targetOffers } from "./paths.ts";
import { statementOffers } from "./statements.ts";
import { textOffers } from "./texts.ts";
import { unitOffers, unitStart } from "./units.ts";
import { valueOffers } from "./values.ts";

export const TRIGGERS = [".", '"', "/", "[", "(", " "];

/** `trigger` is the character that asked for it, where the user did not. */
export async function completion(request: Request, trigger?: string): Promise<CompletionList> {
  const cursor = cursorAt(request.view.source.text, request.offset);
  const asking = { ...request, cursor, currency: currencyOf(request.view.documents) };
  const offers = cursor.inComment ? [] : await offersAt(asking, trigger);
  const distinct = offers.filter((offer, i) => offers.findIndex(({ label }) => label === offer.label) === i);
  // Which currencies are offered depends on the letters typed.
  return {
    isIncomplete: offers.length > 0 && unitStart(asking) !== undefined,
    items: distinct.map((offer, i) => itemOf(offer, i, asking)),
  };
}

async function offersAt(asking: Asking, trigger: string | undefined): Promise<Offer[]> {
  const { cursor } = asking;
  const last = cursor.tokens.at(-1);
  if (cursor.inText) return trigger === undefined || trigger === '"' || trigger === "/" ? textOffers(asking) : [];
  if (unitStart(asking) !== undefined) return trigger === "." ? [] : unitOffers(asking, trigger !== undefined);
  if (is(last, T.Dot) || (is(last, T.OpenBracket) && is(cursor.tokens.at(-2), T.Word)))
    return trigger === " " ? [] : pathOffers(asking);
  if (!last) return trigger === undefined ? statementOffers(asking) : [];
  if (keywordOf(cursor) === "sweep" && cursor.tokens.length === 1) return targetOffers(asking);
  return valueOffers(asking, trigger !== undefined);
}

function itemOf(
  { label, kind, detail, help, snippet, goesOn, start, end }: Offer,
  index: number,
  { view, cursor, client }: Asking,
): CompletionItem {
  const range = rangeOf({
    source: view.source,
    start: start ?? cursor.offset - cursor.typed.length,
    end: end ?? cursor.offset,
  });
  const isSnippet =
    snippet !== undefined && client.can.textDocument?.completion?.completionItem?.snippetSupport === true;
  return {
    label,
    kind,
    detail,
    documentation: help === undefined ? undefined : markdown(help),
    sortText: String(index).padStart(4, "0"),
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: { range, newText: isSnippet ? snippet : snippet === undefined ? label : upToFirstStop(snippet) },
    command: goesOn && client.hasCommands ? { title: "Suggest", command: "editor.action.triggerSuggest" } : undefined,
  };
}

/** Without snippets the cursor lands at the end, so the text ends where the user takes over. */
const upToFirstStop = (snippet: string) => snippet.replace(/\s*\n[^]*|(?<!\\)\$[\d{][^]*/, "").replace(/\\(.)/g, "$1");
