// Which sampled results to show, and what must be said beside them. All of it follows from their declarations.
import { distinct, HEADLINES, RESULT_NAMES, RESULTS, type Caveat, type ResultName, type Summary } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { scaleFor, styleOf, type Scale } from "./scale.ts";

export const varies = ({ best, worst }: Summary): boolean => best !== worst;

/** As in the table of results, so that every place shows the same digits. */
export function resultScale(outcome: Outcome, name: ResultName, units: DisplayUnits): Scale {
  const { mean, best } = outcome.results[name]!;
  return scaleFor(RESULTS[name].unit, [mean, best], styleOf(outcome, units));
}

export const isHeadline = (name: ResultName): boolean => HEADLINES.includes(name);

/** The results that say something in one of these runs. */
export const resultsToShow = (outcomes: Outcome[]): ResultName[] =>
  RESULT_NAMES.filter((name) => outcomes.some((outcome) => outcome.results[name] && !RESULTS[name].idle?.(outcome)));

/** The same, with the headlines first, and the most telling of them at the top. */
export function mostTelling(outcomes: Outcome[]): ResultName[] {
  const shown = resultsToShow(outcomes);
  return distinct([...HEADLINES.filter((name) => shown.includes(name)), ...shown]);
}

/** The most telling result, and then the other headlines in the order of the tables. */
export function headlinesOf(outcomes: Outcome[]): ResultName[] {
  return distinct([...mostTelling(outcomes).slice(0, 1), ...resultsToShow(outcomes)]).filter(isHeadline);
}

/** A file of logs or studies alone describes no farm. */
export const describesFarm = (outcomes: Outcome[]): boolean =>
  resultsToShow(outcomes).length > 0 || outcomes.every(({ history, studies }) => !history && studies.length === 0);

/** The caveats on a result's spread that apply to any of these runs in which it varies. */
export const caveatsOf = (outcomes: Outcome[], name: ResultName): Caveat[] =>
  (RESULTS[name].caveats ?? []).filter((caveat) =>
    outcomes.some((outcome) => outcome.results[name] && varies(outcome.results[name]) && caveat.applies(outcome)),
  );

const MARKS = "*†‡§";

/** The marks to put after the labels of a table's results, and the notes that explain them. */
export function footnotes(
  outcomes: Outcome[],
  names: ResultName[],
): { mark(name: ResultName): string; notes: string[] } {
  const all = distinct(names.flatMap((name) => caveatsOf(outcomes, name)));
  const markOf = (caveat: Caveat) => MARKS[all.indexOf(caveat)];
  return {
    mark: (name) => ` ${caveatsOf(outcomes, name).map(markOf).join("")}`.trimEnd(),
    notes: all.map((caveat) => `${markOf(caveat)} ${caveat.text}`),
  };
}

export const SKEWED =
  "! In this run, or the one that it is set against, work is left undone or a task is miscounted, so a saving may not be real.";
