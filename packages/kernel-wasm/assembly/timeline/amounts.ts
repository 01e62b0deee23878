// What each failure of a mode takes. A table of amounts has a row for the delay, one for the work, and one for the
// money in each year. A row is the address of a list with a value for each failure, and a step: 0 where all are alike.
import { getFloat, getInt } from "../arrays";
import { Kind } from "./records";

const DELAY = 0,
  WORK = 1,
  MONEY = 2;

@unmanaged
export class Failure {
  time: f64;
  delayHours: f64;
  workHours: f64;
  money: f64;
  kind: Kind;
  unit: i32;
}

function amountAt(table: usize, row: i32, index: i32): f64 {
  return getFloat(getInt(table, 2 * row), index * getInt(table, 2 * row + 1));
}

export function setAmounts(failure: Failure, table: usize, index: i32, year: i32): void {
  failure.delayHours = amountAt(table, DELAY, index);
  failure.workHours = amountAt(table, WORK, index);
  failure.money = amountAt(table, MONEY + year, index);
}
