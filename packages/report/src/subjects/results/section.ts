import { distinct, expectation, FAILURES_ONLY, isFixed, percentile, RESULTS, type ResultName } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { caveatsOf, describesFarm, headlinesOf, resultScale, resultsToShow, varies } from "../../document/results.ts";
import { chance, scaleFor, styleOf } from "../../document/scale.ts";
import { present, type Headline, type Subject } from "../../document/section.ts";
import { text, type Cell } from "../../document/table.ts";
import { resultsTable } from "./table.ts";

export const summarySection: Subject = ({ outcomes, units }) => {
  const base = outcomes[0]!;
  if (!describesFarm([base])) return undefined;
  const headlines = distinct([...headlinesOf([base]), ...resultsToShow([base])]).slice(0, 4);
  return {
    id: "results",
    title: "Results",
    headlines: headlines.map((name) => headline(base, name, units)),
    notes: present(priceVerdict(base, units)),
    tables: [resultsTable(base, units)],
  };
};

function headline(outcome: Outcome, name: ResultName, units: DisplayUnits): Headline {
  const [summary, scale] = [outcome.results[name]!, resultScale(outcome, name, units)];
  const p90 = [`P90 ${scale.show(percentile(summary, 90))}`, ...caveatsOf([outcome], name).map(({ name }) => name)];
  return {
    label: RESULTS[name].label + (varies(summary) ? ", mean" : ""),
    value: scale.show(summary.mean),
    unit: scale.unit,
    detail: varies(summary) ? p90.join(", ") : undefined,
  };
}

function priceVerdict(outcome: Outcome, units: DisplayUnits): Cell | undefined {
  const [{ lcoe }, { pricePerMwh }] = [outcome.results, outcome.scenario.costs];
  if (!lcoe || pricePerMwh === undefined) return undefined;
  const price = expectation(pricePerMwh);
  const under = lcoe.mean < price;
  const share = lcoe.trials && lcoe.trials.filter((value) => value < price).length / lcoe.trials.length;
  const detail = share === undefined || !varies(lcoe) ? "" : ` on average, and under it in ${chance(share)} of trials`;
  const amount = scaleFor("¤/MWh", [price], styleOf(outcome, units)).amount(price);
  const caveat = caveatsOf([outcome], "lcoe").includes(FAILURES_ONLY)
    ? " The trials leave out calm and windy years."
    : "";
  return text(
    `The cost of energy is ${under ? "under" : "above"} the ${isFixed(pricePerMwh) ? "price" : "mean price"} of ${amount}${detail}.${caveat}`,
    under ? "good" : "bad",
  );
}
