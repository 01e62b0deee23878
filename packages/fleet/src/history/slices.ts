// A history cut by time: to the months, years or ages that `by` groups, and to either side of a back-test's date.
import { groupBy, MONTHS, MS_PER_DAY, range, total } from "@owt/core";
import type { Span } from "@owt/formats/logs";
import { byMonth, MS_PER_YEAR, type Unit } from "../trends/series.ts";
import type { TurbineHistory } from "./history.ts";
import { isDuring, within, yearsIn } from "./spans.ts";
import type { Stop } from "./stops.ts";

/** A turbine as if it had been observed only in some parts of its time. */
export function sliceOf(turbine: TurbineHistory, observed: Span[]): TurbineHistory {
  const years = yearsIn(observed);
  const stood = total(observed.map((span) => yearsIn(within(turbine.standing, span))));
  const failures = turbine.failures.filter(({ localStart }) => isDuring(observed, localStart));
  return { ...turbine, observed, failures, years, runningYears: years - stood };
}

/** The turbines that were observed within a span, each cut to it. */
export const cutTo = (turbines: readonly TurbineHistory[], span: Span): TurbineHistory[] =>
  turbines.map((turbine) => sliceOf(turbine, within(turbine.observed, span))).filter(({ years }) => years > 0);

type Piece = Span & { level: number };

function byAge({ observed, commissioned }: TurbineHistory): Piece[] {
  // A year of age runs from one anniversary to the next.
  const anniversary = (age: number) =>
    new Date(commissioned!).setUTCFullYear(new Date(commissioned!).getUTCFullYear() + age);
  return range(Math.ceil((observed.at(-1)!.to - commissioned!) / MS_PER_YEAR) + 1).flatMap((level) =>
    within(observed, { from: anniversary(level), to: anniversary(level + 1) }).map((span) => ({ ...span, level })),
  );
}

export const TIME_GROUPINGS = {
  month: {
    piecesOf: ({ observed }: TurbineHistory): Piece[] =>
      byMonth(observed).map((part) => ({ ...part, level: part.month % 12 })),
    nameOf: (level: number): string => MONTHS[level]!,
  },
  year: {
    piecesOf: ({ observed }: TurbineHistory): Piece[] =>
      byMonth(observed).map((part) => ({ ...part, level: Math.floor(part.month / 12) })),
    nameOf: String,
  },
  age: { piecesOf: byAge, nameOf: String },
};

export type TimeGrouping = keyof typeof TIME_GROUPINGS;

/** For each month, year or age in its order, the turbines cut to it. */
export function slicesBy(grouping: TimeGrouping, turbines: readonly TurbineHistory[]): [string, TurbineHistory[]][] {
  const { piecesOf, nameOf } = TIME_GROUPINGS[grouping];
  const slices = turbines.flatMap((turbine) =>
    [...groupBy(piecesOf(turbine), ({ level }) => level)].map(([level, spans]) => ({
      level,
      slice: sliceOf(turbine, spans),
    })),
  );
  return [...groupBy(slices, ({ level }) => level)]
    .sort(([a], [b]) => a - b)
    .map(([level, some]) => [nameOf(level), some.map(({ slice }) => slice)]);
}

/** Some of the turbines' failures, as trends take them. One with a bare date is put at noon. */
export const unitsOf = (turbines: readonly TurbineHistory[], isWanted: (stop: Stop) => boolean = () => true): Unit[] =>
  turbines.map(({ commissioned, observed, failures }) => ({
    commissioned,
    observed,
    failureTimes: failures.filter(isWanted).map(({ localStart, daysOnly }) => {
      const noon = localStart + MS_PER_DAY / 2;
      return daysOnly && isDuring(observed, noon) ? noon : localStart;
    }),
  }));
