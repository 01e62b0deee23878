// A tornado: one result, with each input lowered and raised in turn. Every run has the same random numbers.
import { compareResult, HEADLINES, isSkewed, RESULT_NAMES } from "@owt/core";
import type { Outcome, Sensitivity, Swing } from "@owt/fleet";
import { Reporter } from "../diagnostics/reporter.ts";
import { findLet } from "../inputs/inputs.ts";
import { buildCase, type Case } from "../model/case.ts";
import { mapConcurrently } from "../running/concurrency.ts";
import type { Session } from "../running/session.ts";
import { perturbationsOf, type Perturbation } from "./perturbations.ts";
import { varianceShares } from "./variance.ts";

export interface SensitivityOptions {
  /** Such as `lcoe.p90`. By default, the most telling result that the inputs allow. */
  result?: string;
  /** The share by which each input is moved. */
  step?: number;
  /** By default, the scenario itself. */
  of?: Case;
  /** Told how many runs there will be. */
  planned?(runs: number): void;
}

/** Undefined if the case or the result is at fault; the session's diagnostics then say why. */
export async function sensitivityOf(
  session: Session,
  options: SensitivityOptions = {},
): Promise<Sensitivity | undefined> {
  const { step = 0.1, of: item = session.model.cases[0]! } = options;
  const outcome = await session.outcome(item);
  if (!outcome) return undefined;
  const result =
    options.result?.trim() ??
    HEADLINES.find((name) => outcome.results[name] && outcome.results[name].mean !== 0) ??
    "availability";
  const base = await session.measure(item, result);
  if (!base) return undefined;
  const isLet = (name: string) => findLet(item.inputs.scope, name) !== undefined;
  const sampled = RESULT_NAMES.find(
    (name) => new RegExp(`^${name}(\\.\\w+)?$`).test(result) && !/^capex\.(?!mean|p\d)/.test(result) && !isLet(name),
  );
  const isMean = sampled !== undefined && [sampled, `${sampled}.mean`].includes(result);

  const at = async ({ setting, change }: Perturbation): Promise<Swing["low"] & { outcome?: Outcome }> => {
    if (!change) return { setting, value: base.value, outcome };
    const definition = { ...item.definition, changes: [change] };
    const moved = await buildCase(session.model.project, definition, new Reporter());
    const aside = session.aside(sampled);
    const value = moved.scenario && (await aside.measure(moved, result))?.value;
    const run = moved.scenario && (await aside.outcome(moved));
    // A side that cannot be run, such as a crew too small for a job, is shown as such and not as no effect.
    if (value === undefined) return { setting, value: base.value, impossible: true, endless: !!(run && sampled) };
    return { setting, value, skewed: run && isSkewed(run), outcome: run };
  };
  const perturbations = perturbationsOf(item, step);
  options.planned?.(2 * perturbations.length);
  const swings = await mapConcurrently(
    perturbations,
    session.concurrency,
    async ({ input, ...sides }): Promise<Swing> => {
      const [{ outcome: below, ...low }, { outcome: above, ...high }] = [await at(sides.low), await at(sides.high)];
      return {
        input,
        low,
        high,
        noise: isMean && below && above ? compareResult(below, above, sampled).noise : undefined,
      };
    },
  );
  const width = ({ low, high }: Swing) =>
    Math.max(low.value, high.value, base.value) - Math.min(low.value, high.value, base.value);
  // An input that leaves the result with no value matters more than any that only moves it.
  const endlessSides = ({ low, high }: Swing) => [low, high].filter(({ endless }) => endless).length;
  return {
    result,
    variant: item.name,
    unit: base.unit,
    base: base.value,
    swings: swings.sort((a, b) => endlessSides(b) - endlessSides(a) || width(b) - width(a)),
    shares: sampled ? await varianceShares(outcome, sampled, session) : [],
  };
}
