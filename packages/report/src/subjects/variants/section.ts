import { compareResult, percentile, RESULTS, type ResultName } from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import type { Chart } from "../../charts/chart.ts";
import { intervals } from "../../charts/intervals.ts";
import { COLOUR } from "../../charts/theme.ts";
import { caveatsOf, describesFarm, mostTelling, varies } from "../../document/results.ts";
import { chance, columnScale, scaleFor, styleOf, variantName } from "../../document/scale.ts";
import { present, type Section } from "../../document/section.ts";
import { variantDifferencesTable } from "./differences.ts";
import { variantsTable } from "./side-by-side.ts";

/** As many as one printed page holds. */
const MOST_ROWS = 24;
const VERDICT_COLOURS = { better: COLOUR.good, worse: COLOUR.bad, same: COLOUR.muted, "within noise": COLOUR.muted };

export function variantsSection(findings: Findings): Section | undefined {
  const { outcomes, units } = findings;
  if (outcomes.length < 2 || !describesFarm(outcomes)) return undefined;
  const base = outcomes[0]!;
  const having = (name: ResultName) =>
    outcomes.filter(
      ({ results, scenario }) =>
        results[name] && (!RESULTS[name].unit.includes("¤") || scenario.currency === base.scenario.currency),
    );
  const name = mostTelling([base]).find(
    (one) => new Set(having(one).map(({ results }) => results[one]!.mean)).size > 1,
  );
  const charted = name ? having(name) : [];

  return {
    id: "variants",
    title: "Variants",
    charts: () =>
      name ? [...spreadCharts(name, charted, outcomes, units), ...changeCharts(name, charted, units)] : [],
    tables: present(variantDifferencesTable(findings), variantsTable(findings)),
  };
}

/** Even pieces of a list too long for one chart. */
function pieces<T>(rows: T[]): T[][] {
  const count = Math.ceil(rows.length / MOST_ROWS);
  const size = Math.ceil(rows.length / count);
  return Array.from({ length: count }, (_, i) => rows.slice(i * size, (i + 1) * size));
}

function spreadCharts(name: ResultName, outcomes: Outcome[], among: Outcome[], units: DisplayUnits): Chart[] {
  const { label, unit } = RESULTS[name];
  const scale = scaleFor(
    unit,
    outcomes.map(({ results }) => results[name]!.mean),
    styleOf(outcomes[0]!, units),
  );
  const spread = outcomes.some(({ results }) => varies(results[name]!));
  const all = outcomes.map((outcome) => {
    const summary = outcome.results[name]!;
    const [p10, p90] = [percentile(summary, 10), percentile(summary, 90)];
    return {
      name: variantName(outcome),
      value: summary.mean * scale.factor,
      low: p10 * scale.factor,
      high: p90 * scale.factor,
      mean: scale.show(summary.mean),
      p90: scale.show(p90),
    };
  });

  return pieces(all).map((rows, i) =>
    intervals({
      title: `${label} in each variant${i > 0 ? ", continued" : ""}`,
      note: present(
        spread && "The dot is the mean, and the bar runs from P10 to P90.",
        "The upright line is the base.",
        rows.some(({ low, high }) => !Number.isFinite(high - low)) && "What is infinite is not drawn.",
        outcomes.length < among.length &&
          "The charts leave out variants that lack this result, or have it in another currency.",
        ...caveatsOf(outcomes, name).map((caveat) => caveat.text),
      ).join(" "),
      measure: { label, unit: scale.unit },
      rows,
      among: all,
      reference: all[0]!.value,
      columns: present(
        { title: spread ? "Mean" : scale.unit, cells: rows.map((row) => row.mean) },
        spread && { title: "P90", cells: rows.map((row) => row.p90) },
      ),
    }),
  );
}

function changeCharts(name: ResultName, [base, ...variants]: Outcome[], units: DisplayUnits): Chart[] {
  const differences = variants.map((variant) => ({ variant, ...compareResult(base!, variant, name) }));
  const { label, unit } = RESULTS[name];
  const { factor, unit: shown } = scaleFor(unit, [base!.results[name]!.mean], styleOf(base!, units));
  const digits = columnScale(
    "",
    differences.map(({ change }) => change * factor),
    { units: {} },
    3,
  );
  const all = differences.map(({ variant, change, noise, verdict, wins, losses }) => ({
    name: variantName(variant),
    value: change * factor,
    low: (change - noise) * factor,
    high: (change + noise) * factor,
    colour: VERDICT_COLOURS[verdict],
    verdict,
    wins,
    losses,
  }));
  return pieces(all).map((rows, i) =>
    intervals({
      title: `${label}: each variant's change from the base${i > 0 ? ", continued" : ""}`,
      note: "A bar, where it is wider than its dot, is the 95 % sampling interval of the change. Wins and losses are the shares of trials in which the variant does better, and worse, than the base under the same luck.",
      measure: { label: "Change in the mean", unit: shown === "%" ? "percentage points" : shown },
      rows,
      among: all,
      reference: 0,
      columns: [
        { title: "Change", cells: rows.map(({ value }) => digits.signed(value)) },
        { title: "Wins", cells: rows.map(({ wins }) => chance(wins)) },
        { title: "Losses", cells: rows.map(({ losses }) => chance(losses)) },
        { title: "Verdict", cells: rows.map(({ verdict }) => verdict) },
      ],
    }),
  );
}
