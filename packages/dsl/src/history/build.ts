import type { Scenario } from "@owt/core";
import type { Builder } from "../scenario/builder.ts";

/** What the `history` block adds to a scenario, or changes in it. `scenario` is absent where the rest is at fault. */
export async function buildHistory(
  builder: Builder,
  scenario: Scenario | undefined,
): Promise<Partial<Pick<Scenario, "history" | "modes">>> {
  void [builder, scenario];
  return {};
}
