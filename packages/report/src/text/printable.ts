// Users' text, made safe to show and measured.
import { eastAsianWidth } from "get-east-asian-width";

/** A user's text must not be able to move the cursor, set a colour or turn the line round. */
export const printable = (content: string): string =>
  content.replace(/[\t\r\n]/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");

export function widthOf(content: string): number {
  if (/^[ -~]*$/.test(content)) return content.length;
  return [...content].reduce(
    (width, character) => width + (/\p{M}|\p{Cf}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0)!)),
    0,
  );
}
