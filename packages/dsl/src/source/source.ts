export class Source {
  private starts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** Gives the line and the column of an offset, both counted from 1. */
  position(offset: number): { line: number; column: number } {
    const starts = this.lineStarts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  lineText(line: number): string {
    const starts = this.lineStarts();
    return this.text.slice(starts[line - 1], starts[line]).replace(/[\r\n]+$/, "");
  }

  private lineStarts(): number[] {
    return (this.starts ??= [0, ...[...this.text.matchAll(/\r\n|\r|\n/g)].map((end) => end.index + end[0].length)]);
  }
}

export interface Span {
  source: Source;
  start: number;
  end: number;
  /** For a value that came from a data file, which the span names: its place in that file. */
  data?: { file: string; line?: number };
}

export const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end);

/** The text of a span on one line, without its comments. */
export const oneLine = (span: Span): string =>
  textOf(span)
    .replace(/\/\/[^"\n]*$/gm, "")
    .replace(/\s+/g, " ");

export const joined = (first: Span, last: Span): Span => ({ ...first, end: last.end });

export const endOf = (span: Span): Span => ({ ...span, start: span.end });

export const startOfFile = (source: Source): Span => ({ source, start: 0, end: 0 });

/** What follows an offset, cut short so that a pattern is not run over the rest of a large file. */
export const textAfter = ({ text }: Source, offset: number, most = 200): string => text.slice(offset, offset + most);
