// When each event of a log began, and how long it lasted.
import { MS_PER_DAY, MS_PER_HOUR, type Note } from "@owt/core";
import { clip, refuseCell, warn } from "../data-file.ts";
import { DateColumn, withTime, type DateOrder } from "../table/dates.ts";
import { factsOf } from "../table/facts.ts";
import { FloatList } from "../table/float-list.ts";
import { wordsOf, type Column } from "../table/header.ts";
import { statedZone } from "../table/stated-zone.ts";
import type { Table } from "../table/table.ts";
import { findZones } from "../table/time-columns.ts";
import type { Zone } from "../table/zones.ts";
import { lengthNotes } from "./notes.ts";
import type { Stamp } from "./stamps.ts";

/** What databases hold for an event that has not ended, and people write. */
const NO_END =
  /^(0000-00-00|0001-01-01|1899-12-3[01]|1900-01-01|1970-01-01|9999-12-31)|^(open|ongoing|active|pending)$/i;
const LONGEST_MS = 30 * 365 * MS_PER_DAY;
/** A duration may pass the time from start to end by this factor, and by a change of clocks, before it is doubted. */
const MOST_EXCESS = 1.5;
const NAMES_ZONE = /time ?zone ?[:=]|zeitzone/i;

const isMidnight = (time: number) => time % MS_PER_DAY === 0;

/** Collects the times of a log. Starts and ends take turns in one column of dates, so that either can show the order of both. */
export class EventTimes {
  private readonly dates = new DateColumn();
  private readonly given = new FloatList();
  private readonly hasClock = new FloatList();
  private readonly zones: Record<"start" | "end", Zone | undefined>;
  private readonly zoneOf: ReturnType<typeof findZones>;
  private readonly endIsClock: boolean;

  constructor(
    private readonly table: Table,
    private readonly start: Stamp,
    private readonly end: Stamp,
  ) {
    this.zones = {
      start: statedZone(table, [...start.columns, ...end.columns]),
      end: statedZone(table, [...end.columns, ...start.columns]),
    };
    this.zoneOf = findZones(table);
    this.endIsClock = end.isClock;
  }

  /** `length` is from a column of durations, in ms, or NaN. */
  add(cells: string[], line: number, length: number): void {
    const [start, end] = [this.start.textIn(cells, line), this.end.textIn(cells, line)];
    const add = (side: "start" | "end", text: string) => {
      this.dates.zone = this.zoneOf?.(cells) ?? this.zones[side];
      if (!this.dates.add(text, line))
        refuseCell("date", text, this[side].columns[0]!.name, line, "Write it as in 2024-12-31 23:59.");
    };
    add("start", start);
    if (end === "" || NO_END.test(end)) this.dates.push(NaN);
    else add("end", this.endIsClock ? withTime(start.replace(/[T ]+\d+:.*/, ""), end) : end);
    this.given.push(length);
    this.hasClock.push(Number(start.includes(":")));
  }

  /** `lines` has the line of each event. A length that cannot be right is taken as unknown. */
  finish(lines: Float64Array, order?: DateOrder) {
    const { local, instants, zone } = this.dates.finish("history.dates", order);
    const [given, hasClock] = [this.given.toArray(), this.hasClock.toArray()];
    const [start, localStart] = [lines.map((_, i) => instants[2 * i]!), lines.map((_, i) => local[2 * i]!)];
    const allDays = lines.length > 0 && localStart.every(isMidnight);
    const daysOnly = localStart.map((time, i) => Number(allDays || (!hasClock[i] && isMidnight(time))));
    const between = start.map((time, i) => {
      const end = instants[2 * i + 1]!;
      if (!this.endIsClock || end >= time) return end - time;
      // An end with no date that comes before its start is on the next day.
      return (this.zones.end?.instantOf(local[2 * i + 1]! + MS_PER_DAY) ?? end + MS_PER_DAY) - time;
    });
    const length = given.map((ms, i) => (Number.isNaN(ms) ? between[i]! : ms));
    const isWrong = (ms: number) => ms < 0 || ms > LONGEST_MS;
    const backwards = lines.filter((_, i) => isWrong(length[i]!));
    const slack = (i: number) => (daysOnly[i] || this.endIsClock ? MS_PER_DAY : MS_PER_HOUR);
    const tooLong = lines.filter((_, i) => between[i]! >= 0 && given[i]! > MOST_EXCESS * between[i]! + slack(i));
    const wholeDays = allDays && given.every(Number.isNaN) && local.some((time, i) => i % 2 === 1 && isMidnight(time));
    return {
      start,
      localStart,
      daysOnly,
      length: length.map((ms) => (isWrong(ms) ? NaN : ms)),
      zone,
      notes: [...lengthNotes(backwards, tooLong, wholeDays), ...this.zoneNotes(zone)],
    };
  }

  /** A zone matters only where a length is worked out from two times. */
  private zoneNotes(zone?: string): Note[] {
    const notes: Note[] = [];
    if (this.end.columns.length === 0) return notes;
    const isLocal = (columns: Column[]) => columns.some(({ name }) => /\blocal\b/.test(wordsOf(name)));
    const remedy = 'Name each zone by its place or its offset, as in "Start (Europe/Berlin)" or "End (UTC+1)".';
    const sameZone = this.zones.start?.name === this.zones.end?.name;
    if (zone && sameZone && isLocal(this.start.columns) !== isLocal(this.end.columns))
      warn(notes, {
        code: "ambiguous-data",
        message: `Only one of the start and the end is in local time, but both are read as ${zone}.`,
        remedy,
      });
    const unread = zone === undefined && factsOf(this.table).find(({ text }) => NAMES_ZONE.test(text));
    if (unread)
      warn(notes, {
        code: "ambiguous-data",
        line: unread.line,
        message: `"${clip(unread.text)}" names no zone that is known, so a stop across a change of clocks may be an hour out.`,
        remedy,
      });
    return notes;
  }
}
