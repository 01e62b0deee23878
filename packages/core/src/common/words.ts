/** A whole number with commas. `toLocaleString` would load the locale's tables, which slows every start. */
export const withCommas = (digits: string): string => digits.replace(/\B(?=(\d{3})+$)/g, ",");

/** As in "1,200 rows". */
export const plural = (count: number, noun: string, many = `${noun}s`): string =>
  `${withCommas(count.toFixed(0))} ${count === 1 ? noun : many}`;

/** A text from a data file, as the language names it. */
export const asName = (text: string): string => text.normalize().toLowerCase().replace(/\s+/g, "_");

/** As in "a, b and c". */
export const inWords = (items: readonly string[]): string =>
  [items.slice(0, -1).join(", "), ...items.slice(-1)].filter(Boolean).join(" and ");
