// The longest window that a vessel ever gets, which says whether a job can be done at all.
import { identityOf, LruCache } from "../../common/cache.ts";
import { firstDayOf, HOURS_PER_YEAR, MONTHS } from "../../common/calendar.ts";
import { range } from "../../common/numbers.ts";
import type { Logistics, Vessel } from "../../scenario/scenario.ts";
import { monthsOfSeason } from "../../scenario/vessels.ts";
import type { WeatherPool } from "./pool.ts";
import { spellsOf } from "./tables.ts";

const known = new LruCache<number[]>(32);

/** The hour at which the season that holds a day closes, counted on past the year's end. */
function seasonEnd(season: Vessel["season"], day: number): number {
  if (!season || monthsOfSeason(season).length === MONTHS.length) return Infinity;
  const end = firstDayOf(season[1] + 1);
  return 24 * end + (end > day ? 0 : HOURS_PER_YEAR);
}

/**
 * For each year of the pool, the longest calm that can be begun on an open day. With a shift, only the part within it
 * counts. Without one, a calm may run on into any other year, as trials draw their years in any order, but not past the vessel's season.
 */
export function longestCalms(
  pool: WeatherPool,
  { maxWaveM, maxWindMs, season }: Partial<Vessel>,
  isOpen: boolean[],
  shift?: Pick<Logistics, "shiftStartHours" | "shiftHours">,
): number[] {
  const days = range(isOpen.length).filter((day) => isOpen[day]);
  const spells = spellsOf(pool, { maxWaveM, maxWindMs });
  if (!spells) return [shift?.shiftHours ?? Math.max(...days.map((day) => seasonEnd(season, day) - 24 * day))];
  return known.get([identityOf(spells), days, season, shift?.shiftStartHours, shift?.shiftHours], () => {
    const opening = Math.max(0, ...range(pool.years).map((year) => spells[year * HOURS_PER_YEAR]!));
    const runsOn = opening === HOURS_PER_YEAR ? Infinity : opening;
    return range(pool.years).map((year) => {
      const left = spells.subarray(year * HOURS_PER_YEAR, (year + 1) * HOURS_PER_YEAR);
      const calmEnd = (hour: number) => {
        if (hour >= HOURS_PER_YEAR) return HOURS_PER_YEAR + runsOn;
        const end = hour + Math.max(0, left[hour]!);
        return end === HOURS_PER_YEAR ? end + runsOn : end;
      };
      let longest = 0;
      for (const day of days) {
        const from = 24 * day + (shift?.shiftStartHours ?? 0);
        const [lastStart, to] = shift
          ? [from + shift.shiftHours, from + shift.shiftHours]
          : [from + 24, seasonEnd(season, day)];
        for (let hour = Math.floor(from); hour < lastStart; hour++)
          longest = Math.max(longest, Math.min(calmEnd(hour), to) - Math.max(hour, from));
      }
      return longest;
    });
  });
}
