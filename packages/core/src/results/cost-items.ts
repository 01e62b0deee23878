// What the cost of energy is made of. The items are sampled in the same trials as the total, so they add up to it.
import { leveller } from "../costs/discounting.ts";
import { Sampling } from "../sampling/sampling.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import { product, type Uncertain } from "../uncertainty/uncertain.ts";
import { capitalCharge, decommissioningCharge, type Ledger } from "./ledger.ts";

export interface CostItem {
  name: string;
  /** For the farm. It is level over the life where costs are discounted, and else the mean year's. */
  perYear: number;
}

/** `upkeep` has the parts of the ledger's upkeep by name, each as the owner bears it. */
export function sampleCostItems(
  sampling: Sampling,
  ledger: Ledger,
  upkeep: Record<string, Uncertain>,
): () => CostItem[] {
  const { scenario } = ledger;
  const level = leveller(scenario.costs, wholeHorizon(scenario));
  const items = {
    "Capital charge": capitalCharge(scenario),
    Decommissioning: decommissioningCharge(scenario),
    Repairs: ledger.repairCost,
    ...upkeep,
    "Contract fee": ledger.fee,
    Damages: product(-1, ledger.damages),
    "Fixed opex": scenario.costs.fixedOpexPerYear,
    "Variable opex": ledger.variableOpex,
  };
  const means = Object.entries(items).map(([name, value]) => ({ name, summary: sampling.addMean(level(value)) }));
  return () =>
    means.map(({ name, summary }) => ({ name, perYear: summary().mean })).filter(({ perYear }) => perYear !== 0);
}
