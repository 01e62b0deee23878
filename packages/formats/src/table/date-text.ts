// One date, or date and time, as people write it.
import { MONTHS } from "@owt/core";
import { parseZone, UTC, type Zone } from "./zones.ts";

/** The number that a spreadsheet gives to 1 January 1970. */
const SERIAL_OF_1970 = 25_569;

/** A date read both ways, in ms since 1970. A way that gives no date is NaN. */
export type Day = readonly [dayFirst: number, monthFirst: number];

export interface TimeOfDay {
  /** In ms since midnight. */
  time: number;
  zone?: Zone;
}

const ZONE = String.raw`\s*\(?(z|[a-z]{2,4})?\s*([-+]\d{1,2}(?::?\d\d)?)?\)?(?:\s*\[?([a-z]+\/[\w/+-]+)\]?)?$`;
const CLOCK = new RegExp(
  String.raw`(?:^|[T\s,_]+|(?<=[a-z]\d{4}):)(\d{1,2}):(\d{1,2})(?::(\d{1,2}(?:[.,]\d+)?))?\s*(?:([ap])(?:\.?m\.?)?(?![a-z]))?${ZONE}`,
  "i",
);
const WHOLE_DATE = String.raw`\d{1,4}[-/._ 年](?:\d\d?|\p{L}{3,9})[-/._ 月]\d{1,4}日?|(?:19|20)\d{6}`;
/** After a whole date nothing else can follow, so any mark may part the hour from the minute, or none. */
const LOOSE_CLOCK = new RegExp(
  String.raw`(?<=^(?:${WHOLE_DATE}))(?:[T\s,_:/-]+|(?<=日|^\d{8})(?=\d\d))(\d{1,2})(?:[-.:h時时_ ]?(\d\d)(?:[-.:m分_ ]?(\d\d(?:\.\d+)?))?)?[h時时分秒]?\s*(?:([ap])\.?m\.?)?${ZONE}`,
  "iu",
);

/** Midnight in ms since 1970, or NaN where there is no such day. The month counts from 1. */
export function dayOf(year: number, month: number, day: number): number {
  const full = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const time = Date.UTC(full, month - 1, day);
  const date = new Date(time);
  return full > 1800 && full < 2300 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time : NaN;
}

/** From 1, or 0 where the word names no month. */
export const monthNumber = (word: string): number =>
  MONTHS.findIndex((month) => word.length >= 3 && month.startsWith(word.toLowerCase())) + 1;

/** A long log has each day in hundreds of rows, which need not follow each other. */
const parsedDays = new Map<string, Day | undefined>();
const MOST_PARSED_DAYS = 20_000;

export function parseDay(text: string): Day | undefined {
  if (parsedDays.size > MOST_PARSED_DAYS) parsedDays.clear();
  if (!parsedDays.has(text)) parsedDays.set(text, dayIn(text));
  return parsedDays.get(text);
}

function dayIn(text: string): Day | undefined {
  const serial = /^\d{5}$/.test(text) ? parseSerial(text)?.time : undefined;
  if (serial !== undefined) return [serial, serial];
  const parts =
    text
      .replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, "$1-$2-$3")
      .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+|(?<=\d)(st|nd|rd|th)\b|[年月日]/gi, " ")
      .match(/\d+|\p{L}+/gu) ?? [];
  if (parts.length !== 3) return undefined;
  const [a = 0, b = 0, c = 0] = parts.map((part) => (/\d/.test(part) ? Number(part) : monthNumber(part)));
  const only = (time: number): Day => [time, time];
  let day: Day = [dayOf(c, b, a), dayOf(c, a, b)];
  if (/^\d{4}$/.test(parts[0]!)) day = only(dayOf(a, b, c));
  else if (!/\d/.test(parts[0]!)) day = only(day[1]);
  else if (!/\d/.test(parts[1]!)) day = only(day[0]);
  return Number.isNaN(day[0]) && Number.isNaN(day[1]) ? undefined : day;
}

/** Parts the date from the time of day. The clock is undefined where no day has such a time. */
export function splitStamp(text: string): { dayText: string; clock?: TimeOfDay } {
  const strict = CLOCK.exec(text);
  const match = strict && parseDay(text.slice(0, strict.index)) ? strict : LOOSE_CLOCK.exec(text);
  if (!match) return { dayText: text, clock: { time: 0 } };
  const [, hour, minute = "0", second = "0", half, name, offset, place] = match;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const time = Math.round((hours * 3600 + Number(minute) * 60 + Number(second.replace(",", "."))) * 1000);
  const zoneText = offset ?? place ?? name;
  const clock = { time, zone: zoneText === undefined ? undefined : parseZone(zoneText) };
  return { dayText: text.slice(0, match.index), clock: hours > 24 || Number(minute) > 59 ? undefined : clock };
}

/** A spreadsheet's day number, or seconds or milliseconds since 1970. Each range spans about 1970 to 2100. */
export function parseSerial(text: string): { time: number; zone?: Zone } | undefined {
  const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : NaN;
  if (value > 20_000 && value < 80_000) return { time: Math.round((value - SERIAL_OF_1970) * 86_400) * 1000 };
  if (value > 3e8 && value < 4e9) return { time: value * 1000, zone: UTC };
  return value > 3e11 && value < 4e12 ? { time: value, zone: UTC } : undefined;
}
