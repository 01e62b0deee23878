// Matching a log's words against the user's patterns, with no regular expression that could run away.
import { asName } from "@owt/core";

export type Test = (text: string) => boolean;

const normalised = (text: string) => asName(text).replace(/_+/g, " ").trim();

function wildcard(pattern: string): Test {
  const [head = "", ...rest] = normalised(pattern).split("*");
  const tail = rest.pop();
  return (text) => {
    if (tail === undefined) return text === head;
    let at = text.startsWith(head) ? head.length : -1;
    for (const part of rest) if (at >= 0 && (at = text.indexOf(part, at)) >= 0) at += part.length;
    return at >= 0 && text.length - tail.length >= at && text.endsWith(tail);
  };
}

/** Whether a whole text fits any of the patterns. */
export function anyOf(patterns: readonly string[] = []): Test {
  const tests = patterns.map(wildcard);
  return (text) => {
    const key = tests.length > 0 ? normalised(text) : "";
    return tests.some((test) => test(key));
  };
}

/** Whether any of the patterns is found anywhere in a text. */
export const containing = (patterns: readonly string[] = []): Test =>
  anyOf(patterns.filter((pattern) => pattern.trim() !== "").map((pattern) => `*${pattern}*`));

/** `7` is also `007`, and a range may have letters before its numbers: `E100-E199`. */
export function anyCode(codes: readonly string[] = []): Test {
  const ranges = codes.flatMap((code) => {
    const [, prefix = "", low, again, high = low] =
      /^(\D*)(\d+)(?: ?(?:-|–|\.\.|to) ?(\D*)(\d+))?$/.exec(normalised(code)) ?? [];
    const ends = [Number(low), Number(high)];
    return low === undefined || (again && again !== prefix)
      ? []
      : [{ prefix, low: Math.min(...ends), high: Math.max(...ends) }];
  });
  const literal = anyOf(codes);
  return (code) => {
    if (codes.length === 0) return false;
    const [, prefix, digits] = /^(\D*)(\d+)(?:\.0+)?$/.exec(normalised(code)) ?? [];
    return (
      literal(code) ||
      ranges.some((range) => range.prefix === prefix && range.low <= Number(digits) && Number(digits) <= range.high)
    );
  };
}
