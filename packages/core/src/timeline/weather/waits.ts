import { HOURS_PER_YEAR } from "../../common/calendar.ts";
import { range } from "../../common/numbers.ts";
import type { Logistics } from "../../scenario/scenario.ts";

type Shift = Pick<Logistics, "shiftStartHours" | "shiftHours">;
type Stretch = [from: number, to: number];

/**
 * For each year of a vessel's spells, the mean hours from a random moment until a calm of `neededHours` begins. With a
 * shift, the calm must lie within it. Each year is taken to follow itself.
 */
export function meanWaits(spells: Int16Array, neededHours: number, shift?: Shift): number[] {
  return range(spells.length / HOURS_PER_YEAR).map((year) => {
    const calms = calmsOf(spells.subarray(year * HOURS_PER_YEAR, (year + 1) * HOURS_PER_YEAR));
    const windows = (shift ? withinShifts(calms, shift) : calms).filter(([from, to]) => to - from >= neededHours);
    if (windows.length === 0) return HOURS_PER_YEAR / 2;
    let lastStart = windows.at(-1)![1] - neededHours - HOURS_PER_YEAR;
    let waited = 0;
    for (const [from, to] of windows) {
      waited += (from - lastStart) ** 2 / 2;
      lastStart = to - neededHours;
    }
    return waited / HOURS_PER_YEAR;
  });
}

function calmsOf(spells: Int16Array): Stretch[] {
  const calms: Stretch[] = [];
  for (let hour = 0; hour < spells.length; hour += Math.abs(spells[hour]!))
    if (spells[hour]! > 0) calms.push([hour, hour + spells[hour]!]);
  return calms;
}

function withinShifts(calms: Stretch[], { shiftStartHours, shiftHours }: Shift): Stretch[] {
  const parts: Stretch[] = [];
  for (const [from, to] of calms)
    for (let start = 24 * Math.floor((from - shiftStartHours) / 24) + shiftStartHours; start < to; start += 24)
      if (start + shiftHours > from) parts.push([Math.max(from, start), Math.min(to, start + shiftHours)]);
  return parts;
}
