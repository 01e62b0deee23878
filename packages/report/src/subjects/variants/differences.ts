// One run against another: how far each result moved, and whether that is more than noise.
import {
  compareOutcomes,
  compareResult,
  distinct,
  haveOneHorizon,
  inWords,
  isDecided,
  isSkewed,
  measureOf,
  NO_MEASURE,
  percentile,
  RESULT_NAMES,
  RESULTS,
  twoCurrencies,
  withoutVerdict,
  type Difference,
  type ResultName,
} from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import {
  isHeadline,
  isMoney,
  ofYears,
  resultScale,
  resultsToShow,
  scaleOfResult,
  SKEWED,
  varies,
  yearsBehind,
} from "../../document/results.ts";
import { chance, styleOf, variantName, type Scale } from "../../document/scale.ts";
import { present } from "../../document/section.ts";
import { BLANK, errorFigure, figure, numbers, text, type Cell, type Table, type Tone } from "../../document/table.ts";
import { changeScale, nounOf } from "../../document/verdict.ts";

const TONES: Partial<Record<Difference["verdict"], Tone>> = { better: "good", worse: "bad" };

export const CHANGE_NOTE =
  "± is the 95 % sampling error of the change, and an exact change has none. Wins and losses are shares of the trials, each compared with the other run's trial that had the same luck.";

const SHARE = { unit: "%" };
export const CHANGE_COLUMNS = [numbers("Change"), numbers("±"), numbers("Wins", SHARE), numbers("Losses", SHARE)];

export const signedCell = (value: number | undefined, scale: Scale, tone?: Tone): Cell =>
  value === undefined || !Number.isFinite(value) ? BLANK : { ...figure(value, scale, tone), text: scale.signed(value) };

export function changeCells(difference: Difference, usual: Scale, tone?: Tone): Cell[] {
  const { change, noise, verdict, wins, losses, isUnchanged } = difference;
  if (isUnchanged) return [{ text: "0", value: 0, tone: "dim" }, BLANK, BLANK, BLANK];
  const scale = changeScale(usual, difference);
  const share = (value?: number): Cell =>
    value === undefined || verdict === "no verdict"
      ? BLANK
      : { text: chance(value).replace(" %", ""), value: value * 100, decimals: 1 };
  return [signedCell(change, scale, tone), errorFigure(noise, scale), share(wins), share(losses)];
}

/** Money has one verdict, which is given elsewhere. So here an amount only says which way it moved. */
function differenceCells(name: ResultName, first: Outcome, second: Outcome, scale: Scale): Cell[] {
  const difference = compareResult(first, second, name);
  const { verdict, change } = difference;
  if (!isDecided(difference)) {
    const shown = isMoney(name) ? { ...difference, wins: undefined, losses: undefined } : difference;
    return [...changeCells(shown, scale, "dim"), text(verdict, "dim")];
  }
  if (isMoney(name)) return [...changeCells(withoutVerdict(difference), scale), text(change > 0 ? "higher" : "lower")];
  if ([first, second].some(isSkewed)) return [...changeCells(difference, scale), text(`${verdict} !`)];
  return [...changeCells(difference, scale, TONES[verdict]), text(verdict, TONES[verdict])];
}

const DIFFERENCE_COLUMNS = [...CHANGE_COLUMNS, { label: "It is" }];

