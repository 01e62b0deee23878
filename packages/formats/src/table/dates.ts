// Dates as people write them. Whether 03/04 is in March or April is settled by the whole column.
import { MONTHS, refuse } from "@owt/core";
import { askFor } from "../data-file.ts";
import { FloatList } from "./float-list.ts";

export type DateOrder = "day_first" | "month_first";

export const MS_PER_MINUTE = 60_000;
export const MS_PER_DAY = 86_400_000;
/** The number that a spreadsheet gives to 1 January 1970. */
const SERIAL_OF_1970 = 25_569;
const LONGEST_DATE = 60;
const MOST_CACHED_CLOCKS = 3000;

/** A date read both ways, in ms since 1970. A way that gives no date is NaN. */
type Day = [dayFirst: number, monthFirst: number];

const CLOCK =
  /(?:^|[T\s,_]+|(?<=[a-z]\d{4}):)(\d{1,2}):(\d{1,2})(?::(\d{1,2}(?:[.,]\d+)?))?\s*(?:([ap])(?:\.?m\.?)?(?![a-z]))?\s*(?:z|utc|gmt|[a-z]{2,3}t)?\s*(?:([-+])(\d{1,2}):?(\d{2})?)?$/i;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T:_ ]?(\d\d)(\d\d)?(\d\d)?)?Z?$/;

/** Midnight in ms since 1970, or NaN where there is no such day. The month counts from 1. */
export function dayOf(year: number, month: number, day: number): number {
  const full = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const time = Date.UTC(full, month - 1, day);
  const date = new Date(time);
  return full > 1800 && full < 2300 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time : NaN;
}

const monthNumber = (word: string) =>
  MONTHS.findIndex((month) => word.length >= 3 && month.startsWith(word.toLowerCase())) + 1;

