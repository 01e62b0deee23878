import { Tokens as T } from "@owt/dsl/editor";
import { CompletionItemKind } from "vscode-languageserver";
import type { Cursor } from "../../language/cursor.ts";
import { KEYWORDS, literal } from "../../language/describe.ts";
import type { Request } from "../request.ts";

/** A completion. They are shown in the order in which they are given. */
export interface Offer {
  label: string;
  kind: CompletionItemKind;
  detail?: string;
  /** The documentation, in Markdown. */
  help?: string;
  /** In place of the label, with stops such as `$1` and `${1:name}`. */
  snippet?: string;
  /** True where there is more to choose as soon as it is taken. */
  goesOn?: boolean;
  /** What it replaces, if that is not the word being typed. */
  start?: number;
  end?: number;
}

export interface CompletionRequest extends Request {
  cursor: Cursor;
  currency?: string;
}

/** A large file may still be being read. */
export const DATA_WAIT_MS = 5000;

export const SPEEDS = ["m/s", "km/h", "kn", "mph"];

export const word = (label: string): Offer => ({
  label,
  kind: CompletionItemKind.EnumMember,
  snippet: T.isName(label) ? undefined : `"${literal(label)}"`,
});

export const keyword = (label: keyof typeof KEYWORDS, snippet?: string, goesOn?: boolean): Offer => ({
  label,
  kind: CompletionItemKind.Keyword,
  help: KEYWORDS[label],
  snippet,
  goesOn,
});
