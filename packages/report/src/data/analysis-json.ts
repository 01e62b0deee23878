// The JSON of comparisons and sensitivities. Scripts depend on it: fields may be added, and never renamed or removed.
import {
  compareOutcomes,
  distinct,
  isChoice,
  isSkewed,
  RESULTS,
  tiesOf,
  verdictOnMoney,
  type Choice,
  type Difference,
  type ResultName,
} from "@owt/core";
import type { Findings, Outcome, Swing } from "@owt/fleet";
import { changedInputs, pairedCases } from "../subjects/diff/tables.ts";
import { jsonUnit, withUnit } from "./figures.ts";

export function differencesJson(before: Outcome, after: Outcome): object {
  const entries = Object.entries(compareOutcomes(before, after)).map(
    ([name, difference]) => [name, differenceJson(before, after, name as ResultName, difference)] as const,
  );
  return Object.fromEntries(entries);
}

function differenceJson(before: Outcome, after: Outcome, name: ResultName, difference: Difference): object {
  const { change, noise, verdict, wins = null, losses = null } = difference;
  return {
    unit: jsonUnit(RESULTS[name].unit, after.scenario.currency),
    before: before.results[name]!.mean,
    after: after.results[name]!.mean,
    change,
    low: change - noise,
    high: change + noise,
    ...{ verdict, wins, losses },
  };
}

export function moneyVerdictJson(before: Outcome, after: Outcome): object {
  const money = verdictOnMoney(before, after);
  const { measure, verdict, difference, capexChange, reservations } = money;
  return {
    result: measure ?? null,
    ...(difference && differenceJson(before, after, measure!, difference)),
    verdict,
    capex_change: capexChange === undefined ? null : withUnit(capexChange, "¤", after.scenario.currency),
    is_choice: isChoice(money),
    reservations: reservations.map(({ text }) => text),
  };
}

/** `keyOf` says how the document refers to a run. */
export function choiceJson(choice: Choice<Outcome>, keyOf: (run: Outcome) => string | number | null): object {
  const reservations = choice.rivals.flatMap(({ verdict }) => verdict.reservations.map(({ text }) => text));
  return {
    result: choice.measure,
    best: keyOf(choice.best),
    ties: tiesOf(choice).map(keyOf),
    reservations: distinct(reservations),
  };
}

function statusOf(before: Outcome | undefined, after: Outcome | undefined): string {
  if (!before) return "new";
  return after ? "compared" : "gone";
}

export function diffJson(first: Findings, second: Findings): object {
  const scenarios = pairedCases(first, second).map(({ variant, before, after }) => ({
    variant: variant ?? null,
    status: statusOf(before, after),
    skewed: [before, after].some((run) => run && isSkewed(run)),
    money_verdict: before && after ? moneyVerdictJson(before, after) : null,
    differences: before && after ? differencesJson(before, after) : {},
    inputs: before && after ? changedInputs(before, after) : [],
  }));
  return { version: second.version, before: first.file, after: second.file, scenarios };
}

export function sensitivityJson({ file, version, outcomes, sensitivity }: Findings): object {
  const { result, variant, unit, base, swings, shares } = sensitivity!;
  const amount = (value: number) => withUnit(value, unit, outcomes[0]!.scenario.currency);
  const side = ({ setting, value, impossible, skewed = false }: Swing["low"]) => ({
    setting,
    skewed,
    ...amount(impossible ? NaN : value),
  });
  return {
    version,
    file,
    variant: variant ?? null,
    result,
    base: amount(base),
    inputs: swings.map(({ input, low, high, noise }) => ({
      input,
      low: side(low),
      high: side(high),
      noise: noise === undefined ? null : amount(noise),
    })),
    variance: shares,
  };
}
