import {
  cappedRiskProblem,
  criticality,
  isSeasonal,
  pricedRisks,
  undercounted,
  warning,
  type Scenario,
} from "@owt/core";
import { Builder, type BlockDefinition } from "../../building/builder.ts";
import { reportNote } from "../../diagnostics/problems.ts";
import { RISK } from "./schema.ts";

export const risk: BlockDefinition = {
  schema: RISK,
  build({ root, read }) {
    const text = (name: string) => read.text(root.part("risk"), name);
    return { risk: { probability: text("probability"), lostPower: text("lost_power") } as Scenario["risk"] };
  },
  check: checkFrequentFailures,
};

/**
 * A report shows risk unasked, with a note on what it leaves out. That becomes a warning where the user has asked for risk
 * by writing the block, or where the months differ, which every run shows, and the wrong component comes first.
 */
function checkFrequentFailures({ root, report }: Builder, scenario: Scenario): void {
  const frequent = undercounted(scenario);
  if (frequent.length === 0) return;
  const risks = pricedRisks(scenario).filter(({ kind }) => kind === "component");
  if (!risks.some(({ cost }) => cost > 0)) return;
  const dearest = criticality(scenario)[0]!.name;
  const passedOver = frequent.find(({ name }) => name === dearest && name !== risks[0]!.name && isSeasonal(risks));
  const worst = passedOver ?? (root.has("risk") ? frequent[0] : undefined);
  if (worst) reportNote(report, warning(cappedRiskProblem(worst)), (input) => root.locate(input!));
}
