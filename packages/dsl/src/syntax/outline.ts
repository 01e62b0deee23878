// Cuts the tokens into statements and nests them by their braces. Each statement is then parsed by itself, which is
// why one slip cannot spoil the next line.
import type { IToken } from "chevrotain";
import { insertAt, replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { LIMITS } from "../limits.ts";
import { SCHEMA } from "../schema/schema.ts";
import { spanOf } from "./scan.ts";
import { endOf, textOf, type Source } from "./source.ts";
import * as T from "./tokens.ts";

export interface Item {
  tokens: IToken[];
  block?: { open: IToken; close: IToken; items: Item[] };
}

const is = (token: IToken | undefined, ...types: unknown[]) => types.includes(token?.tokenType);

const startsStatement = (tokens: IToken[], at: number): boolean =>
  /^(let|expect|sweep|use)$/.test(tokens[at]?.image ?? "") && is(tokens[at + 1], T.Word, T.Text);

/** Whether what starts here belongs at the top level. */
const opensSection = (tokens: IToken[], at: number): boolean =>
  tokens[at]!.image === "variant" ||
  (startsStatement(tokens, at) && tokens[at]!.image !== "let") ||
  (Object.hasOwn(SCHEMA.blocks!, tokens[at]!.image) && is(tokens[at + 1], T.OpenBrace, T.Text));

/** For each bracket that closes, where. None reaches past a brace, or into a line that starts with a keyword. */
function closingBrackets(tokens: IToken[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach((token, i) => {
    if (is(token, T.OpenParen, T.OpenBracket)) open.push(i);
    else if (is(token, T.CloseParen, T.CloseBracket) && open.length > 0) closers.set(open.pop()!, i);
    else if (is(token, T.OpenBrace, T.CloseBrace) || (is(token, T.LineEnd) && startsStatement(tokens, i + 1)))
      open.length = 0;
  });
  return closers;
}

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

  const closers = closingBrackets(tokens);

  /** Reports a value that goes on over a line end, and moves on to the rest of it. */
  const goesOn = (own: IToken[]): boolean => {
    if (!is(tokens[at], T.LineEnd) || !own.some((token) => is(token, T.Equals, T.Compare))) return false;
    const [last, next, then] = [own.at(-1)!, tokens[at + 1], tokens[at + 2]];
    const dangles =
      is(last, T.Equals, T.Compare, T.Plus, T.Minus, T.Star, T.Slash) &&
      (is(next, T.Numeral, T.OpenBracket, T.OpenParen, T.Text) || (is(next, T.Word) && is(then, T.OpenParen)));
    if (!dangles && !(is(next, T.Plus, T.Minus, T.Star) && is(then, T.Numeral, T.Word))) return false;
    const gap = { source, start: T.endOffset(last), end: next!.startOffset };
    const fix = textOf(gap).trim() === "" ? insertAt(gap, " ", "Join the lines") : {};
    const remedy = "Join the lines, or put the whole value in brackets.";
    report.error(
      "syntax",
      spanOf(source, next!),
      "A value goes on to the next line only inside brackets.",
      remedy,
      fix,
    );
    return true;
  };

  /** Whether this line is past a block that lacks its `}`. Where its body is not indented, only the words can tell. */
  const leaves = (head: IToken, indented: boolean): boolean =>
    indented
      ? indentOf(tokens[at]!) + (is(tokens[at], T.CloseBrace) ? 1 : 0) <= indentOf(head)
      : opensSection(tokens, at);

  /** Whether the comma here parts the arguments of a call that has lost its `(`. */
  const lacksOpening = (own: IToken[]): boolean => {
    if (is(tokens[at + 2], T.Equals) && own.filter((token) => is(token, T.Equals)).length < 2) return false;
    const next = tokens
      .slice(at, at + 40)
      .find((token) => is(token, T.LineEnd, T.OpenParen, T.CloseParen, T.OpenBrace, T.CloseBrace));
    return is(next, T.CloseParen);
  };

  const statement = (): IToken[] => {
    const own: IToken[] = [];
    let open = false;
    while (
      at < tokens.length &&
      !is(tokens[at], T.LineEnd, T.OpenBrace, T.CloseBrace) &&
      (open || !is(tokens[at], T.Comma) || (open = lacksOpening(own)))
    ) {
      const bracket: boolean = !open && is(tokens[at], T.OpenParen, T.OpenBracket);
      const end: number = (bracket && closers.get(at)) || at;
      open ||= bracket && end === at;
      for (; at <= end; at++) if (!is(tokens[at], T.LineEnd)) own.push(tokens[at]!);
      // An unclosed list goes on over the lines that are plainly its items.
      if (open && is(tokens[at], T.LineEnd) && is(tokens[at + 1], T.OpenBracket, T.Numeral, T.Text)) at++;
      else if (!open && goesOn(own)) at++;
    }
    return own;
  };

  const block = (head: IToken, open: IToken, depth: number): Item["block"] => {
    const { items, close } = body(depth + 1, head);
    if (close) return { open, close, items };
    unclosed--;
    let end = at - 1;
    while (is(tokens[end], T.LineEnd)) end--;
    const last = tokens[end]!;
    const oneLine = source.position(last.startOffset).line === source.position(open.startOffset).line;
    const fix = insertAt(endOf(spanOf(source, last)), oneLine ? " }" : `\n${" ".repeat(indentOf(head))}}`, "Add `}`");
    report.error("syntax", spanOf(source, open), "This `{` is never closed.", "Add `}` where the block ends.", fix);
    return { open, close: last, items };
  };

  const body = (depth: number, head?: IToken): { items: Item[]; close?: IToken } => {
    const items: Item[] = [];
    const first = tokens[nextWord(at)];
    const indented = !head || !first || unclosed <= 0 || !is(tokens[at], T.LineEnd) || indentOf(first) > indentOf(head);
    while (at < tokens.length && report.errorCount <= LIMITS.syntaxErrors) {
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
      } else if (head && unclosed > 0 && startsLine() && leaves(head, indented)) break;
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
    if (beside >= 0) at = tokens.lastIndexOf(own[beside]!, at);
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
