import { fixed, plain, uncertain, yearly, type BlockSchema } from "../../schema/types.ts";

export const CONTRACT: BlockSchema = {
  title: "the contract",
  help: "A warranty or a service agreement. During its term, what it covers is paid for by the contractor.",
  properties: {
    term: fixed("yr", "How long it lasts, from the start of the simulation. By default, the whole horizon.", {
      usual: [0, 50],
    }),
    fee: yearly("¤/yr", "What the owner pays for it. It is written like `fixed_opex`.", {
      basis: "stated",
      units: ["¤/kW/yr", "¤/turbine/yr", "¤/farm/yr"],
    }),
    covers: {
      ...plain("names", "Modes, as `components[…]` selects them, and tasks. By default, everything."),
      refersTo: "jobs",
    },
    guarantee: uncertain(
      "%",
      "Each year, damages are max(0, guarantee / availability − 1) × aep × price. Only the stops of what it covers count.",
      { range: [0, 100], usual: [80, 100] },
    ),
    cap: uncertain("%", "The most that a year's damages can be, as a share of its fee.", { usual: [0, 300] }),
  },
};
