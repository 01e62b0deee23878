// The one layout of a file. It sets spaces, indentation and blank lines, and leaves the author's line breaks alone.
import type { IToken } from "chevrotain";
import { BLOCK_WORDS } from "../blocks/index.ts";
import { Reporter, type Diagnostic } from "../diagnostics/reporter.ts";
import { parse } from "../merging/documents.ts";
import type { Source } from "../source/source.ts";
import { outline, type Item } from "../syntax/outline.ts";
import { scan } from "../syntax/scan.ts";
import * as T from "../syntax/tokens.ts";
import { Page } from "./page.ts";
import { isCloser, isOpener, spaceBefore } from "./spacing.ts";

/** A file with faults of syntax gets no text: its meaning is not known, so it could not be kept. */
export function format(source: Source): { text?: string; diagnostics: Diagnostic[] } {
  const report = new Reporter();
  parse(source, report);
  if (report.errorCount > 0) return { diagnostics: report.diagnostics };

  const { tokens, comments } = scan(source, report);
  const page = new Page(source, comments);
  writeItems(page, outline(source, tokens, report, BLOCK_WORDS.topLevel), 0, false);
  return { text: page.finish(), diagnostics: [] };
}

const firstOf = (item: Item): IToken => item.tokens[0]!;
const lastOf = (item: Item): IToken => item.block?.close ?? item.tokens.at(-1)!;

function writeItems(page: Page, items: Item[], depth: number, inline: boolean): void {
  const isTall = (item: Item) =>
    !page.onOneLine(item.block?.open ?? firstOf(item), lastOf(item)) ||
    (item.block !== undefined && page.hasComment(firstOf(item), item.block.open));
  const beside = items.map(
    (item, i) =>
      i > 0 && page.onOneLine(lastOf(items[i - 1]!), firstOf(item)) && !isTall(items[i - 1]!) && !isTall(item),
  );
  const widths =
    depth > 0 && !inline ? headWidths(page, items, (i) => !isTall(items[i]!) && !beside[i] && !beside[i + 1]) : [];

  items.forEach((item, i) => {
    if (beside[i]) page.append(",");
    if (beside[i] || inline) page.write(firstOf(item), " ");
    else page.writeLine(firstOf(item), depth);
    writeRest(page, item.tokens);
    if (!item.block) return;

    const { open, close, items: inner } = item.block;
    const tall = !page.onOneLine(open, close);
    if (page.hasComment(item.tokens.at(-1)!, open)) page.writeLine(open, depth);
    else page.write(open, " ".repeat(1 + (widths[i] ?? headWidth(item)) - headWidth(item)));
    writeItems(page, inner, depth + 1, !tall);
    if (tall) page.writeLine(close, depth);
    else page.write(close, inner.length > 0 ? " " : "");
  });
}

const headWidth = ({ tokens }: Item): number =>
  [
    ...tokens
      .map(({ image }) => image)
      .join(" ")
      .normalize(),
  ].length;

/** One-line blocks on neighbouring lines read as a table, so their braces line up. */
function headWidths(page: Page, items: Item[], isAlone: (index: number) => boolean): number[] {
  const runs: number[][] = [];
  items.forEach((item, i) => {
    if (!item.block || !isAlone(i)) return;
    const run = runs.at(-1);
    if (run?.at(-1) === i - 1 && page.linesBetween(lastOf(items[i - 1]!), firstOf(item)) === 1) run.push(i);
    else runs.push([i]);
  });
  const widths: number[] = [];
  for (const run of runs) {
    const widest = run.reduce((most, i) => Math.max(most, headWidth(items[i]!)), 0);
    for (const i of run) widths[i] = widest;
  }
  return widths;
}

/** Writes all of a statement but its first token. */
function writeRest(page: Page, tokens: IToken[]): void {
  /** For each open bracket, the depth of the line that it stands on. */
  const depths: number[] = [];
  for (let i = 1; i < tokens.length; i++) {
    const [before, token, next] = [tokens[i - 1]!, tokens[i]!, tokens[i + 1]];
    if (token.tokenType === T.Comma && next && isCloser(next) && page.onOneLine(before, next)) continue;
    if (page.onOneLine(before, token)) page.write(token, spaceBefore(tokens, i));
    else page.writeLine(token, depths.at(-1)! + (isCloser(token) ? 0 : 1));
    if (isOpener(token)) depths.push(page.depth);
    else if (isCloser(token)) depths.pop();
  }
}
