export interface Row {
  /** Trimmed, and without the empty ones at the end. */
  cells: string[];
  line: number;
}

/** Rows of text, whatever held them. Empty rows are left out. */
export interface Sheet {
  format: string;
  /** Of a workbook's sheet. */
  name?: string;
  delimiter?: string;
  /** The first rows: enough to find the header and to see how numbers are written. */
  head: Row[];
  forEach(visit: (cells: string[], line: number) => void): void;
}

export const HEAD_ROWS = 400;

export function tidy(cells: string[]): string[] {
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i]!.trim();
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The commonest of some counts, the larger on a tie, and how often it occurs. */
export function commonest(counts: Iterable<number>): [value: number, times: number] {
  const times = new Map<number, number>();
  for (const value of counts) times.set(value, (times.get(value) ?? 0) + 1);
  return [...times].reduce(
    (best, next) => (next[1] > best[1] || (next[1] === best[1] && next[0] > best[0]) ? next : best),
    [0, 0],
  );
}

export const isComment = (cells: string[]): boolean => /^(#(?!N\/A|\d*$)|\/\/)/.test(cells[0] ?? "");
