// Changes to a scenario that are legal, and yet unlikely to do what their writer meant.
import { expectation, fingerprint, inYear, rounded, type Scenario } from "@owt/core";
import type { Builder } from "../building/builder.ts";
import { allParts } from "../syntax/tree.ts";

/** A scenario with the inputs that it was built from. */
export interface Built extends Pick<Builder, "root" | "read"> {
  scenario: Scenario;
}

/** The turbine's size reaches the energy only through the wind at the hub and the power curve. */
export function checkTurbineSize({ report }: Builder, changed: Built, base: Built): void {
  const turbine = changed.root.part("turbine");
  const differs = (name: string) => {
    const [before, after] = [base, changed].map(({ root, read }) => read.number(root.part("turbine"), name));
    return before !== undefined && after !== undefined && before !== after;
  };
  if (!differs("hub_height") && !differs("rotor_diameter")) return;
  const [before, after] = [base, changed].map(({ scenario: { site, turbine } }) =>
    fingerprint([site.wind, site.grossCapacityFactor, turbine.curve]),
  );
  const { wind, grossCapacityFactor } = base.scenario.site;
  if (before !== after || (!wind && grossCapacityFactor === undefined)) return;
  const warn = (name: string, message: string, remedy: string) =>
    differs(name) && report.warn("unused", turbine.nameSpan(name), message, remedy);
  const byFactor = grossCapacityFactor !== undefined && "Change `site.gross_capacity_factor` with it.";
  warn(
    "hub_height",
    "The energy does not change with this hub height, so a comparison leaves out what the tower gains or loses.",
    byFactor || "Give the wind's `height` and `shear` in `site.wind`.",
  );
  warn(
    "rotor_diameter",
    "The energy does not change with this rotor, so a comparison leaves out what the rotor gains or loses.",
    byFactor || "Give this turbine its own `power_curve`.",
  );
}

/** A cost that falls to under this share of the base's was more likely meant to be added to it. */
const LIKE_AN_ADDITION = 0.1;

const WHOLE_COSTS = {
  capex: ({ costs }: Scenario) => costs.capex ?? 0,
  fixed_opex: ({ costs }: Scenario) => inYear(costs.fixedOpexPerYear, 0),
};

/** A variant that leaves out `old +` seems to save nearly all of a cost. */
export function checkReplacedCosts({ report }: Builder, variant: Built, base: Built): void {
  for (const [name, costOf] of Object.entries(WHOLE_COSTS)) {
    const expr = variant.root.part("costs").bindings.get(name)?.expr;
    if (!expr || expr === base.root.part("costs").bindings.get(name)?.expr) continue;
    const share = expectation(costOf(variant.scenario)) / expectation(costOf(base.scenario));
    const readsOld = allParts(expr).some((part) => part.kind === "path" && /^(old|base)$/.test(part.steps[0].text));
    if (readsOld || !(share > 0 && share < LIKE_AN_ADDITION)) continue;
    report.warn(
      "implausible",
      expr.span,
      `This replaces the whole of \`${name}\` with ${rounded(100 * share, 2)} % of it, so the rest counts as a saving.`,
      "To add to it, write `old + …`. If the saving is meant, write it as `old * …` or `old - …`.",
    );
  }
}
