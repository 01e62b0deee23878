import { uncertain, yearly, type BlockSchema } from "../../schema/types.ts";

export const COSTS: BlockSchema = {
  title: "the costs",
  help: "Capital, running costs and the price of energy, all in one currency.",
  properties: {
    capex: uncertain("¤", "The capital cost: per rated power, per turbine or per farm, or `nrel_scaling(…)`.", {
      basis: "stated",
      units: ["¤/kW", "¤/turbine", "¤/farm"],
    }),
    fixed_charge_rate: uncertain("%", "The share of the capital cost that is charged each year.", {
      range: [0, 100],
      usual: [2, 30],
      also: "%/yr",
    }),
    discount_rate: uncertain(
      "%",
      "The real rate at which each year's money and energy are discounted. Needs `lifetime`.",
      {
        range: [0, 100],
        usual: [0, 25],
        also: "%/yr",
      },
    ),
    lifetime: uncertain("yr", "The years for which the farm runs, from the start of the simulation.", {
      range: [1, 200],
      usual: [5, 50],
    }),
    fixed_opex: yearly("¤/yr", "Running costs that do not depend on failures or energy, in today's money.", {
      basis: "stated",
      units: ["¤/kW/yr", "¤/turbine/yr", "¤/farm/yr"],
    }),
    variable_opex: yearly("¤/MWh", "Running costs for each unit of energy.", { units: ["¤/MWh", "¤/kWh"] }),
    price: yearly("¤/MWh", "What energy sells for.", { units: ["¤/MWh", "¤/kWh"] }),
    technician_rate: yearly("¤/h", "The cost of one technician for one hour of work.", {
      basis: "turbine",
      notPer: {
        times: ["d", "wk", "mo", "yr"],
        remedy: "Divide by the hours worked in that time, or give a `salary` in `logistics`.",
      },
    }),
    transport_rate: yearly("¤/km", "The cost of travel. Each failure pays for the trip out and back.", {
      basis: "turbine",
    }),
  },
  alternatives: [[["fixed_charge_rate"], ["discount_rate", "lifetime"]]],
};
