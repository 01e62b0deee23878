import { choice, type BlockSchema } from "../../schema/types.ts";

export const RISK: BlockSchema = {
  title: "the monthly risk",
  help: "How monthly risk is worked out.",
  hasResults: true,
  properties: {
    probability: choice(
      ["steady", "first_failure"],
      "The same chance every month, or the chance that the year's first failure falls in it.",
      "steady",
    ),
    lost_power: choice(
      ["power_curve", "rated"],
      "What a stopped turbine loses: its power curve, or rated power whenever it would run.",
      "power_curve",
    ),
  },
};
