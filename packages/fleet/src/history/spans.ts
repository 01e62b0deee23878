import { HOURS_PER_YEAR, MS_PER_HOUR, total } from "@owt/core";
import type { Span } from "@owt/formats/logs";

export const MS_PER_YEAR = HOURS_PER_YEAR * MS_PER_HOUR;

/** In order, with those that touch joined. */
export function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}

/** The parts of the spans that lie inside a limit. */
export const within = (spans: readonly Span[], limit: Span): Span[] =>
  spans
    .map(({ from, to }) => ({ from: Math.max(from, limit.from), to: Math.min(to, limit.to) }))
    .filter(({ from, to }) => to > from);

export const yearsIn = (spans: readonly Span[]): number => total(spans.map(({ from, to }) => to - from)) / MS_PER_YEAR;

/** From the earliest start to the latest end. */
export const overallSpan = (spans: readonly Span[]): Span =>
  spans.reduce((all, { from, to }) => ({ from: Math.min(all.from, from), to: Math.max(all.to, to) }), {
    from: Infinity,
    to: -Infinity,
  });

export const showDay = (time: number): string => new Date(time).toISOString().slice(0, 10);
