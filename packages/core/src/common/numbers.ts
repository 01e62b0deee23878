/** Added to a number, it changes nothing unless that is zero. */
export const NEXT_TO_NOTHING = 1e-300;
/** A few units in a double's last place. */
export const FINEST = 1e-15;
/** The share of a value that rounding alone can change. */
export const ROUNDING = 1e-12;
/** The same after long sums, or a conversion of units. */
export const SLACK = 1e-9;

/** A 95 % interval reaches this many standard errors to either side. */
export const Z95 = 1.959963984540054;

export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export const keysOf = <Key extends string>(record: Record<Key, unknown>): Key[] => Object.keys(record) as Key[];

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i]!;
  return sum;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!;
  return sum;
}

export const average = (values: ArrayLike<number>): number => total(values) / values.length;

/** The sample standard deviation; 0 for fewer than two values. */
export function deviation(values: ArrayLike<number>): number {
  if (values.length < 2) return 0;
  const mean = average(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i]! - mean) * (values[i]! - mean);
  return Math.sqrt(squares / (values.length - 1));
}

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** For messages: a few significant digits, with no trailing zeros. */
export const rounded = (value: number, digits = 3): string => String(Number(value.toPrecision(digits)));

/** The root of a rising function between two points that bracket it. */
export function bisect(rising: (x: number) => number, low: number, high: number): number {
  for (let i = 0; i < 200 && high - low > FINEST * Math.abs(high); i++) {
    const middle = (low + high) / 2;
    if (rising(middle) < 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Ranks from 1, largest first. Equal values share a rank. */
export function ranksOf(values: readonly number[]): number[] {
  const descending = values.toSorted((a, b) => b - a);
  return values.map((value) => 1 + descending.findIndex((other) => other <= value + Math.abs(value) * ROUNDING));
}

/** So that the order in the file cannot change a sum's last digit. */
export const byId = <T extends { id: string }>(items: readonly T[]): T[] =>
  items.toSorted((a, b) => (a.id < b.id ? -1 : 1));

/** The least and the greatest of the finite values, and how many those are. A plain loop, since trials are many. */
export function extentOf(values: Float64Array): { low: number; high: number; count: number } {
  let [low, high, count] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
    count++;
  }
  return { low, high, count };
}

/** Some of the values, in an array of the same kind. A typed array's own `from` is far slower. */
export function pick<T extends Float64Array | Int32Array | Uint8Array>(values: T, rows: ArrayLike<number>): T {
  const picked = new (values.constructor as new (length: number) => T)(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]!]!;
  return picked;
}

/** How many of some ascending values are at most `limit`. */
export function countUpTo(values: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
