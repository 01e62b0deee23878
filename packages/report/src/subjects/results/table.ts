import {
  extentOf,
  EXTREME_LCOE,
  missingFor,
  percentile,
  plural,
  RESULTS,
  rounded,
  Z95,
  type ResultName,
  type Summary,
} from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { histogram } from "../../document/histogram.ts";
import {
  endlessNotes,
  footnotes,
  headlinesOf,
  ofYears,
  resultScale,
  resultsToShow,
  varies,
} from "../../document/results.ts";
import { grouped, scaleFor, styleOf, type Scale } from "../../document/scale.ts";
import { present } from "../../document/section.ts";
import { BLANK, errorFigure, figure, numbers, text, type Cell, type Table } from "../../document/table.ts";

export function describeRun({ scenario: { site, turbine, simulation }, results }: Outcome): string {
  const farm = plural(site.turbines, "turbine") + (turbine.ratedPowerKw ? ` of ${rating(turbine.ratedPowerKw)}` : "");
  if (!Object.values(results).some((summary) => summary.trials))
    return `${farm} · nothing varies, so no trials were needed`;
  return `${farm} · ${plural(simulation.trials, "trial")} of ${rounded(simulation.horizonYears, 4)} yr · seed ${simulation.seed}`;
}

const rating = (kw: number) => (kw < 1000 ? `${rounded(kw, 6)} kW` : `${rounded(kw / 1000, 6)} MW`);

export function resultsTable(outcome: Outcome, units: DisplayUnits): Table {
  const names = resultsToShow([outcome]).filter((name) => !repeatsHeadline(outcome, name));
  const summaries = names.map((name) => outcome.results[name]!);
  const spread = summaries.some(varies);
  const hasErrors = spread && summaries.some(({ se }) => se > 0);
  const { mark, notes } = footnotes([outcome], names);
  const rows = names.map((name) => {
    const [summary, scale] = [outcome.results[name]!, resultScale(outcome, name, units)];
    const tone = name === headlinesOf([outcome])[0] ? "strong" : undefined;
    const statistics = [percentile(summary, 50), percentile(summary, 90), summary.worst].map((value) =>
      figure(value, scale, varies(summary) ? tone : "dim"),
    );
    return [
      text(RESULTS[name].label + mark(name), tone),
      text(scale.unit, "dim"),
      figure(summary.mean, scale, tone),
      ...(hasErrors ? [errorOf(summary, scale)] : []),
      ...(spread ? [...statistics, spreadOf(summary)] : []),
    ];
  });
  const statistics = [
    ...(hasErrors ? [numbers("±")] : []),
    ...["P50", "P90", "Worst"].map((label) =>
      numbers(label, { unit: ofYears(outcome.scenario.simulation.horizonYears) }),
    ),
    { label: "Spread, low to high", drawn: true },
  ];
  const means = hasErrors ? "± is the 95 % sampling error of a mean that is not exact" : "the means are exact";
  const missing = missingFor(outcome.scenario, "lcoe");
  return {
    title: "Results",
    keys: 2,
    columns: [{ label: "" }, { label: "Unit" }, numbers(spread ? "Mean" : "Value"), ...(spread ? statistics : [])],
    rows,
    notes: present(
      spread && `P90 is what 90 % of trials meet or beat, and ${means}. Failures and downtime are per turbine.`,
      outcome.scenario.tasks.some(({ stops, durationHours }) => stops && durationHours !== 0) &&
        "Stops for scheduled tasks lower the availability, and are not in the downtime.",
      hasErrors && weatherNote(outcome),
      ...notes,
      ...endlessNotes(outcome, names),
      extremeNote(outcome, units),
      missing.length > 0 && `For the cost of energy, add ${missing.join("; ")}.`,
    ),
  };
}

/** Once the trials have been through the weather many times over, its own luck can be the larger error. */
function weatherNote({ timeline, scenario: { simulation } }: Outcome): string | undefined {
  const weather = timeline?.weather;
  if (!weather || !(weather.wind ?? weather.waves)) return undefined;
  if (simulation.trials * simulation.horizonYears <= weather.years) return undefined;
  const opening = `All trials draw on the same ${plural(weather.years, "year")} of weather.`;
  return [weather.wind, weather.waves].includes("recorded")
    ? `${opening} The ± leaves out how other years would differ, which more trials do not lessen.`
    : `${opening} The ± includes an estimate of their luck, which more trials do not lessen.`;
}

function errorOf(summary: Summary, scale: Scale): Cell {
  if (summary.se === 0) return varies(summary) ? text("exact", "dim") : BLANK;
  return errorFigure(Z95 * summary.se, scale);
}

/** The results that are a headline over again where nothing else is spent, or nothing is lost. */
const PART_OF: Partial<Record<ResultName, ResultName>> = { repair_cost: "opex", gross_aep: "aep" };

function repeatsHeadline({ results }: Outcome, name: ResultName): boolean {
  const [own, headline] = [results[name]!, PART_OF[name] && results[PART_OF[name]]];
  return own.mean === headline?.mean && own.worst === headline.worst;
}

/** Twenty small bars look the same with more. */
const DRAWN_TRIALS = 10_000;

function spreadOf(summary: Summary): Cell {
  if (!summary.trials || !varies(summary)) return BLANK;
  const trials = summary.trials.subarray(0, DRAWN_TRIALS);
  const { low, high } = extentOf(trials);
  if (!(high > low)) return BLANK;
  const counts = histogram(trials, low, high, 20);
  return { text: "", spread: counts.map((count) => count / Math.max(...counts)) };
}

/** Where the wind or the capital cost matters more than failures, their worst is an everyday cost of energy. */
function extremeNote(outcome: Outcome, units: DisplayUnits): string | undefined {
  const { extremeLcoe, results, scenario } = outcome;
  if (extremeLcoe === undefined || !varies(results.downtime!)) return undefined;
  if (extremeLcoe < percentile(results.lcoe!, 99)) return undefined;
  const amount = scaleFor(EXTREME_LCOE.unit, [extremeLcoe], styleOf(outcome, units)).amount(extremeLcoe);
  return `With the worst downtime and the worst repair cost of ${grouped(scenario.simulation.trials)} trials together, and all else at its mean, the cost of energy would be ${amount}.`;
}
