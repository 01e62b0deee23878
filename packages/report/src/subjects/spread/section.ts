import { levelPrice, percentile, RESULTS, rounded, SLACK, type Summary } from "@owt/core";
import type { DisplayUnits, Findings, Outcome } from "@owt/fleet";
import { exceedanceChart, histogramChart } from "../../charts/distribution.ts";
import { COLOUR, seriesDash } from "../../charts/theme.ts";
import { histogram } from "../../document/histogram.ts";
import { priceName } from "../../document/price.ts";
import {
  caveatsOf,
  endlessNotes,
  footnotes,
  headlinesOf,
  mostTelling,
  overYears,
  resultScale,
  resultsToShow,
  varies,
} from "../../document/results.ts";
import { capitalised, chance, grouped } from "../../document/scale.ts";
import { present, type Detail, type Section } from "../../document/section.ts";
import { figure, numbers, text, type Table } from "../../document/table.ts";

const PERCENTS = [10, 25, 50, 75, 90, 95, 99];
const BINS = 36;

export function spreadSection({ outcomes, units }: Findings, detail: Detail): Section | undefined {
  if (detail === "brief") return undefined;
  const base = outcomes[0]!;
  const name = mostTelling([base]).find((one) => base.results[one]?.trials && rangeOf(base.results[one]));
  if (!name) return undefined;
  const [summary, { label, better }] = [base.results[name]!, RESULTS[name]];
  const scale = resultScale(base, name, units);
  const [low, high] = rangeOf(summary)!;
  const trials = summary.trials!;
  const inside = trials.filter((value) => value >= low && value <= high);
  const axis = {
    measure: { label, unit: scale.unit },
    domain: [low * scale.factor, high * scale.factor] as [number, number],
    half: true,
  };

  const bestToWorst = [summary.best, ...summary.percentiles, summary.worst];
  const at = (percent: number) => {
    const value = bestToWorst[percent]!;
    return {
      value: value * scale.factor,
      chance: better === "lower" ? 100 - percent : percent,
      label: `P${percent} ${scale.show(value)}`,
    };
  };
  const above = (value: number) => ({
    value: value * scale.factor,
    chance: (100 * trials.filter((trial) => trial > value).length) / trials.length,
  });
  const curve = Array.from({ length: 101 }, (_, percent) => at(percent));
  const ends = [low, high].filter((end) => end !== summary.best && end !== summary.worst).map(above);
  const price = name === "lcoe" && base.scenario.costs.pricePerMwh !== undefined && levelPrice(base);
  const marks = present(
    ...[50, 90].map((percent, i) => ({ ...at(percent), colour: COLOUR.text, dash: seriesDash(i) })),
    price !== false && {
      value: price * scale.factor,
      chance: 0,
      label: `${capitalised(priceName(base))} ${scale.show(price)}`,
      colour: COLOUR.bad,
      dash: seriesDash(2),
    },
    name === "npv" && { value: 0, chance: 0, label: "Break-even", colour: COLOUR.bad, dash: seriesDash(2) },
  );
  const cut =
    inside.length < trials.length &&
    `Beyond the axis: ${chance(1 - inside.length / trials.length)} of trials. The worst is ${scale.amount(summary.worst)}.`;
  const years = base.scenario.simulation.horizonYears;
  const sampled =
    trials.length < base.scenario.simulation.trials && `Drawn from the first ${grouped(trials.length)} trials.`;
  return {
    id: "spread",
    title: "Spread of outcomes",
    notes: present(
      ...caveatsOf([base], name).map((caveat) => caveat.text),
      years > 1 &&
        name !== "npv" &&
        `Each trial is the mean of ${rounded(years, 4)} years. A single year can be much worse than these P-values.`,
    ),
    charts: () => [
      histogramChart({
        ...axis,
        title: `${label}: distribution`,
        shares: histogram(inside, low, high, BINS).map((count) => (100 * count) / trials.length),
        marks,
        note: present(cut, sampled).join(" ") || undefined,
      }),
      exceedanceChart({
        ...axis,
        title: `${label}: exceedance`,
        points: [...curve, ...ends],
        named: [at(50), at(90)],
      }),
    ],
    tables: [percentilesTable(base, units)],
  };
}

/** From the least to the greatest, unless a long tail would squeeze all the rest into one bar. */
function rangeOf({ best, worst, percentiles }: Summary): [number, number] | undefined {
  const all = [best, ...percentiles, worst].filter(Number.isFinite);
  const bulk = percentiles.filter(Number.isFinite);
  const [from, to] = [Math.min(...bulk), Math.max(...bulk)];
  const margin = to > from ? (to - from) / 4 : Infinity;
  const [low, high] =
    bulk.length === 0 ? [0, 0] : [Math.max(Math.min(...all), from - margin), Math.min(Math.max(...all), to + margin)];
  return high - low > SLACK * Math.abs(high) ? [low, high] : undefined;
}

function percentilesTable(outcome: Outcome, units: DisplayUnits): Table {
  const names = resultsToShow([outcome]).filter((name) => varies(outcome.results[name]!));
  const { mark, notes } = footnotes([outcome], names);
  return {
    title: `P-values ${overYears(outcome.scenario.simulation.horizonYears)}`,
    keys: 2,
    columns: [{ label: "" }, { label: "Unit" }, ...PERCENTS.map((percent) => numbers(`P${percent}`))],
    rows: names.map((name) => {
      const summary = outcome.results[name]!;
      const scale = resultScale(outcome, name, units);
      const tone = name === headlinesOf([outcome])[0] ? "strong" : undefined;
      return [
        text(RESULTS[name].label + mark(name), tone),
        text(scale.unit, "dim"),
        ...PERCENTS.map((percent) => figure(percentile(summary, percent), scale, tone)),
      ];
    }),
    notes: [
      "P90 is what 90 % of trials meet or beat: a low figure for energy, and a high one for cost.",
      ...notes,
      ...endlessNotes(outcome, names),
    ],
  };
}
