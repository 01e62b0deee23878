import type { Scenario } from "@owt/core";
import type { BlockDefinition } from "../../building/builder.ts";
import { RISK } from "./schema.ts";

export const risk: BlockDefinition = {
  schema: RISK,
  build({ root, read }) {
    const text = (name: string) => read.text(root.part("risk"), name);
    return { risk: { probability: text("probability"), lostPower: text("lost_power") } as Scenario["risk"] };
  },
};
