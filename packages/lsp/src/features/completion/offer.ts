import { CompletionItemKind } from "vscode-languageserver";
import type { Cursor } from "../../language/cursor.ts";
import { KEYWORDS } from "../../language/describe.ts";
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

export const SPEEDS = ["m/s", "km/h", "kn", "mph"];

export const keyword = (label: keyof typeof KEYWORDS, snippet?: string, goesOn?: boolean): Offer => ({
  label,
  kind: CompletionItemKind.Keyword,
  help: KEYWORDS[label],
  snippet,
  goesOn,
});
