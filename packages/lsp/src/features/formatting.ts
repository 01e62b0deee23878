import { format } from "@owt/dsl/editor";
import type { TextEdit } from "vscode-languageserver";
import { rangeOf } from "../files/places.ts";
import type { Request } from "./request.ts";

/** One edit, cut down to the lines that change, so that the cursor and marks elsewhere stay put. */
export function formatting({ view: { source } }: Request): TextEdit[] {
  const { text } = format(source);
  if (text === undefined || text === source.text) return [];
  const [before, after] = [source.text, text].map((whole) => whole.split(/(?<=\n)/)) as [string[], string[]];
  let start = 0;
  for (let i = 0; before[i] === after[i]; i++) start += before[i]!.length;
  const room = Math.min(source.text.length, text.length) - start;
  let kept = 0;
  for (let i = -1; before.at(i) === after.at(i) && kept + before.at(i)!.length <= room; i--)
    kept += before.at(i)!.length;
  const range = rangeOf({ source, start, end: source.text.length - kept });
  return [{ range, newText: text.slice(start, text.length - kept) }];
}
