// The JSON of comparisons and sensitivities. Scripts depend on it: fields may be added, and never renamed or removed.
import { compareOutcomes, isSkewed, RESULTS, type ResultName } from "@owt/core";
import type { Findings, Outcome, Swing } from "@owt/fleet";
import { changedInputs, pairedCases } from "../subjects/diff/tables.ts";
import { jsonUnit, withUnit } from "./figures.ts";

export function differencesJson(before: Outcome, after: Outcome): object {
  const entries = Object.entries(compareOutcomes(before, after)).map(([key, { change, noise, ...rest }]) => {
    const name = key as ResultName;
    const unit = jsonUnit(RESULTS[name].unit, after.scenario.currency);
    return [
      name,
      {
        unit,
        before: before.results[name]!.mean,
        after: after.results[name]!.mean,
        change,
        low: change - noise,
        high: change + noise,
        ...rest,
      },
    ] as const;
  });
  return Object.fromEntries(entries);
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
