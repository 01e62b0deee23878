// A column of dates. Whether 03/04 is in March or April is settled by the whole column.
import { MS_PER_DAY, refuse } from "@owt/core";
import { askFor } from "../data-file.ts";
import { parseDay, parseSerial, splitStamp, type Day, type TimeOfDay } from "./date-text.ts";
import { FloatList } from "./float-list.ts";
import type { Zone } from "./zones.ts";

export type DateOrder = "day_first" | "month_first";

export const MS_PER_MINUTE = 60_000;
const LONGEST_DATE = 80;
const MOST_CACHED_CLOCKS = 3000;

const NO_ZONE = -1;

export interface Times {
  /** By the file's clock, in ms since 1970. */
  local: Float64Array;
  /** In UTC where the zone is known, which tells apart the two hours that share a name in autumn. Else the same. */
  instants: Float64Array;
  /** The name of the clock's zone, where it is known. */
  zone?: string;
  /** True where the hours ran from 1 to 24, and each time was moved to the start of its step. */
  markedEnds: boolean;
}

/** Collects the dates of a column in both orders of day and month, until `finish` decides between them. */
export class DateColumn {
  private readonly dayFirst = new FloatList();
  private readonly monthFirst = new FloatList();
  /** For each date, its place among `zones`. */
  private readonly zoneNumbers = new FloatList();
  private readonly zones: Zone[] = [];
  private readonly clockRange = { earliest: Infinity, latest: -Infinity };
  private lastText?: string;
  private lastDay?: Day;
  private readonly clocks = new Map<string, TimeOfDay>();
  /** The first lines that only one order can read, and the first that both can but differently. */
  private readonly evidence: Partial<Record<DateOrder | "either", { line: number; text: string }>> = {};

  /** How often the day changed, and how often only in a last figure of two digits. */
  private readonly changes = { all: 0, last: 0, example: "" };

  /** `zone` holds for the dates that name none themselves. It may be changed from row to row. */
  constructor(public zone?: Zone) {}

  /** Adds a day that is already known, or NaN for none, and a time of that day in ms. */
  push(day: number, time = 0): void {
    this.store([day, day], { time });
  }

  /** False, with nothing added, if the text is no date. */
  add(text: string, line: number): boolean {
    // Row after row has the same day and one of a few times, so neither is parsed twice.
    const { lastText = "", lastDay } = this;
    const seen = lastDay && text.startsWith(lastText) ? this.clocks.get(text.slice(lastText.length)) : undefined;
    if (seen) return (this.store(lastDay!, seen), true);

    if (text.length > LONGEST_DATE) return false;
    const { dayText, clock } = splitStamp(text);
    const day = dayText === lastText ? lastDay : parseDay(dayText);
    if (!day || !clock) {
      const serial = parseSerial(text);
      if (serial) this.store([serial.time, serial.time], { time: 0, zone: serial.zone });
      return serial !== undefined;
    }
    if (dayText !== lastText) this.noteChange(lastText, dayText);
    [this.lastText, this.lastDay] = [dayText, day];
    if (this.clocks.size < MOST_CACHED_CLOCKS) this.clocks.set(text.slice(dayText.length), clock);
    if (Number.isNaN(day[1])) this.evidence.day_first ??= { line, text: dayText };
    else if (Number.isNaN(day[0])) this.evidence.month_first ??= { line, text: dayText };
    else if (day[0] !== day[1]) this.evidence.either ??= { line, text: dayText };
    this.store(day, clock);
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
    // Hours that run from 1 to 24 name the end of each step, so the 24th belongs to the day that it ends.
    const { earliest, latest } = this.clockRange;
    const markedEnds = evenlySpaced && latest === MS_PER_DAY && earliest > 0 && earliest < latest;
    const starts = markedEnds ? local.map((time) => time - earliest) : local;
    const zone = this.zones.map(({ name }) => name).join(" and ") || undefined;
    return { local: starts, instants: this.instantsOf(starts), zone, markedEnds };
  }

  private instantsOf(local: Float64Array): Float64Array {
    if (this.zones.every(({ name }) => name === "UTC")) return local;
    const numbers = this.zoneNumbers.toArray();
    let [zone, last] = [this.zones[0]!, -Infinity];
    return local.map((time, i) => {
      if (Number.isNaN(time)) return NaN;
      // A date with no zone, among others that have one, is on the clock of the one before it.
      if (numbers[i] !== NO_ZONE) zone = this.zones[numbers[i]!]!;
      return (last = zone.instantOf(time, last));
    });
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

  private store(day: Day, { time, zone = this.zone }: TimeOfDay): void {
    this.dayFirst.push(day[0] + time);
    this.monthFirst.push(day[1] + time);
    if (time < this.clockRange.earliest) this.clockRange.earliest = time;
    if (time > this.clockRange.latest) this.clockRange.latest = time;
    const known = zone ? this.zones.findIndex(({ name }) => name === zone.name) : NO_ZONE;
    this.zoneNumbers.push(zone && known < 0 ? this.zones.push(zone) - 1 : known);
  }
}

export const isDate = (text: string): boolean =>
  text.length <= LONGEST_DATE &&
  /\d[-/._ 年]\w+[-/._, 月]+\d|^\p{L}+ \d+, \d|^\d\d\p{L}{3}\d{4}|^\d{8}[-T:_ ]\d/u.test(text) &&
  new DateColumn().add(text, 0);

/** Joins a date and a time from two cells. A spreadsheet may have given the date a time of midnight. */
export const withTime = (date: string, time: string): string => `${date.replace(/[T ]0?0:00(:00)?$/, "")} ${time}`;

export const showTime = (time: number): string => new Date(time).toISOString().slice(0, 16).replace("T", " ");
