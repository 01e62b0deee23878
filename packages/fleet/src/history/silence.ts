// Stretches of time, and turbines, of which a log says too little for chance. A missing file makes rates too low.
import { MS_PER_DAY, range, total, warning, type Note } from "@owt/core";
import { quoteNames } from "@owt/formats";
import type { Span } from "@owt/formats/logs";
import type { History, TurbineHistory } from "./history.ts";
import { joined, showDay, within, without, yearsIn } from "./spans.ts";

/** Something that chance would bring about less often than this is pointed out. */
export const UNLIKELY = 0.001;
/** Silence for half of a turbine's time is pointed out on less evidence. */
const UNLIKELY_FOR_HALF = 0.02;
/** Time is taken off a turbine's record only on far more. */
const INCREDIBLE = 1e-6;
/** A shorter gap in a log is never pointed out. */
const SHORTEST_GAP_DAYS = { atAnEnd: 14, inside: 28 };
/** Alarms come in bursts, so those this close together count as one sign of life. */
const BURST_MS = 3 * MS_PER_DAY;
/** Fewer do not show a rate of its own. */
const FEWEST_SIGNS = 6;

/** The runs of days that hold any of some times. */
export function daysOf(times: Iterable<number>): Span[] {
  const days = new Set<number>();
  for (const time of times) days.add(Math.floor(time / MS_PER_DAY));
  return joined([...days].map((day) => ({ from: day * MS_PER_DAY, to: (day + 1) * MS_PER_DAY })));
}

const signsOfLife = (days: Span[], observed: Span[]) =>
  total(observed.flatMap((span) => within(days, span)).map(({ from, to }) => Math.ceil((to - from) / BURST_MS)));

/** The calendar years at which a turbine's own files have no row, where its other years make that incredible. */
export function yearsWithNoFile(days: Span[], observed: Span[]): Span[] {
  const yearOf = (time: number) => new Date(time).getUTCFullYear();
  const empty = observed.flatMap((span) =>
    range(yearOf(span.to - 1) - yearOf(span.from) + 1)
      .map((i) => yearOf(span.from) + i)
      .map((year) => ({ from: Date.UTC(year, 0), to: Date.UTC(year + 1, 0) }))
      .filter((year) => within(days, year).length === 0)
      .flatMap((year) => within([year], span)),
  );
  const chance = (1 - yearsIn(empty) / yearsIn(observed)) ** signsOfLife(days, observed);
  return chance < INCREDIBLE ? joined(empty) : [];
}

export const noFileNote = (name: string, [first]: Span[]): Note =>
  warning({
    code: "sparse-data",
    input: "history.file",
    message: `The files of "${name}" have many rows, but none from ${showDay(first!.from)} to ${showDay(first!.to - 1)}. Its calendar years with no row count as not observed.`,
    remedy: 'Add the missing files, or give its "Observed from" and "Observed to" in a table of `turbines`.',
  });

/** `days` are those on which any turbine has a row of any kind, and `active` has them for each turbine. */
export function silenceNotes(history: History, days: Span[], active: Map<TurbineHistory, Span[]>): Note[] {
  // A storm trips a turbine many times, so its rows of one day count once.
  const turbineDays = total([...active.values()].map((own) => Math.round(365 * yearsIn(own))));
  const gap = gapInLog(history, days, Math.min(history.account.failures, history.pooled ? Infinity : turbineDays));
  const notes = [
    gap && gapNote(gap, history.period),
    turbinesWithoutRows(history),
    quietTurbines(history, active, gap),
  ];
  return notes.filter((note) => note !== undefined);
}

