// The time of each row: in one column, in a date beside a time of day, or in a column for each of its parts.
import { MS_PER_DAY, MS_PER_HOUR } from "@owt/core";
import { dayOf, monthNumber } from "./date-text.ts";
import { DateColumn, isDate, MS_PER_MINUTE, withTime } from "./dates.ts";
import { bareWords, wordsOf, type Column } from "./header.ts";
import { shortDecimal } from "./numbers.ts";
import { statedZone } from "./stated-zone.ts";
import type { Table } from "./table.ts";
import { findTimeOfDay, sampleOf } from "./time-of-day.ts";
import { parseZone, type Zone } from "./zones.ts";

export interface Clock {
  columns: Column[];
  dates: DateColumn;
  /** False if the row has no readable time. */
  add(cells: string[], line: number): boolean;
}

/** The columns of a time, and a way to add a row's to a column of dates. */
interface Reader {
  columns: Column[];
  add(dates: DateColumn, cells: string[], line: number): boolean;
}

const STAMP =
  /^((valid|validity|local|utc|obs|observation|start|data) )?(date ?time|(date )?time ?stamp|date|time|(mess )?datum|zeit(stempel)?|fecha|data|dato|dt|[ya]{4} ?mm ?(dd|jj)\w*|ymdh?)( (utc|gmt|local|start|iso))?$/;
/** Digits with no marks between them are a date only under a header that gives their order. */
const DIGIT_ORDERS: [header: RegExp, digits: RegExp, marked: string][] = [
  [/^(date )?yymmdd$/, /^(\d\d)(\d\d)(\d\d)$/, "$3 $2 $1"],
  [/^(date )?ddmmyy(yy)?$/, /^(\d\d?)(\d\d)(\d{4}|\d\d)$/, "$1 $2 $3"],
  [/^(date )?mmddyy(yy)?$/, /^(\d\d?)(\d\d)(\d{4}|\d\d)$/, "$2 $1 $3"],
];
const YEAR = /^(year|year .* yyyy|yr|y|yy|yyyy|jahr|an|ann[eé]e|a[nñ]o|anno|jaar|år|年)$/;
const MONTH = /^(month|mo|m|mm|mn|mon|mth|monat|mois|m[eê]s|mese|maand|måned|månad|月)$/;
const DAY = /^(day|dy|da|d|dd|day of month|tag|jour|d[ií]a|giorno|dag|日)$/;
const DAY_OF_YEAR = /^(doy|day of (the )?year|julian( day| date)?|j ?day|jd|y ?day|day|ddd)$/;
const ZONE = /^(time ?zone|tz|tz cd|zone|utc offset|offset)$/;

const LATEST = Date.UTC(2300, 0);

export const isTimeName = (name: string): boolean =>
  STAMP.test(bareWords(name)) ||
  DIGIT_ORDERS.some(([header]) => header.test(wordsOf(name))) ||
  (YEAR.test(bareWords(name)) && !/^(y|an|yr)$/.test(bareWords(name)));

/** Finds the columns that give each row's time, if any do. `zone` serves where the table states none. */
export function findClock(table: Table, zone?: Zone): Clock | undefined {
  const reader = findStamp(table) ?? findDigits(table) ?? findParts(table);
  if (!reader) return undefined;
  const dates = new DateColumn(statedZone(table, reader.columns) ?? zone);
  const zoneOf = findZones(table);
  return {
    columns: reader.columns,
    dates,
    add(cells, line) {
      if (zoneOf) dates.zone = zoneOf(cells);
      return reader.add(dates, cells, line);
    },
  };
}

/** Reads each row's zone, where a column gives it. */
export function findZones(table: Table): ((cells: string[]) => Zone | undefined) | undefined {
  const column = table.columns.find((one) => ZONE.test(bareWords(one.name)) && holdsZones(one, sampleOf(table, one)));
  if (!column) return undefined;
  const zones = new Map<string, Zone | undefined>();
  return (cells) => {
    const cell = cells[column.index] ?? "";
    if (!zones.has(cell)) zones.set(cell, parseZone(cell));
    return zones.get(cell);
  };
}

/** Under "Zone" or "Offset", a bare number may be anything. */
const holdsZones = ({ name }: Column, cells: string[]) =>
  cells.length > 0 && cells.every((cell) => parseZone(cell) && (/time|tz|utc/i.test(name) || /[:a-z]/i.test(cell)));

