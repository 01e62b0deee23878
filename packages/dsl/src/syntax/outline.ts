// Cuts the tokens into statements and nests them by their braces. Each statement is then parsed by itself, which is
// why one slip cannot spoil the next line.
import type { IToken } from "chevrotain";
import { insertAt, replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { LIMITS } from "../limits.ts";
import { spanOf } from "./scan.ts";
import { endOf, type Source } from "./source.ts";
import * as T from "./tokens.ts";

export interface Item {
  tokens: IToken[];
  block?: { open: IToken; close: IToken; items: Item[] };
}

const is = (token: IToken | undefined, ...types: unknown[]) => types.includes(token?.tokenType);

export function outline(source: Source, tokens: IToken[], report: Reporter): Item[] {
  // With braces out of balance, the indentation shows where the missing one belongs.
  let unclosed =
    tokens.filter((token) => is(token, T.OpenBrace)).length - tokens.filter((token) => is(token, T.CloseBrace)).length;
  let at = 0;
  const indentOf = (token: IToken) => /^\s*/.exec(source.lineText(source.position(token.startOffset).line))![0].length;
  const startsLine = () => is(tokens[at - 1], T.LineEnd);
  const nextWord = (from: number) => {
    while (is(tokens[from], T.LineEnd)) from++;
    return from;
  };

  /** Where the bracket at `open` closes, or `open` itself if it never does. */
  const closing = (open: number): number => {
    for (let i = open, depth = 0; i < tokens.length && !is(tokens[i], T.OpenBrace, T.CloseBrace); i++) {
      if (is(tokens[i], T.OpenParen, T.OpenBracket)) depth++;
      else if (is(tokens[i], T.CloseParen, T.CloseBracket) && --depth === 0) return i;
      else if (
        is(tokens[i], T.LineEnd) &&
        /^(let|expect|sweep|use)$/.test(tokens[i + 1]?.image ?? "") &&
        is(tokens[i + 2], T.Word, T.Text)
      )
        break;
    }
    return open;
  };

  const statement = (): IToken[] => {
    const own: IToken[] = [];
    let open = false;
    while (
      at < tokens.length &&
      !is(tokens[at], T.LineEnd, T.OpenBrace, T.CloseBrace) &&
      (open || !is(tokens[at], T.Comma))
    ) {
      const bracket: boolean = !open && is(tokens[at], T.OpenParen, T.OpenBracket);
      const end: number = bracket ? closing(at) : at;
      open ||= bracket && end === at;
      for (; at <= end; at++) if (!is(tokens[at], T.LineEnd)) own.push(tokens[at]!);
      // An unclosed list goes on over the lines that are plainly its items.
      if (open && is(tokens[at], T.LineEnd) && is(tokens[at + 1], T.OpenBracket, T.Numeral, T.Text)) at++;
    }
    return own;
  };

  const block = (head: IToken, open: IToken, depth: number): Item["block"] => {
    const { items, close } = body(depth + 1, head);
    if (close) return { open, close, items };
    unclosed--;
    const last = tokens.findLast((token, i) => i < at && !is(token, T.LineEnd))!;
    const oneLine = source.position(last.startOffset).line === source.position(open.startOffset).line;
    const fix = insertAt(endOf(spanOf(source, last)), oneLine ? " }" : `\n${" ".repeat(indentOf(head))}}`, "Add `}`");
    report.error("syntax", spanOf(source, open), "This `{` is never closed.", "Add `}` where the block ends.", fix);
    return { open, close: last, items };
  };

  const body = (depth: number, head?: IToken): { items: Item[]; close?: IToken } => {
    const items: Item[] = [];
    while (at < tokens.length) {
      const token = tokens[at]!;
      if (is(token, T.LineEnd, T.Comma)) at++;
      else if (depth > LIMITS.nesting) {
        report.error(
          "too-large",
          spanOf(source, token),
          `Blocks nest over ${LIMITS.nesting} deep.`,
          "Close each block before the next one starts.",
        );
        report.silence();
        at = tokens.length;
      } else if (
        head &&
        unclosed > 0 &&
        startsLine() &&
        indentOf(token) + (is(token, T.CloseBrace) ? 1 : 0) <= indentOf(head)
      )
        break;
      else if (is(token, T.CloseBrace)) {
        at++;
        if (head) return { items, close: token };
        unclosed++;
        report.error(
          "syntax",
          spanOf(source, token),
          "This `}` closes nothing.",
          "Remove it, or add the `{` that is missing above.",
          replaceWith(spanOf(source, token), ""),
        );
      } else items.push(item(statement(), depth));
    }
    return { items };
  };

  const item = (own: IToken[], depth: number): Item => {
    const isHead = own.length > 0 && own.every((token) => is(token, T.Word, T.Text));
    if (isHead && is(tokens[nextWord(at)], T.OpenBrace)) at = nextWord(at);
    if (is(tokens[at], T.OpenBrace)) return { tokens: own, block: block(own[0] ?? tokens[at]!, tokens[at++]!, depth) };
    if (unclosed >= 0 || !is(own[0], T.Word) || /^(let|use|expect|sweep)$/.test(own[0]!.image)) return { tokens: own };
    // A head with no brace: alone above an indented line, or with its first property beside it.
    const beside = own.findIndex(
      (token, i) => i > 0 && is(token, T.Word) && is(own[i - 1], T.Word, T.Text) && is(own[i + 1], T.Equals),
    );
    const below = isHead && tokens[nextWord(at)] && indentOf(tokens[nextWord(at)]!) > indentOf(own[0]!);
    if (beside < 0 && !below) return { tokens: own };
    const head = beside < 0 ? own : own.slice(0, beside);
    if (beside >= 0) at = tokens.indexOf(own[beside]!);
    unclosed++;
    const span = spanOf(source, head[0]!, head.at(-1));
    report.error(
      "syntax",
      span,
      "This block has no `{`.",
      "Add `{` after its name.",
      insertAt(endOf(span), " {", "Add `{`"),
    );
    return { tokens: head, block: block(head[0]!, head.at(-1)!, depth) };
  };

  return body(0).items;
}
