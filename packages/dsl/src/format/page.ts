// The lines being written. Comments and blank lines are carried over from the source as each token passes them.
import type { IToken } from "chevrotain";
import { textOf, type Source, type Span } from "../source/source.ts";
import { endOffset } from "../syntax/tokens.ts";
import { isCloser, isOpener } from "./spacing.ts";

const INDENT = "  ";

export class Page {
  /** The depth of indentation of the last line. */
  depth = 0;
  private readonly lines: string[] = [];
  /** The source line of what was written last. */
  private line = 0;
  private justOpened = true;
  private nextComment = 0;

  constructor(
    private readonly source: Source,
    private readonly comments: Span[],
  ) {}

  linesBetween(first: IToken, last: IToken): number {
    return this.lineAt(last.startOffset) - this.lineAt(first.startOffset);
  }

  onOneLine(first: IToken, last: IToken): boolean {
    return this.linesBetween(first, last) === 0;
  }

  /** Tells whether a comment lies between two tokens of a block's head. */
  hasComment(first: IToken, last: IToken): boolean {
    return (
      !this.onOneLine(first, last) &&
      this.comments.some(({ start }) => start >= endOffset(first) && start < last.startOffset)
    );
  }

  append(text: string): void {
    this.lines[this.lines.length - 1] += text;
  }

  /** Writes a token at the end of the last line. */
  write(token: IToken, gap: string): void {
    this.append(gap + token.image);
    this.line = this.lineAt(token.startOffset);
    this.justOpened = isOpener(token);
  }

  /** Writes a token at the start of a new line. */
  writeLine(token: IToken, depth: number): void {
    this.writeComments(token.startOffset, isCloser(token) ? depth + 1 : depth);
    this.startLine(token.startOffset, depth, !isCloser(token));
    this.write(token, "");
  }

  /** Gives the whole text, with the kind of line end that most of the source has. */
  finish(): string {
    this.writeComments(Infinity, 0);
    const ends = this.source.text.match(/\r\n|\r|\n/g) ?? [];
    const end = ["\r\n", "\r"].find((kind) => ends.filter((one) => one === kind).length * 2 > ends.length) ?? "\n";
    return this.lines.map((line) => line + end).join("");
  }

  private lineAt(offset: number): number {
    return this.source.position(offset).line;
  }

  private startLine(offset: number, depth: number, keepsBlank: boolean): void {
    if (keepsBlank && !this.justOpened && this.lineAt(offset) > this.line + 1) this.lines.push("");
    this.lines.push(INDENT.repeat(depth));
    this.depth = depth;
  }

  private writeComments(until: number, depth: number): void {
    for (let comment; (comment = this.comments[this.nextComment]) && comment.start < until; this.nextComment++) {
      if (this.lineAt(comment.start) === this.line) this.append(" ");
      else {
        this.startLine(comment.start, depth, true);
        this.justOpened = false;
      }
      this.append(textOf(comment).trimEnd());
      this.line = this.lineAt(comment.start);
    }
  }
}
