import type { Scenario } from "@owt/core";
import type { FleetScenario } from "@owt/fleet";
import type { Evaluator } from "../evaluation/evaluator.ts";
import type { Builder } from "../scenario/builder.ts";

/** Each case's scenario before any update, since a variant's prior is the base's. */
const written = new WeakMap<Evaluator, Scenario | undefined>();

/** What the `history` block adds to a scenario, or changes in it. `scenario` is absent where the rest is at fault. */
export async function buildHistory(
  builder: Builder,
  scenario: Scenario | undefined,
): Promise<Partial<Pick<FleetScenario, "history" | "modes">>> {
  const { evaluator, root } = builder;
  written.set(evaluator, scenario);
  if (!root.has("history")) return {};
  const { learn } = await import("./learn.ts");
  return learn(builder, scenario, evaluator.outside.base && written.get(evaluator.outside.base));
}
