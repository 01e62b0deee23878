// A failure that is caught early costs nothing by default, which makes any monitoring look worth its price.
import type { Scenario } from "@owt/core";
import { Builder } from "../../building/builder.ts";
import { modesOf } from "../../inputs/inputs.ts";

export function checkDetectedCosts({ root, report }: Builder, { modes, costs, currency }: Scenario): void {
  const blocks = new Map(modesOf(root).map(({ mode }) => [mode.path, mode]));
  for (const { id, detected, partsCost, technicians } of modes) {
    const block = blocks.get(id)!;
    if (!detected || block.has("detected_cost")) continue;
    const span = block.spanOf("detected");
    // No mode is named, so that one `components[*].detected` gets one warning.
    if (partsCost !== 0 || (technicians !== 0 && costs.technicianRatePerHour !== 0))
      report.warn(
        "missing-property",
        span,
        "The failures that are caught early cost nothing, because there is no `detected_cost`.",
        `Add the cost of an early repair. Write \`detected_cost = 0 ${currency ?? "EUR"}\` if this is meant.`,
      );
    else if (!block.has("detected_downtime") && detected.warningHours === undefined)
      report.warn(
        "missing-property",
        span,
        "The failures that are caught early vanish, because there is no `detected_downtime` and no `detected_cost`.",
        "Add the stop for an early repair. Write `detected_downtime = 0 h` if this is meant.",
      );
  }
}
