// The steps that a result's path can take. They depend on the scenario, which is at fault while a path is half typed.
import { load, type Host } from "@owt/dsl";
import { resultSteps } from "@owt/dsl/editor";
import type { FleetScenario } from "@owt/fleet";
import { withTexts } from "../files/files.ts";
import type { QueryChannel } from "./queries.ts";
import type { View } from "./view.ts";

export type ResultStep = ReturnType<typeof resultSteps>[number];

const MOST_WAIT_MS = 250;

/** It has every sampled result and year, for a file that is at fault elsewhere or does not allow them yet. */
const STAND_IN = `use "owt:turbines/nrel-5mw"
site { wind { mean_speed = 9 m/s } }
costs { capex = 1 EUR, fixed_charge_rate = 7 %, price = 1 EUR/MWh }
simulation { horizon = 100 yr }`;

export async function scenarioFrom(host: Host, path: string, text: string): Promise<FleetScenario | undefined> {
  return (await load(path, withTexts(host, new Map([[path, text]])), { sweeps: false })).cases[0]?.scenario;
}

export const withoutStatement = (text: string, start: number): string =>
  text.slice(0, start) + text.slice(start).replace(/^[^\r\n}]*/, "");

/** `start` is where the statement starts that holds the path. */
export async function stepsAfter(
  steps: string[],
  start: number,
  view: View,
  background: QueryChannel,
): Promise<ResultStep[]> {
  const { path, host, source } = view;
  const text = withoutStatement(source.text, start);
  const scenario = view.caseAt(start)?.scenario ?? (await scenarioFrom(host, path, text));
  const found = scenario
    ? resultSteps(steps, scenario)
    : await background.ask("steps", { path, text, steps }, MOST_WAIT_MS);
  return found?.length ? found : resultSteps(steps, (await scenarioFrom(host, path, STAND_IN))!);
}
