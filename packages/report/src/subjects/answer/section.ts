// What a reader wants first: what the farm earns and risks, and what to choose.
import { distinct, RESULTS, type ResultName } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { describeP90, describesFarm, headlinesOf, resultScale, resultsToShow, varies } from "../../document/results.ts";
import type { Headline, Subject } from "../../document/section.ts";
import { bestPointNotes } from "../sweep/best.ts";
import { describeChoice } from "./choice.ts";
import { describeEarnings } from "./earnings.ts";

const MOST_HEADLINES = 4;

export const answerSection: Subject = (findings) => {
  const { outcomes, units, sweep } = findings;
  const base = outcomes[0]!;
  if (!describesFarm([base]) || resultsToShow([base]).length === 0) return undefined;
  const telling: ResultName[] = base.results.npv ? ["npv", "irr", "payback", "lcoe"] : headlinesOf([base]);
  const headlines = distinct([...telling, ...resultsToShow([base])]).slice(0, MOST_HEADLINES);
  return {
    id: "answer",
    title: "In short",
    headlines: headlines.map((name) => headline(base, name, units)),
    notes: [
      ...describeEarnings(base, units),
      ...describeChoice(findings),
      ...(sweep ? bestPointNotes(sweep, units) : []),
    ],
    tables: [],
  };
};

function headline(outcome: Outcome, name: ResultName, units: DisplayUnits): Headline {
  const [summary, scale] = [outcome.results[name]!, resultScale(outcome, name, units)];
  const average = name === "irr" || name === "payback" ? ", mean flows" : ", mean";
  return {
    label: RESULTS[name].label + (varies(summary) ? average : ""),
    value: scale.show(summary.mean),
    unit: scale.amount(summary.mean).endsWith(scale.unit) ? scale.unit : "",
    detail: varies(summary) ? describeP90(outcome, name, units) : undefined,
  };
}
