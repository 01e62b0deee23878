// A text that is the same for inputs that mean the same.
import { oncePer } from "../common/cache.ts";
import { distinct } from "../common/numbers.ts";
import { isYearly, type Uncertain, type Yearly } from "../uncertainty/uncertain.ts";

/** A conversion of units leaves this many digits as they were. */
const DIGITS = 11;

/** It counts only the first `years` of a value that changes by year. */
export function fingerprint(inputs: unknown, years = Infinity): string {
  const shorten = (key: string, value: unknown): unknown => {
    // A stream's name follows where a distribution is written, and says nothing of what is drawn.
    if (key === "stream") return undefined;
    if (typeof value === "number") return value.toPrecision(DIGITS);
    if (value instanceof Float64Array) return checksum(value);
    return value !== null && isYearly(value as Uncertain) ? yearByYear(value as Yearly) : value;
  };
  const yearByYear = (value: Yearly) => {
    const each = value.years.slice(0, years);
    return distinct(each.map((one) => fingerprint(one))).length === 1 ? shorten("", each[0]) : each;
  };
  return JSON.stringify([inputs], shorten);
}

/** FNV-1a, since a record of the weather is too long to spell out. */
const checksum = oncePer((values: Float64Array): string => {
  const words = new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
  let hash = 0x811c9dc5;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words[i]!, 0x01000193);
  return `${values.length} values, ${hash}`;
});