function findStamp(table: Table): Reader | undefined {
  const rows = table.sample.filter(({ cells }) => cells.length > 1);
  const holds = (test: (cell: string) => boolean) => (column: Column) =>
    rows.filter(({ cells }) => test(cells[column.index] ?? "")).length > rows.length / 2;
  const isNamed = ({ name }: Column) => STAMP.test(bareWords(name));
  // With no header to say so, only digits that spell a date count as one.
  const isCompact = (cell: string) => !table.named && /^(19|20)\d\d[01]\d[0-3]\d(\d\d){0,3}$/.test(cell);
  const stamp =
    table.columns.find(holds((cell) => isDate(cell) || isCompact(cell))) ??
    table.columns.filter(isNamed).find(holds((cell) => new DateColumn().add(cell, 0)));
  if (!stamp) return undefined;
  const dateOnly = holds((cell) => !/:(?!00(:00)?$)|[1-9]\d?:00/.test(cell) && !/^\d{10}/.test(cell))(stamp);
  const time = dateOnly ? findTimeOfDay(table, [stamp]) : undefined;
  if (!time) return { columns: [stamp], add: (dates, cells, line) => dates.add(cells[stamp.index] ?? "", line) };
  return {
    columns: [stamp, ...time.columns],
    add: (dates, cells, line) => dates.add(withTime(cells[stamp.index] ?? "", clockText(time.read(cells))), line),
  };
}

/** A time of day in ms, as a clock shows it. */
export function clockText(time: number): string {
  const [hours, minutes] = [Math.floor(time / MS_PER_HOUR), Math.floor((time % MS_PER_HOUR) / MS_PER_MINUTE)];
  return `${hours}:${minutes}:${(time % MS_PER_MINUTE) / 1000}`;
}

function findDigits(table: Table): Reader | undefined {
  for (const [header, digits, marked] of DIGIT_ORDERS) {
    const column = table.columns.find(({ name }) => header.test(wordsOf(name)));
    if (!column) continue;
    const width = /yyyy/i.test(column.name) ? 8 : 6;
    return withTimeOfDay(table, [column], (cells) => {
      const parts = (cells[column.index] ?? "").padStart(width, "0").replace(digits, marked).split(" ");
      const [day = NaN, month = NaN, year = NaN] = parts.map(Number);
      return dayOf(year, month, day);
    });
  }
  return undefined;
}

function findParts(table: Table): Reader | undefined {
  const parts = table.named ? namedParts(table) : leadingParts(table);
  if (!parts) return undefined;
  const { year, month, day } = parts;
  const dayAt = lastDayKept();
  return withTimeOfDay(table, month ? [year, month, day] : [year, day], (cells) => {
    const [years, days] = [numberIn(cells[year.index]), numberIn(cells[day.index])];
    if (!month) return dayAt(years, 1, 1) + Math.round((days - 1) * 86_400) * 1000;
    return dayAt(years, numberIn(cells[month.index]) || monthNumber(cells[month.index] ?? ""), days);
  });
}

/** `dayIn` gives a row's midnight, or NaN. */
function withTimeOfDay(table: Table, columns: Column[], dayIn: (cells: string[]) => number): Reader {
  const time = findTimeOfDay(table, columns);
  return {
    columns: [...columns, ...(time?.columns ?? [])],
    add(dates, cells) {
      const [date, clock] = [dayIn(cells), time?.read(cells) ?? 0];
      if (!(Math.abs(date) < LATEST) || !(clock >= 0 && clock < MS_PER_DAY + MS_PER_HOUR)) return false;
      dates.push(date, clock);
      return true;
    },
  };
}

const numberIn = (cell = "") => shortDecimal(cell) ?? NaN;

/** With no month, the day is that of the year. */
interface Parts {
  year: Column;
  month?: Column;
  day: Column;
}

function isWholeWithin(table: Table, column: Column | undefined, low: number, high: number): boolean {
  const values = column ? sampleOf(table, column).map((cell) => numberIn(cell)) : [];
  const fitting = values.filter((value) => Number.isInteger(value) && value >= low && value <= high);
  return fitting.length > 0.9 * values.length;
}

function namedParts(table: Table): Parts | undefined {
  // One letter can stand for anything, so its figures must fit too: D is also a direction.
  const named = (pattern: RegExp, low: number, high: number) =>
    table.columns.find(
      (column) =>
        pattern.test(bareWords(column.name)) &&
        (!/^[a-z]$/.test(bareWords(column.name)) || isWholeWithin(table, column, low, high)),
    );
  const [year, month, day] = [named(YEAR, 0, 2300), named(MONTH, 1, 12), named(DAY, 1, 31)];
  if (!year) return undefined;
  const isMinute = month && day && month.index > day.index + 1;
  if (month && day && !isMinute) return { year, month, day };
  const dayOfYear = named(DAY_OF_YEAR, 1, 366);
  return dayOfYear && { year, day: dayOfYear };
}

/** A table with no header that starts with the year, the month and the day. */
function leadingParts(table: Table): Parts | undefined {
  const [year, month, day] = table.columns;
  const fits =
    isWholeWithin(table, year, 1900, 2100) && isWholeWithin(table, month, 1, 12) && isWholeWithin(table, day, 1, 31);
  return fits ? { year: year!, month, day: day! } : undefined;
}

/** `dayOf`, for row after row of the same day. */
function lastDayKept(): typeof dayOf {
  let last = { year: NaN, month: NaN, day: NaN, time: NaN };
  return (year, month, day) => {
    if (day !== last.day || month !== last.month || year !== last.year)
      last = { year, month, day, time: dayOf(year, month, day) };
    return last.time;
  };
}
