// The time of each row of a series: one column, a date beside a time, or a column for each of year, month and day.
import { DateColumn, dayOf, isDate, MS_PER_DAY, MS_PER_MINUTE, withTime } from "../table/dates.ts";
import { bareWords, type Column } from "../table/header.ts";
import { shortDecimal } from "../table/numbers.ts";
import type { Table } from "../table/table.ts";

export interface Clock {
  columns: Column[];
  dates: DateColumn;
  /** False if the row has no readable time. */
  add(cells: string[], line: number): boolean;
}

const STAMP =
  /^((valid|local|utc|obs|start) )?(date ?time|(date )?time ?stamp|date|time|(mess )?datum|zeit(stempel)?|fecha|dt|yyyymmdd\w*)( (utc|gmt|local|start|iso))?$/;

const LATEST = Date.UTC(2300, 0);

export const isTimeName = (name: string): boolean =>
  STAMP.test(bareWords(name)) || /^(year|yy|yyyy)$/.test(bareWords(name));

/** Finds the columns that give each row's time, if any do. */
export function findClock(table: Table): Clock | undefined {
  const named = (pattern: RegExp, after = -1) =>
    table.columns.find(({ name, index }) => index > after && pattern.test(bareWords(name)));
  const rows = table.sample.filter(({ cells }) => cells.length > 1);
  const holds = (test: (cell: string) => boolean) => (column: Column) =>
    rows.filter(({ cells }) => test(cells[column.index] ?? "")).length > rows.length / 2;
  const dates = new DateColumn();
  const [year, day, dayOfYear] = [named(/^(year|yr|yy|yyyy)$/), named(/^(day|dy|dd)$/), named(/^(doy|day of year)$/)];
  const month = named(/^(month|mo|mm|mon)$/);
  const hour = named(/^(hour|hr|hh)$/);
  // NDBC has MM for the month and mm for the minute; their places tell them apart in any letter case.
  const minute = hour && named(/^(minute|min|mn|mm|mi)$/, hour.index);
  const number = (cells: string[], column?: Column) => (column ? (shortDecimal(cells[column.index] ?? "") ?? NaN) : 0);

  const stamp =
    table.columns.find(holds(isDate)) ??
    table.columns
      .filter(({ name }) => STAMP.test(bareWords(name)))
      .find(holds((cell) => new DateColumn().add(cell, 0)));
  if (stamp) {
    const dateOnly = holds((cell) => !/:(?!00(:00)?$)|[1-9]\d?:00/.test(cell))(stamp);
    const time = dateOnly
      ? table.columns.find(holds((cell) => /^\d{1,2}:\d\d(:\d\d)?( ?[ap]m)?$/i.test(cell)))
      : undefined;
    const beside = dateOnly && !time ? hour : undefined;
    const text = (cells: string[]) => {
      const date = cells[stamp.index] ?? "";
      if (!time && !beside) return date;
      return withTime(date, time ? `${cells[time.index]}` : `${number(cells, beside)}:${number(cells, minute)}`);
    };
    const columns = [stamp, time, beside].flatMap((column) => column ?? []);
    return { columns, dates, add: (cells, line) => dates.add(text(cells), line) };
  }
  if (!year || !((month && day) || dayOfYear)) return undefined;
  const dayAt = lastDayKept();
  return {
    columns: [year, month, day, dayOfYear, hour, minute].flatMap((column) => column ?? []),
    dates,
    add(cells) {
      const date =
        month && day
          ? dayAt(number(cells, year), number(cells, month), number(cells, day))
          : dayAt(number(cells, year), 1, 1) + (number(cells, dayOfYear) - 1) * MS_PER_DAY;
      const hours = number(cells, hour);
      const minutes = number(cells, minute);
      if (!(Math.abs(date) < LATEST) || !(hours >= 0 && hours <= 24 && minutes >= 0 && minutes < 60)) return false;
      dates.push(date + (hours * 60 + minutes) * MS_PER_MINUTE);
      return true;
    },
  };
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
