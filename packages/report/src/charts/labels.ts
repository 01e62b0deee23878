// There is no browser to measure text, so widths are estimated, a little on the wide side.
import { printable, widthOf } from "../text/printable.ts";
import { FONT_SIZE } from "./theme.ts";

/** In ems, for Arial. */
const WIDTHS: [RegExp, number][] = [
  [/[ijl'|]/, 0.25],
  [/[ .,:;!/\\()[\]ftrI·-]/, 0.34],
  [/[mw%]/, 0.89],
  [/[MW@…]/, 1.02],
  [/[A-Z&]/, 0.78],
  [/[!-~]/, 0.59],
  [/\p{Ll}/u, 0.8],
];

const widths = new Map<string, number>();

function letterWidth(letter: string): number {
  if (!widths.has(letter)) {
    const ems = /\p{Emoji_Presentation}/u.test(letter)
      ? 1.4
      : (WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? 1.05);
    widths.set(letter, widthOf(letter) === 0 ? 0 : ems);
  }
  return widths.get(letter)!;
}

/** In px. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const letter of text) ems += letterWidth(letter);
  return ems * size;
}

/** How many of the letters fit. */
function fitting(letters: string[], room: number): number {
  let used = 0;
  const over = letters.findIndex((letter) => (used += textWidth(letter)) > room);
  return over < 0 ? letters.length : over;
}

/** The text on at most `lines` lines of `room` px. A cut keeps the end, where like names mostly differ. */
export function fitLabel(text: string, room: number, lines = 2): string[] {
  const letters = [...printable(text).trim()];
  const count = fitting(letters, room);
  if (count === letters.length) return [letters.join("")];
  if (lines === 1)
    return [`…${letters.slice(letters.length - fitting(letters.toReversed(), room - textWidth("…"))).join("")}`];
  const gap = letters.slice(0, count).findLastIndex((letter) => " ._/-".includes(letter)) + 1;
  const end = gap > count / 2 ? gap : Math.max(count, 1);
  return [letters.slice(0, end).join("").trimEnd(), ...fitLabel(letters.slice(end).join(""), room, lines - 1)];
}
