import {
  expectation,
  extentOf,
  EXTREME_LCOE,
  missingInputs,
  needsOf,
  percentile,
  RESULT_NAMES,
  RESULTS,
  Z95,
  type ResultName,
  type Summary,
} from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { histogram } from "../histogram.ts";
import { chance, grouped, plural, scaleFor, type Style } from "../scale.ts";
import { BLANK, figure, numbers, text, type Cell, type Table } from "./table.ts";

export const styleOf = ({ scenario }: Outcome, units: DisplayUnits): Style => ({ units, currency: scenario.currency });

const FOLLOW_THE_WIND: readonly ResultName[] = [
  "aep",
  "capacity_factor",
  "lost_revenue",
  "opex_and_lost_revenue",
  "lcoe",
];
const OF_STOPS: readonly ResultName[] = [
  "failures",
  "downtime",
  "availability",
  "energy_availability",
  "repair_cost",
  "lost_revenue",
  "opex_and_lost_revenue",
];

export const varies = ({ best, worst }: Summary): boolean => best !== worst;

/** Whether a result's spread leaves out the wind's. */
export const isFailuresOnly = (outcome: Outcome, name: ResultName): boolean =>
  !outcome.windVaries && FOLLOW_THE_WIND.includes(name);

export const FAILURES_ONLY =
  "Failures only, and any uncertain inputs: the wind is the same in every trial, and from year to year it usually matters far more.";

export const SKEWED =
  "! In this run, or the one that it is set against, work is left undone or a task is miscounted, so a saving may not be real.";

/** The results that say something: not those of stops where nothing stops, nor a copy of another. */
export function resultsToShow(outcomes: Outcome[]): ResultName[] {
  const tells = ({ scenario, results }: Outcome, name: ResultName) =>
    results[name] !== undefined &&
    !(OF_STOPS.includes(name) && scenario.modes.length + scenario.tasks.length === 0) &&
    !(name.startsWith("opex") && results.opex!.worst === 0) &&
    !(name === "energy_availability" && results[name].mean === results.availability?.mean);
  return RESULT_NAMES.filter((name) => outcomes.some((outcome) => tells(outcome, name)));
}

export function describeRun({ scenario: { site, turbine, simulation }, results }: Outcome): string {
  const rating =
    turbine.ratedPowerKw === undefined
      ? ""
      : turbine.ratedPowerKw < 1000
        ? ` of ${+turbine.ratedPowerKw.toPrecision(6)} kW`
        : ` of ${+(turbine.ratedPowerKw / 1000).toPrecision(6)} MW`;
  const farm = plural(site.turbines, "turbine") + rating;
  if (!Object.values(results).some((summary) => summary.trials))
    return `${farm} · nothing varies, so no trials were needed`;
  return `${farm} · ${plural(simulation.trials, "trial")} of ${+simulation.horizonYears.toPrecision(4)} yr · seed ${simulation.seed}`;
}

export function resultsTable(outcome: Outcome, units: DisplayUnits): Table {
  const style = styleOf(outcome, units);
  const names = resultsToShow([outcome]);
  const spread = names.some((name) => varies(outcome.results[name]!));
  const starred = names.filter((name) => isFailuresOnly(outcome, name) && varies(outcome.results[name]!));
  const rows = names.map((name) => {
    const summary = outcome.results[name]!;
    const scale = scaleFor(RESULTS[name].unit, [summary.mean, summary.best], style);
    const tone = name === "lcoe" ? "strong" : undefined;
    const statistics = [percentile(summary, 50), percentile(summary, 90), summary.worst].map((value) =>
      figure(value, scale, varies(summary) ? tone : "dim"),
    );
    const label = text(RESULTS[name].label + (starred.includes(name) ? " *" : ""), tone);
    return [
      label,
      text(scale.unit, "dim"),
      figure(summary.mean, scale, tone),
      ...(spread
        ? [varies(summary) ? figure(Z95 * summary.se, scale, "dim") : BLANK, ...statistics, spreadOf(summary)]
        : []),
    ];
  });
  const statistics = [
    numbers("±"),
    numbers("P50"),
    numbers("P90"),
    numbers("Worst"),
    { label: "Spread, low to high", drawn: true },
  ];
  return {
    title: "Results",
    keys: 2,
    columns: [{ label: "" }, { label: "Unit" }, numbers(spread ? "Mean" : "Value"), ...(spread ? statistics : [])],
    rows,
    notes: [
      ...priceVerdict(outcome, style),
      ...(spread
        ? ["P90 is what 90 % of trials meet or beat, and ± is the mean's 95 % sampling error. Stops are per turbine."]
        : []),
      ...(starred.length > 0 ? [`* ${FAILURES_ONLY}`] : []),
      ...extremeNote(outcome, style),
      ...lackingNote(outcome),
    ],
  };
}