/** The longest stretch without a row, if the turbine's own rate makes it too long for chance. */
function quietStretch({ observed, standing }: TurbineHistory, days: Span[], fleetSize: number, known: Span[]) {
  const open = without(observed, [...standing, ...known]);
  const signs = signsOfLife(days, observed);
  const [longest] = without(open, days).sort((a, b) => b.to - b.from - (a.to - a.from));
  if (!longest || longest.to - longest.from < SHORTEST_GAP_DAYS.inside * MS_PER_DAY) return undefined;
  const share = yearsIn([longest]) / yearsIn(open);
  const atAnEnd = longest.from === observed[0]!.from || longest.to === observed.at(-1)!.to;
  const chance = fleetSize * (atAnEnd ? 2 : signs + 1) * (1 - share) ** signs;
  return signs >= FEWEST_SIGNS && chance < (yearsIn([longest]) >= yearsIn(observed) / 2 ? UNLIKELY_FOR_HALF : UNLIKELY)
    ? longest
    : undefined;
}

function quietTurbines(
  { turbines, pooled }: History,
  active: Map<TurbineHistory, Span[]>,
  gap?: Span,
): Note | undefined {
  if (pooled) return undefined;
  const [first, ...others] = turbines.flatMap((turbine) => {
    const span = quietStretch(turbine, active.get(turbine)!, turbines.length, gap ? [gap] : []);
    return span ? [{ name: turbine.name, ...span }] : [];
  });
  if (!first) return undefined;
  const more = others.length > 0 ? ` The same holds at some time for ${quoteNames(others, 5)}.` : "";
  return warning({
    code: "implausible",
    input: "history.file",
    message: `The log has no rows of "${first.name}" from ${showDay(first.from)} to ${showDay(first.to - 1)}, though it has many at other times.${more} If the log does not cover that time, the rates are too low.`,
    remedy: 'Add any file that is missing, or give "Observed from" and "Observed to" in a table of `turbines`.',
  });
}

/** A stretch with no rows that is too long to be chance points to a lost file, or to a wrong date. */
function gapInLog({ turbines, period }: History, days: Span[], events: number): Span | undefined {
  const yearsOf = (span: Span) => total(turbines.map(({ observed }) => yearsIn(within(observed, span))));
  const gaps = [period.from, ...days.map(({ to }) => to)].map((from, i) => ({ from, to: days[i]?.from ?? period.to }));
  return within(gaps, period).find((span) => {
    const atAnEnd = span.from === period.from || span.to === period.to;
    // In the middle, any one failure could have been the last before such a gap.
    const [shortest, chances] = atAnEnd ? [SHORTEST_GAP_DAYS.atAnEnd, 1] : [SHORTEST_GAP_DAYS.inside, events];
    return (
      span.to - span.from >= shortest * MS_PER_DAY &&
      events > 0 &&
      chances * (1 - yearsOf(span) / yearsOf(period)) ** events < UNLIKELY
    );
  });
}

function gapNote(quiet: Span, period: Span): Note {
  const side = (["from", "to"] as const).find((end) => quiet[end] === period[end]);
  return warning({
    code: "implausible",
    input: `history.${side ?? "file"}`,
    message: `The log has no rows from ${showDay(quiet.from)} to ${showDay(quiet.to - 1)}, which is counted as time without a failure. If the log does not cover it, the rates are too low.`,
    remedy: "Add any file that is missing, or set `from` and `to` to the days that it covers.",
  });
}

function turbinesWithoutRows({ turbines, account, pooled }: History): Note | undefined {
  const years = total(turbines.map((turbine) => turbine.years));
  const chanceOfNone = (turbine: TurbineHistory) => turbines.length * (1 - turbine.years / years) ** account.failures;
  const silent = turbines.filter((turbine) => turbine.stops.length === 0 && chanceOfNone(turbine) < UNLIKELY);
  if (pooled || silent.length === 0 || account.failures === 0) return undefined;
  return warning({
    code: "implausible",
    input: "history.turbines",
    message: `The log has no failure of ${quoteNames(silent, 5)}, though the others have many. If it does not cover every turbine, the rates are too low.`,
    remedy: "Add any file that is missing, or correct `turbines`.",
  });
}
