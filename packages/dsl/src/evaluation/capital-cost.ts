import { NREL_SCALING_LIMIT_KW, nrelScaling, total, type Drivetrain } from "@owt/core";
import { REPORTED } from "../diagnostics/reporter.ts";
import { listed } from "../diagnostics/suggest.ts";
import type { Call } from "../syntax/tree.ts";
import { unitIn } from "../units/parse-unit.ts";
import type { Evaluation } from "./context.ts";
import { quantity, type Quantity } from "./values.ts";

const NEEDED = ["rated_power", "rotor_diameter", "hub_height"] as const;

export function scaledCapitalCost(
  call: Call,
  siting: "onshore" | "offshore",
  { inputs, read, report }: Evaluation,
): Quantity {
  const turbine = inputs.root.part("turbine");
  const missing = NEEDED.filter((name) => !turbine.has(name));
  if (missing.length > 0 && (turbine.damaged || inputs.root.damaged)) throw REPORTED;
  if (missing.length > 0)
    report.fail(
      "missing-property",
      call.span,
      `\`nrel_scaling\` needs the turbine's ${listed(missing)}.`,
      "Add that to the `turbine` block.",
    );
  const [ratedPowerKw, rotorDiameterM, hubHeightM] = read.numbers(turbine, NEEDED);
  const drivetrain = read.text(turbine, "drivetrain") as Drivetrain;
  const costs = Object.entries(nrelScaling({ ratedPowerKw, rotorDiameterM, hubHeightM, drivetrain }, siting));
  const negative = costs.find(([, cost]) => cost < 0);
  if (negative)
    report.fail(
      "out-of-range",
      call.span,
      `This turbine is too small for the NREL model: its ${negative[0]} would cost less than nothing.`,
      "Give `capex` as an amount.",
    );
  if (ratedPowerKw > NREL_SCALING_LIMIT_KW) {
    report.warn(
      "implausible",
      call.span,
      "The NREL model holds up to 5 MW. Above that its transport cost runs away.",
      "Give `capex` as an amount.",
    );
  }
  const whole = total(costs.map(([, cost]) => cost));
  return {
    ...quantity(whole, unitIn("USD/turbine")),
    items: costs.map(([name, cost]) => ({ name, share: cost / whole })),
  };
}
