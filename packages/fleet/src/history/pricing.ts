import {
  CRITICALITY_FIGURES,
  expectation,
  failuresOf,
  grossPowerKw,
  groupBy,
  missingInputs,
  perFailure,
  repairCost,
  revenuePerHour,
  type Scenario,
} from "@owt/core";
import type { History } from "./history.ts";
import { nameOf } from "./mapping.ts";
import type { Pricing } from "./summary.ts";

/** What the scenario's turbine loses in an hour, and what its repairs cost. The currencies must agree. */
export function pricingOf(scenario: Scenario, history: History): Pricing {
  const { currency } = scenario;
  if (currency === undefined) return {};
  const modes = groupBy(
    failuresOf(scenario).filter(({ detected }) => !detected),
    ({ mode }) => nameOf(mode.component),
  );
  const priced = missingInputs(scenario, CRITICALITY_FIGURES.cost.needs).length === 0;
  return {
    currency,
    revenuePerHour: priced ? expectation(revenuePerHour(scenario, grossPowerKw(scenario))) : undefined,
    repairCosts: new Map(
      history.components
        .filter((name) => modes.has(nameOf(name)))
        .map((name) => [name, perFailure(scenario, modes.get(nameOf(name))!, repairCost)]),
    ),
  };
}