function parseDay(text: string): Day | undefined {
  const parts =
    text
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

/** Both in ms. */
interface ClockTime {
  time: number;
  offset: number;
}

function parseClock([, hour, minute, second = "0", half, sign, zoneHours, zoneMinutes = "0"]: RegExpExecArray):
  ClockTime | undefined {
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  if (hours > 24 || Number(minute) > 59) return undefined;
  const direction = sign === "-" ? -1 : 1;
  return {
    time: Math.round((hours * 3600 + Number(minute) * 60 + Number(second.replace(",", "."))) * 1000),
    offset: sign ? direction * (Number(zoneHours) * 60 + Number(zoneMinutes)) * MS_PER_MINUTE : 0,
  };
}

function parseCompact(text: string): number | undefined {
  const [, year = NaN, month = 0, day = 0, hours = 0, minutes = 0, seconds = 0] =
    COMPACT.exec(text)?.map((part) => Number(part ?? 0)) ?? [];
  const time = dayOf(year, month, day) + (hours * 3600 + minutes * 60 + seconds) * 1000;
  return Number.isNaN(time) ? undefined : time;
}

/** A spreadsheet's day number, or seconds or milliseconds since 1970. Each range spans about 1970 to 2100. */
function parseSerial(text: string): number | undefined {
  const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : NaN;
  if (value > 20_000 && value < 80_000) return Math.round((value - SERIAL_OF_1970) * 86_400) * 1000;
  if (value > 3e8 && value < 4e9) return value * 1000;
  return value > 3e11 && value < 4e12 ? value : undefined;
}

export interface Times {
  /** By the file's clock, in ms since 1970. */
  local: Float64Array;
  /** The same less any offset from UTC, which tells apart the two hours that share a name in autumn. */
  instants: Float64Array;
}

/** Collects the dates of a column in both orders of day and month, until `finish` decides between them. */
export class DateColumn {
  private readonly dayFirst = new FloatList();
  private readonly monthFirst = new FloatList();
  private readonly offsets = new FloatList();
  private lastText?: string;
  private lastDay?: Day;
  private readonly clocks = new Map<string, ClockTime>();
  /** The first lines that only one order can read, and the first that both can but differently. */
  private readonly evidence: Partial<Record<DateOrder | "either", { line: number; text: string }>> = {};

  /** How often the day changed, and how often only in a last figure of two digits. */
  private readonly changes = { all: 0, last: 0, example: "" };

  /** Adds a time that is already known, or NaN for none. */
  push(time: number): void {
    this.store([time, time], 0, 0);
  }

  /** False, with nothing added, if the text is no date. */
  add(text: string, line: number): boolean {
    // Row after row has the same day and one of a few times, so neither is parsed twice.
    const { lastText = "", lastDay } = this;
    const seen = lastDay && text.startsWith(lastText) ? this.clocks.get(text.slice(lastText.length)) : undefined;
    if (seen) return (this.store(lastDay!, seen.time, seen.offset), true);

    if (text.length > LONGEST_DATE) return false;
    const match = CLOCK.exec(text);
    const whole = match ? undefined : (parseCompact(text) ?? parseSerial(text));
    if (whole !== undefined) return (this.push(whole), true);
    const dayText = match ? text.slice(0, match.index) : text;
    const day = dayText === lastText ? lastDay : parseDay(dayText.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
    const clock = match ? parseClock(match) : { time: 0, offset: 0 };
    if (!day || !clock) return false;
    if (dayText !== lastText) this.noteChange(lastText, dayText);
    [this.lastText, this.lastDay] = [dayText, day];
    if (this.clocks.size < MOST_CACHED_CLOCKS) this.clocks.set(text.slice(dayText.length), clock);
    if (Number.isNaN(day[1])) this.evidence.day_first ??= { line, text: dayText };
    else if (Number.isNaN(day[0])) this.evidence.month_first ??= { line, text: dayText };
    else if (day[0] !== day[1]) this.evidence.either ??= { line, text: dayText };
    this.store(day, clock.time, clock.offset);
    return true;
  }

  /** The order that these dates prove, if any. */
  get provenOrder(): DateOrder | undefined {
    return (["day_first", "month_first"] as const).find((order) => this.evidence[order]);
  }

  /** Refuses dates that contradict each other, or the order that the user stated. */
  private checkOrder(stated?: DateOrder): void {
    const { day_first: dayFirst, month_first: monthFirst } = this.evidence;
    if (this.changes.last >= 2 && this.changes.last > this.changes.all / 2) {
      refuse(
        `Dates such as "${this.changes.example}" seem to start with a year of two digits.`,
        "Write the year in full, as in 2024-12-31.",
        undefined,
        "ambiguous-data",
      );
    }
    if (dayFirst && monthFirst) {
      refuse(
        `"${dayFirst.text}" on line ${dayFirst.line} has the day first, but "${monthFirst.text}" on line ${monthFirst.line} has the month first.`,
        "Write every date the same way, best as 2024-12-31.",
        Math.max(dayFirst.line, monthFirst.line),
        "ambiguous-data",
      );
    }
    const against = stated && (stated === "day_first" ? monthFirst : dayFirst);
    if (against)
      refuse(
        `"${against.text}" is no date with \`dates = ${stated}\`.`,
        "Remove `dates`, or correct it.",
        against.line,
        "inconsistent",
      );
  }

  /** `input` is the property that gives the order where nothing else does. */
  finish(input: string, stated?: DateOrder, evenlySpaced = false): Times {
    this.checkOrder(stated);
    const { either } = this.evidence;
    // Nobody puts the month first between full stops.
    const order =
      stated ??
      this.provenOrder ??
      (evenlySpaced ? this.unbrokenOrder() : undefined) ??
      (either?.text.includes(".") ? "day_first" : undefined);
    if (either && !order) {
      askFor(
        input,
        `"${either.text}" on line ${either.line} could have the day or the month first, and no other date shows which.`,
        "Add `dates = day_first` or `dates = month_first`.",
      );
    }
    const local = (order === "month_first" ? this.monthFirst : this.dayFirst).toArray();
    if (evenlySpaced && this.provenOrder && !either && this.isHalfConverted(local)) {
      const { text, line } = this.evidence[this.provenOrder]!;
      refuse(
        `Only days after the 12th are written like "${text}", so a spreadsheet has probably swapped the day and month of the rest.`,
        "Import the original file again, and tell the spreadsheet the order of its dates.",
        line,
        "ambiguous-data",
      );
    }
    const offsets = this.offsets.toArray();
    const hasOffsets = offsets.some((offset) => offset !== 0);
    return { local, instants: hasOffsets ? local.map((time, i) => time - offsets[i]!) : local };
  }

  /** A spreadsheet set for another country converts the dates it can, wrongly, and leaves the others as text. */
  private isHalfConverted(times: Float64Array): boolean {
    const steps = (sign: number) => times.some((time, i) => i > 0 && sign * (time - times[i - 1]!) > 20 * MS_PER_DAY);
    return steps(1) && steps(-1) && times.some((time) => new Date(time).getUTCDate() <= 12);
  }

  /** A record with several samples a day runs on across midnight in one order, and leaps a month in the other. */
  private unbrokenOrder(): DateOrder | undefined {
    const [dayFirst, monthFirst] = [this.dayFirst, this.monthFirst].map((list) => {
      const times = list.toArray();
      const midnight = (i: number) => Math.floor(times[i]! / MS_PER_DAY) !== Math.floor(times[i - 1]! / MS_PER_DAY);
      return times.some((time, i) => i > 0 && midnight(i) && Math.abs(time - times[i - 1]!) < MS_PER_DAY);
    });
    if (dayFirst === monthFirst) return undefined;
    return dayFirst ? "day_first" : "month_first";
  }

  /** Taken for day, month and year, a run of dates such as 24-03-01 and 24-03-02 would be a year apart. */
  private noteChange(from: string, to: string): void {
    if (from !== "") this.changes.all++;
    if (!/^\d\d\D\d\d\D\d\d$/.test(to) || from.slice(0, 6) !== to.slice(0, 6)) return;
    this.changes.last++;
    this.changes.example ||= to;
  }

  private store(day: Day, clock: number, offset: number): void {
    this.dayFirst.push(day[0] + clock);
    this.monthFirst.push(day[1] + clock);
    this.offsets.push(offset);
  }
}

export const isDate = (text: string): boolean =>
  text.length <= LONGEST_DATE &&
  /\d[-/. 年]\w+[-/., 月]+\d|^\p{L}+ \d+, \d|^\d\d\p{L}{3}\d{4}|^\d{8}[T:_ ]\d/u.test(text) &&
  new DateColumn().add(text, 0);

/** Joins a date and a time from two cells. A spreadsheet may have given the date a time of midnight. */
export const withTime = (date: string, time: string): string => `${date.replace(/[T ]0?0:00(:00)?$/, "")} ${time}`;

export const showTime = (time: number): string => new Date(time).toISOString().slice(0, 16).replace("T", " ");
