// Cuts the tokens into statements and nests them by their braces. Each statement is then parsed by itself, which is
// why one mistake cannot spoil the next line.
import type { IToken, TokenType } from "chevrotain";
import { insertAt, replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { LIMITS } from "../source/limits.ts";
import { endOf, textOf, type Source } from "../source/source.ts";
import { spanOf } from "./scan.ts";
import { is } from "./tokens.ts";
import * as T from "./tokens.ts";

export interface Item {
  tokens: IToken[];
  block?: { open: IToken; close: IToken; items: Item[] };
}

/** How many tokens after a comma are searched for the `)` of a call that has lost its `(`. */
const LONGEST_CALL = 40;

const isKeyword = (token?: IToken): boolean => /^(let|expect|sweep|use)$/.test(token?.image ?? "");

const startsStatement = (tokens: IToken[], at: number): boolean =>
  isKeyword(tokens[at]) && is(tokens[at + 1], T.Word, T.Text);

/** Maps each opening bracket to its closing one. No pair spans a brace, or a line that starts with a keyword. */
function closingBrackets(tokens: IToken[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach((token, i) => {
    if (T.bracketStep(token) > 0) open.push(i);
    else if (T.bracketStep(token) < 0 && open.length > 0) closers.set(open.pop()!, i);
    else if (is(token, T.OpenBrace, T.CloseBrace) || (is(token, T.LineEnd) && startsStatement(tokens, i + 1)))
      open.length = 0;
  });
  return closers;
}

/** `blockNames` are those of the top level. They show where a block ends that has lost its `}`. */
export const outline = (source: Source, tokens: IToken[], report: Reporter, blockNames: string[]): Item[] =>
  new Outliner(source, tokens, report, blockNames).body(0).items;

class Outliner {
  private at = 0;
  /** How many more `{` there are than `}`. While it is not zero, indentation shows where the missing brace belongs. */
  private unclosed: number;
  private readonly closers: Map<number, number>;

  constructor(
    private readonly source: Source,
    private readonly tokens: IToken[],
    private readonly report: Reporter,
    private readonly blockNames: string[],
  ) {
    const count = (type: TokenType) => tokens.filter((token) => is(token, type)).length;
    this.unclosed = count(T.OpenBrace) - count(T.CloseBrace);
    this.closers = closingBrackets(tokens);
  }

  /** Reads the items of the block that `head` starts, or of the whole file. */
  body(depth: number, head?: IToken): { items: Item[]; close?: IToken } {
    const items: Item[] = [];
    const start = this.at;
    while (this.peek() && this.report.errorCount <= LIMITS.syntaxErrors) {
      const token = this.peek()!;
      if (is(token, T.LineEnd, T.Comma)) this.at++;
      else if (depth > LIMITS.nesting) this.abandonTooDeep(token);
      else if (head && this.isPastUnclosedBlock(head, start)) break;
      else if (is(token, T.CloseBrace)) {
        this.at++;
        if (head) return { items, close: token };
        this.reportStrayBrace(token);
      } else items.push(this.item(this.statement(), depth));
    }
    return { items };
  }

  /** Reads up to a line end, a comma or a brace that is outside all brackets. */
  private statement(): IToken[] {
    const statement: IToken[] = [];
    let unbalanced = false;
    while (this.peek() && !is(this.peek(), T.LineEnd, T.OpenBrace, T.CloseBrace)) {
      let last = this.at;
      if (!unbalanced && is(this.peek(), T.Comma)) {
        if (!this.isInUnopenedCall(statement)) break;
        unbalanced = true;
      } else if (!unbalanced && T.bracketStep(this.peek()) > 0) {
        unbalanced = !this.closers.has(this.at);
        last = this.closers.get(this.at) ?? last;
      }
      for (; this.at <= last; this.at++) if (!is(this.peek(), T.LineEnd)) statement.push(this.peek()!);
      if (!is(this.peek(), T.LineEnd)) continue;
      // An unclosed list goes on over the lines that are plainly its items.
      if (unbalanced ? is(this.peek(1), T.OpenBracket, T.Numeral, T.Text) : this.reportSplitValue(statement)) this.at++;
    }
    return statement;
  }

  /** Reads the block that follows a statement, if one does. */
  private item(tokens: IToken[], depth: number): Item {
    const isHead = tokens.length > 0 && tokens.every((token) => is(token, T.Word, T.Text));
    const next = this.skipLineEnds(this.at);
    if (isHead && is(this.tokens[next], T.OpenBrace)) this.at = next;
    if (is(this.peek(), T.OpenBrace)) {
      const open = this.tokens[this.at++]!;
      return { tokens, block: this.block(tokens[0] ?? open, open, depth) };
    }
    if (this.unclosed >= 0 || !is(tokens[0], T.Word) || isKeyword(tokens[0])) return { tokens };

    // A `{` is missing somewhere. It is here if a property follows on this line, or if the next line is indented.
    const property = tokens.findIndex(
      (token, i) => is(tokens[i - 1], T.Word, T.Text) && is(token, T.Word) && is(tokens[i + 1], T.Equals),
    );
    if (property >= 0) {
      this.at = this.tokens.lastIndexOf(tokens[property]!, this.at);
      return this.unopenedBlock(tokens.slice(0, property), depth);
    }
    const isAboveBody = isHead && this.tokens[next] && this.indentOf(this.tokens[next]) > this.indentOf(tokens[0]!);
    return isAboveBody ? this.unopenedBlock(tokens, depth) : { tokens };
  }

  private unopenedBlock(head: IToken[], depth: number): Item {
    this.unclosed++;
    const span = spanOf(this.source, head[0]!, head.at(-1));
    const fix = insertAt(endOf(span), " {", "Add `{`");
    this.report.error("syntax", span, "This block has no `{`.", "Add `{` after its name.", fix);
    return { tokens: head, block: this.block(head[0]!, head.at(-1)!, depth) };
  }

  private block(head: IToken, open: IToken, depth: number): Item["block"] {
    const { items, close } = this.body(depth + 1, head);
    if (close) return { open, close, items };
    this.unclosed--;
    const last = this.tokens.findLast((token, i) => i < this.at && !is(token, T.LineEnd))!;
    const brace = this.lineOf(last) === this.lineOf(open) ? " }" : `\n${" ".repeat(this.indentOf(head))}}`;
    const fix = insertAt(endOf(spanOf(this.source, last)), brace, "Add `}`");
    const span = spanOf(this.source, open);
    this.report.error("syntax", span, "This `{` is never closed.", "Add `}` where the block ends.", fix);
    return { open, close: last, items };
  }

  /** Tells whether the line that starts here is outside a block that lacks its `}`. The block's body is from `start`. */
  private isPastUnclosedBlock(head: IToken, start: number): boolean {
    if (this.unclosed <= 0 || !is(this.peek(-1), T.LineEnd)) return false;
    const token = this.peek()!;
    const first = this.tokens[this.skipLineEnds(start)]!;
    if (!is(this.tokens[start], T.LineEnd) || this.indentOf(first) > this.indentOf(head))
      return this.indentOf(token) + (is(token, T.CloseBrace) ? 1 : 0) <= this.indentOf(head);
    // The body is not indented, so only a word that belongs at the top level can show its end.
    if (token.image === "variant" || (startsStatement(this.tokens, this.at) && token.image !== "let")) return true;
    return this.blockNames.includes(token.image) && is(this.peek(1), T.OpenBrace, T.Text);
  }

  /** Tells whether the comma here parts the arguments of a call that has lost its `(`. */
  private isInUnopenedCall(statement: IToken[]): boolean {
    if (is(this.peek(2), T.Equals) && statement.filter((token) => is(token, T.Equals)).length < 2) return false;
    const ahead = this.tokens.slice(this.at, this.at + LONGEST_CALL);
    const end = ahead.find((token) => is(token, T.LineEnd, T.OpenParen, T.CloseParen, T.OpenBrace, T.CloseBrace));
    return is(end, T.CloseParen);
  }

  /** Reports a value that goes on past the line end here, and tells whether there is one. */
  private reportSplitValue(statement: IToken[]): boolean {
    if (!statement.some((token) => is(token, T.Equals, T.Compare))) return false;
    const [last, next, then] = [statement.at(-1)!, this.peek(1), this.peek(2)];
    const endsInOperator = is(last, T.Equals, T.Compare, T.Plus, T.Minus, T.Star, T.Slash);
    const callFollows = is(next, T.Word) && is(then, T.OpenParen);
    const valueFollows = callFollows || is(next, T.Numeral, T.OpenBracket, T.OpenParen, T.Text);
    const operatorFollows = is(next, T.Plus, T.Minus, T.Star) && is(then, T.Numeral, T.Word);
    if (!(endsInOperator && valueFollows) && !operatorFollows) return false;
    const gap = { source: this.source, start: T.endOffset(last), end: next!.startOffset };
    const fix = textOf(gap).trim() === "" ? insertAt(gap, " ", "Join the lines") : {};
    const message = "A value goes on to the next line only inside brackets.";
    const remedy = "Join the lines, or put the whole value in brackets.";
    this.report.error("syntax", spanOf(this.source, next!), message, remedy, fix);
    return true;
  }

  private reportStrayBrace(brace: IToken): void {
    this.unclosed++;
    const span = spanOf(this.source, brace);
    const remedy = "Remove it, or add the `{` that is missing above.";
    this.report.error("syntax", span, "This `}` closes nothing.", remedy, replaceWith(span, ""));
  }

  private abandonTooDeep(token: IToken): void {
    const remedy = "Close each block before the next one starts.";
    this.report.error("too-large", spanOf(this.source, token), `Blocks nest over ${LIMITS.nesting} deep.`, remedy);
    this.report.silence();
    this.at = this.tokens.length;
  }

  private readonly peek = (ahead = 0): IToken | undefined => this.tokens[this.at + ahead];
  private readonly lineOf = (token: IToken): number => this.source.position(token.startOffset).line;
  private readonly indentOf = (token: IToken): number =>
    /^\s*/.exec(this.source.lineText(this.lineOf(token)))![0].length;

  private skipLineEnds(from: number): number {
    while (is(this.tokens[from], T.LineEnd)) from++;
    return from;
  }
}