/** Each variant against the scenario itself, in the headlines other than the one that gives its verdict on money. */
export function variantDifferencesTable({ outcomes, units }: Findings): Table | undefined {
  const [base, ...variants] = outcomes as [Outcome, ...Outcome[]];
  const rows = variants.flatMap((variant) => {
    const differences = compareOutcomes(base, variant);
    const moved = (names: readonly ResultName[]) =>
      names.filter((name) => differences[name] && !differences[name].isUnchanged);
    const headlines = moved(RESULT_NAMES.filter(isHeadline));
    const names = headlines.length > 0 ? headlines : moved(resultsToShow([base, variant]));
    const unchanged = variant.studies.length > 0 ? "No result of the farm changes" : "No result changes";
    const unmoved = currencyNote(base, variant) ? "Only money could differ" : unchanged;
    if (names.length === 0)
      return [[text(variantName(variant)), text(unmoved, "dim"), BLANK, ...DIFFERENCE_COLUMNS.map(() => BLANK)]];
    return names
      .filter((name) => name !== measureOf([base, variant]))
      .map((name, i) => {
        const scale = resultScale(base, name, units);
        return [
          i === 0 ? text(variantName(variant)) : BLANK,
          text(RESULTS[name].label),
          text(scale.unit, "dim"),
          ...differenceCells(name, base, variant, scale),
        ];
      });
  });
  if (rows.length === 0) return undefined;
  const isJudged = measureOf([base]) !== undefined;
  return {
    title: isJudged ? "What else each variant changes" : "Variants against the base",
    keys: 3,
    columns: [{ label: "Variant" }, { label: "" }, { label: "Unit" }, ...DIFFERENCE_COLUMNS],
    rows,
    notes: present<string | Cell>(
      !isJudged && CHANGE_NOTE,
      !isJudged && base.scenario.currency !== undefined && NO_MEASURE.text,
      ...cautions(base, variants),
    ),
  };
}

/** Every result that differs between two runs. */
export function differencesTable(title: string, before: Outcome, after: Outcome, units: DisplayUnits): Table {
  const differences = compareOutcomes(before, after);
  const names = resultsToShow([before, after]);
  const same = names.filter((name) => differences[name]?.isUnchanged);
  const rows = names.flatMap((name) => {
    const [a, b, difference] = [before.results[name], after.results[name], differences[name]];
    if ((a && b && !difference) || same.includes(name)) return [];
    const scale = scaleOfResult(name, [a?.mean ?? 0, b?.mean ?? 0], styleOf(a ? before : after, units));
    const row = (label: string, from: number | undefined, to: number | undefined) => [
      text(label),
      text(scale.unit, "dim"),
      figure(from, scale),
      figure(to, scale),
    ];
    const rest = (last: Cell) => [...CHANGE_COLUMNS.map(() => BLANK), last];
    const mean = [
      ...row(RESULTS[name].label, a?.mean, b?.mean),
      ...(difference ? differenceCells(name, before, after, scale) : rest(text(a ? "gone" : "new", "strong"))),
    ];
    if (!a || !b || !isHeadline(name) || !(varies(a) || varies(b)) || !haveOneHorizon([before, after])) return [mean];
    const label = `${RESULTS[name].label}, P90 ${ofYears(yearsBehind(before, name))}`;
    return [mean, [...row(label, percentile(a, 90), percentile(b, 90)), ...rest(BLANK)]];
  });

  return {
    title,
    keys: 2,
    columns: [{ label: "" }, { label: "Unit" }, numbers("Before"), numbers("After"), ...DIFFERENCE_COLUMNS],
    rows,
    notes: present<string | Cell>(
      same.length > 0 && `The same in both: ${inWords(same.map(nounOf))}.`,
      rows.length > 0 && CHANGE_NOTE,
      ...cautions(before, [after]),
    ),
  };
}

function currencyNote(
  { scenario: { currency: from } }: Outcome,
  { scenario: { currency: to } }: Outcome,
): string | undefined {
  return from && to && from !== to ? twoCurrencies(from, to).text : undefined;
}

function cautions(first: Outcome, others: Outcome[]): Cell[] {
  const notes = present(
    ...others.map((other) => currencyNote(first, other)),
    [first, ...others].some(isSkewed) && SKEWED,
    !haveOneHorizon([first, ...others]) &&
      "Runs over different horizons have no wins or losses, and their P90s are not compared.",
  );
  return distinct(notes).map((note) => text(note, "bad"));
}
