// What each failure takes.
import { Amounts, Column } from "../../build/layout";
import { getFloat } from "../arrays";
import { elementAt, JobType } from "./records";

@unmanaged
export class Failure {
  time: f64;
  delayHours: f64;
  workHours: f64;
  money: f64;
  /** These two are for a failure that gives notice. */
  noticeHours: f64;
  fullMoney: f64;
  type: JobType;
  unit: i32;
  /** Random bits, which choose the section of a string. */
  section: u32;
}

function amountAt(columns: usize, year: i32, index: i32): f64 {
  const column = elementAt<Column>(columns, year);
  return getFloat(column.values, index * column.step);
}

export function setAmounts(failure: Failure, amounts: Amounts, index: i32, year: i32): void {
  failure.delayHours = amountAt(amounts.delay, 0, index);
  failure.workHours = amountAt(amounts.work, 0, index);
  failure.money = amountAt(amounts.money, year, index);
  if (!failure.type.givesNotice) return;
  failure.noticeHours = amountAt(amounts.notice, 0, index);
  failure.fullMoney = amountAt(amounts.fullMoney, year, index);
}