function spreadOf(summary: Summary): Cell {
  if (!summary.trials || !varies(summary)) return BLANK;
  const { low, high } = extentOf(summary.trials);
  if (!(high > low)) return BLANK;
  const counts = histogram(summary.trials, low, high, 20);
  return { text: "", spread: counts.map((count) => count / Math.max(...counts)) };
}

function priceVerdict({ scenario, results: { lcoe } }: Outcome, style: Style): Cell[] {
  if (!lcoe || scenario.costs.pricePerMwh === undefined) return [];
  const price = expectation(scenario.costs.pricePerMwh);
  const under = lcoe.mean < price;
  const share = lcoe.trials && lcoe.trials.reduce((under, value) => under + +(value < price), 0) / lcoe.trials.length;
  const detail = share === undefined || !varies(lcoe) ? "" : ` on average, and under it in ${chance(share)} of trials`;
  const which = typeof scenario.costs.pricePerMwh === "number" ? "price" : "mean price";
  return [
    text(
      `The cost of energy is ${under ? "under" : "above"} the ${which} of ${scaleFor("¤/MWh", [price], style).amount(price)}${detail}.`,
      under ? "good" : "bad",
    ),
  ];
}

function extremeNote({ extremeLcoe, results, scenario }: Outcome, style: Style): string[] {
  if (extremeLcoe === undefined || !varies(results.downtime!)) return [];
  const amount = scaleFor(EXTREME_LCOE.unit, [extremeLcoe], style).amount(extremeLcoe);
  return [
    `The worst downtime and the worst repair cost of ${grouped(scenario.simulation.trials)} trials, with all else at its mean, give ${amount}.`,
  ];
}

function lackingNote({ scenario }: Outcome): string[] {
  const missing = missingInputs(scenario, needsOf(scenario, "lcoe"));
  return missing.length === 0 ? [] : [`For the cost of energy, add ${missing.join("; ")}.`];
}

export function yearsTable(outcome: Outcome, units: DisplayUnits): Table | undefined {
  if (outcome.years.length === 0) return undefined;
  const names = (["failures", "downtime", "availability", "aep", "opex", "lcoe"] as const).filter(
    (name) => outcome.results[name],
  );
  const scales = names.map((name) =>
    scaleFor(RESULTS[name].unit, [outcome.results[name]!.mean], styleOf(outcome, units)),
  );
  return {
    title: "Year by year",
    columns: [numbers("Year"), ...names.map((name, i) => numbers(RESULTS[name].label, scales[i]))],
    rows: outcome.years.map((results, year) => [
      { text: String(year + 1), value: year + 1 },
      ...names.map((name, i) => figure(results[name]?.mean, scales[i]!)),
    ]),
  };
}

export function capexTable(outcome: Outcome, units: DisplayUnits): Table | undefined {
  const [items, capex] = [outcome.scenario.costs.capexItems, outcome.results.capex?.mean];
  if (!items || capex === undefined) return undefined;
  const sorted = items.toSorted((a, b) => b.share - a.share);
  const scale = scaleFor("¤", [capex * sorted[0]!.share], styleOf(outcome, units));
  return {
    title: "Capital cost, item by item",
    columns: [{ label: "Item" }, numbers("Cost", scale), numbers("Share", { unit: "%" }), { label: "", drawn: true }],
    rows: sorted.map(({ name, share }) => [
      text(name),
      figure(capex * share, scale),
      shareCell(share),
      { text: "", bar: share / sorted[0]!.share },
    ]),
  };
}

export const shareCell = (share: number): Cell => ({ text: grouped(share * 100, 1), value: share * 100, decimals: 1 });
