// What each failure takes.
import { Amounts, Column, Damage } from "../../build/layout";
import { getFloat } from "../arrays";
import { elementAt, jobAt, JobType } from "./records";

function amountAt(columns: usize, year: i32, index: i32): f64 {
  const column = elementAt<Column>(columns, year);
  return getFloat(column.values, index * column.step);
}

export function setDamage(damage: Damage, type: JobType, amounts: Amounts, index: i32, year: i32): void {
  damage.type = changetype<usize>(type);
  damage.delayHours = amountAt(amounts.delay, 0, index);
  damage.workHours = amountAt(amounts.work, 0, index);
  damage.money = amountAt(amounts.money, year, index);
  if (!type.givesNotice) return;
  damage.noticeHours = amountAt(amounts.notice, 0, index);
  damage.fullMoney = amountAt(amounts.fullMoney, year, index);
}

/** The first turbine that a failure of this unit bears on. In a string in series, 32 random bits choose the section. */
export function firstTurbineOf(type: JobType, unit: i32, bits: u32): i32 {
  const first = unit * type.covers;
  if (!type.inSeries) return first;
  return first + i32((u64(bits) * u64(jobAt(type, unit).endTurbine - first)) >> 32);
}
