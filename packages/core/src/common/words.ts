/** For messages: "1,200 rows". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A text from a data file, as the language names it. */
export const asName = (text: string): string => text.normalize().toLowerCase().replace(/\s+/g, "_");
