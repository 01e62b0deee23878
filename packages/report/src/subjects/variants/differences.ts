// One run against another: how far each result moved, and whether that is more than noise.
import {
  compareOutcomes,
  isSkewed,
  percentile,
  RESULT_NAMES,
  RESULTS,
  type Difference,
  type ResultName,
} from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import { isHeadline, resultsToShow, SKEWED, varies } from "../../document/results.ts";
import { chance, scaleFor, styleOf, variantName, type Scale } from "../../document/scale.ts";
import { BLANK, figure, numbers, text, type Cell, type Table } from "../../document/table.ts";

const TONES = { better: "good", worse: "bad", same: "dim", "within noise": "dim" } as const;

const NOTE =
  "± is the 95 % sampling error of the change. Wins and losses are shares of the trials, each compared with its twin under the same luck.";

const DIFFERENCE_COLUMNS = [numbers("Change"), numbers("±"), numbers("Wins"), numbers("Losses"), { label: "Verdict" }];

/** With as many digits as the change needs, in the unit of the result. */
function differenceCells(
  { change, noise, verdict, wins, losses }: Difference,
  { factor, decimals: usual }: Scale,
  runs: Outcome[],
): Cell[] {
  const [said, tone] = runs.some(isSkewed) ? [`${verdict} !`, undefined] : [verdict, TONES[verdict]];
  if (verdict === "same") return [{ text: "0", value: 0, tone: "dim" }, BLANK, BLANK, BLANK, text(verdict, "dim")];
  const own = scaleFor("", [Math.max(Math.abs(change), noise) * factor], { units: {} }, 2);
  const scale = own.decimals > usual ? own : scaleFor("", [2], { units: {} }, usual + 1);
  const share = (value: number): Cell => ({ text: chance(value).replace(" %", ""), value: value * 100, decimals: 1 });
  return [
    { ...figure(change * factor, scale, tone), text: scale.signed(change * factor) },
    noise > 0 ? figure(noise * factor, scale, "dim") : BLANK,
    share(wins),
    share(losses),
    text(said, tone),
  ];
}

const withShares = (columns: Table["columns"]) =>
  columns.map((column) => (/^(Wins|Losses)$/.test(column.label) ? { ...column, unit: "%" } : column));

/** Each variant against the scenario itself, in the results that decide. */
export function variantDifferencesTable({ outcomes: [base, ...variants], units }: Findings): Table | undefined {
  const rows = variants.flatMap((variant) => {
    const differences = compareOutcomes(base!, variant);
    const moved = (names: readonly ResultName[]) =>
      names.filter((name) => differences[name] && differences[name].verdict !== "same");
    const headlines = moved(RESULT_NAMES.filter(isHeadline));
    const names = headlines.length > 0 ? headlines : moved(resultsToShow([base!, variant]));
    const unchanged = variant.studies.length > 0 ? "No result of the farm changes" : "No result changes";
    const unmoved = currencyNote(base!, variant) ? "Only money could differ" : unchanged;
    if (names.length === 0)
      return [[text(variantName(variant)), text(unmoved, "dim"), BLANK, ...DIFFERENCE_COLUMNS.map(() => BLANK)]];
    return names.map((name, i) => {
      const scale = scaleFor(RESULTS[name].unit, [base!.results[name]!.mean], styleOf(base!, units));
      return [
        i === 0 ? text(variantName(variant)) : BLANK,
        text(RESULTS[name].label),
        text(scale.unit, "dim"),
        ...differenceCells(differences[name]!, scale, [base!, variant]),
      ];
    });
  });
  if (rows.length === 0) return undefined;
  return {
    title: "Variants against the base",
    keys: 3,
    columns: withShares([{ label: "Variant" }, { label: "" }, { label: "Unit" }, ...DIFFERENCE_COLUMNS]),
    rows,
    notes: [NOTE, ...cautions(base!, variants)],
  };
}

/** Every result of two runs. */
export function differencesTable(title: string, before: Outcome, after: Outcome, units: DisplayUnits): Table {
  const differences = compareOutcomes(before, after);
  const names = resultsToShow([before, after]);
  const rows = names.flatMap((name) => {
    const [a, b, difference] = [before.results[name], after.results[name], differences[name]];
    if (a && b && !difference) return [];
    const scale = scaleFor(RESULTS[name].unit, [a?.mean ?? 0, b?.mean ?? 0], styleOf(a ? before : after, units));
    const row = (label: string, from: number | undefined, to: number | undefined) => [
      text(label),
      text(scale.unit, "dim"),
      figure(from, scale),
      figure(to, scale),
    ];
    const rest = (last: Cell) => [BLANK, BLANK, BLANK, BLANK, last];
    const mean = [
      ...row(RESULTS[name].label, a?.mean, b?.mean),
      ...(difference ? differenceCells(difference, scale, [before, after]) : rest(text(a ? "gone" : "new", "strong"))),
    ];
    const spread = a && b && isHeadline(name) && (varies(a) || varies(b));
    return [
      mean,
      ...(spread
        ? [[...row(`${RESULTS[name].label}, P90`, percentile(a, 90), percentile(b, 90)), ...rest(BLANK)]]
        : []),
    ];
  });

  return {
    title,
    keys: 2,
    columns: withShares([{ label: "" }, { label: "Unit" }, numbers("Before"), numbers("After"), ...DIFFERENCE_COLUMNS]),
    rows,
    notes: [NOTE, ...cautions(before, [after])],
  };
}

function currencyNote(
  { scenario: { currency: from } }: Outcome,
  { scenario: { currency: to } }: Outcome,
): string | undefined {
  return from && to && from !== to ? `Money in ${to} is not compared with money in ${from}.` : undefined;
}

function cautions(first: Outcome, others: Outcome[]): Cell[] {
  const notes = [...others.map((other) => currencyNote(first, other)), [first, ...others].some(isSkewed) && SKEWED];
  return [...new Set(notes)].flatMap((note) => (note ? text(note, "bad") : []));
}
