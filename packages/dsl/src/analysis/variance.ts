// Each distribution's share of a result's variance: run again with only its draws made anew, and see what moves.
import { KEPT_TRIALS, mainEffect, redrawn, simulate, totalEffect, type ResultName } from "@owt/core";
import type { Outcome, Sensitivity } from "@owt/fleet";
import type { Session } from "../running/session.ts";
import { mapConcurrently } from "../running/concurrency.ts";

/** A stream is named for its input and a number, with its mode in front if each failure draws from it. */
const inputOf = (stream: string): string =>
  stream
    .replace(/^.*\|/, "")
    .replace(/( (year )?[\d.]+)+$/, "")
    .replace(/^let |'+$/g, "");

export async function varianceShares(
  outcome: Outcome,
  name: ResultName,
  { runner, concurrency }: Session,
): Promise<Sensitivity["shares"]> {
  const { trials, sd } = outcome.results[name]!;
  if (!trials || !(sd > 0 && Number.isFinite(sd))) return [];
  const { simulation } = outcome.scenario;
  const scenario = {
    ...outcome.scenario,
    simulation: { ...simulation, trials: Math.min(simulation.trials, KEPT_TRIALS) },
  };
  const rerun = async (chosen: Parameters<typeof redrawn>[1]) =>
    (await simulate(scenario, { only: name, runner: (job) => runner(redrawn(job, chosen)) })).results[name]!.trials!;

  const inputs = new Set<string>();
  const newInputs = await rerun((stream, isInput) => isInput && (inputs.add(inputOf(stream)), true));
  const shares = await mapConcurrently([...inputs], concurrency, async (source) => ({
    source,
    share: totalEffect(trials, await rerun((stream, isInput) => isInput && inputOf(stream) === source)),
  }));
  const luck = {
    source: simulation.engine === "timeline" ? "the luck of failures and weather" : "the luck of failures",
    share:
      inputs.size === 0
        ? 1
        : mainEffect(trials, await rerun((_, isInput) => !isInput), newInputs, await rerun(() => true)),
  };
  const found = [...shares, luck].filter(({ share }) => share > 0);
  // Sampling noise must not carry a share past the whole, nor leave a lone source short of it.
  return found
    .map(({ source, share }) => ({ source, share: found.length === 1 ? 1 : Math.min(share, 1) }))
    .sort((a, b) => b.share - a.share);
}
