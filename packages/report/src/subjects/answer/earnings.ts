// What the farm earns and risks, in a few sentences.
import {
  expectation,
  FAILURES_ONLY,
  isRandom,
  isSkewed,
  levelPrice,
  nominalDiscountRate,
  percentile,
  RESULTS,
  rounded,
  shareOfTrials,
  shareUnderPrice,
  Z95,
  type ResultName,
  type Summaries,
} from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { priceName } from "../../document/price.ts";
import {
  caveatsOf,
  endlessNotes,
  mostTelling,
  overYears,
  resultScale,
  varies,
  yearsBehind,
} from "../../document/results.ts";
import { chance, percent } from "../../document/scale.ts";
import { present } from "../../document/section.ts";
import { text, type Cell } from "../../document/table.ts";

export function describeEarnings(outcome: Outcome, units: DisplayUnits): Cell[] {
  const { npv, lcoe } = outcome.results;
  const [lead] = mostTelling([outcome]) as [ResultName];
  let sentences: Cell[];
  if (npv)
    sentences = [value(outcome, units), returns(outcome, units), againstPrice(outcome, "break_even_price", units)];
  else if (lcoe) sentences = costOfEnergy(outcome, units);
  else sentences = [whatThereIs(outcome, units)];
  return present(
    ...sentences,
    npv && finalAge(outcome),
    caveatsOf([outcome], lead).includes(FAILURES_ONLY) &&
      text("The trials leave out calm and windy years, so the real risk is greater."),
    isSkewed(outcome) && text("Work is left undone or a task is miscounted, so these figures are skewed.", "bad"),
  );
}

/** As in "80.70 EUR/MWh, with a P90 of 88.60 EUR/MWh over 10 years". */
function withP90(outcome: Outcome, name: ResultName, units: DisplayUnits): string {
  const [summary, { amount }] = [outcome.results[name]!, resultScale(outcome, name, units)];
  if (!varies(summary)) return amount(summary.mean);
  const years = yearsBehind(outcome, name);
  return `${amount(summary.mean)}, with a P90 of ${amount(percentile(summary, 90))} ${years === 1 ? "for a single year" : overYears(years)}`;
}

function value(outcome: Outcome, units: DisplayUnits): Cell {
  const npv = outcome.results.npv!;
  const losing =
    npv.worst >= 0
      ? "No trial makes a loss"
      : `It makes a loss in ${chance(shareOfTrials(npv, (trial) => trial < 0))} of trials`;
  const risk = varies(npv) ? ` ${losing}.` : "";
  const figures = `its net present value is ${withP90(outcome, "npv", units)}.${risk}`;
  if (Math.abs(npv.mean) <= Z95 * npv.se) return text(`The farm about breaks even: ${figures}`);
  const verb = npv.mean > 0 ? "pays" : "does not pay";
  return text(`The farm ${verb}${varies(npv) ? " on average" : ""}: ${figures}`, npv.mean > 0 ? "good" : "bad");
}

/** A reader could take the lifetime of a farm that is not new to count from the day it was built. */
function finalAge({ scenario: { site, costs } }: Outcome): Cell | undefined {
  const age = expectation(site.ageYears);
  if (age === 0) return undefined;
  const [from, to] = [age, age + expectation(costs.lifetimeYears!)].map((years) => rounded(years, 4));
  return text(
    `The turbines run from age ${from} to age ${to}, and the capital cost is paid at the start of that time.`,
  );
}

function returns(outcome: Outcome, units: DisplayUnits): Cell {
  const { irr, payback, npv } = outcome.results as Required<Summaries>;
  const amount = (name: ResultName) => resultScale(outcome, name, units).amount(outcome.results[name]!.mean);
  const hurdle = `a nominal discount rate of ${percent(nominalDiscountRate(outcome.scenario), 2)}`;
  const rate = Number.isFinite(irr.mean)
    ? `Its rate of return is ${amount("irr")}, against ${hurdle}`
    : `It has no rate of return to set against ${hurdle}`;
  const repays = Number.isFinite(payback.mean) ? `it pays back in ${amount("payback")}` : "it never pays back";
  const margin = irr.mean - nominalDiscountRate(outcome.scenario);
  const disagree = Number.isFinite(margin) && margin * npv.mean < 0 && Math.abs(npv.mean) > Z95 * npv.se;
  const sentences = present(
    `${rate}, and ${repays}.`,
    disagree && "The rate of return disagrees with the net present value, which is the one to go by.",
    ...endlessNotes(outcome, ["irr", "payback"]),
  );
  return text(sentences.join(" "));
}

function costOfEnergy(outcome: Outcome, units: DisplayUnits): Cell[] {
  if (!Number.isFinite(outcome.results.lcoe!.mean))
    return [text("The farm produces nothing, so it has no finite cost of energy.", "bad")];
  return present(
    text(`The cost of energy is ${withP90(outcome, "lcoe", units)}.`),
    outcome.scenario.costs.pricePerMwh !== undefined && againstPrice(outcome, "lcoe", units),
  );
}

function againstPrice(outcome: Outcome, name: "lcoe" | "break_even_price", units: DisplayUnits): Cell {
  const [cost, { amount }, price] = [outcome.results[name]!, resultScale(outcome, name, units), levelPrice(outcome)];
  if (!Number.isFinite(cost.mean)) return text("It produces nothing, so no price would make it break even.");
  const isUncertain = varies(cost) || isRandom(outcome.scenario.costs.pricePerMwh!);
  const own = isRandom(outcome.scenario.costs.pricePerMwh!) ? "the trial's own price" : "it";
  const share = isUncertain
    ? ` on average, and under ${own} in ${chance(shareUnderPrice(outcome, name))} of trials`
    : "";
  const side = `${cost.mean < price ? "under" : "above"} the ${priceName(outcome)} of ${amount(price)}${share}.`;
  if (name === "lcoe") return text(`That is ${side}`, cost.mean < price ? "good" : "bad");
  return text(`It breaks even at ${amount(cost.mean)}, which is ${side}`);
}

function whatThereIs(outcome: Outcome, units: DisplayUnits): Cell {
  const names = mostTelling([outcome]).slice(0, 2);
  return text(names.map((name) => `${RESULTS[name].label}: ${withP90(outcome, name, units)}.`).join(" "));
}
