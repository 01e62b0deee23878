import { fixed, plain, uncertain, type BlockSchema } from "../../schema/types.ts";

const DEBT: BlockSchema = {
  title: "the debt",
  help: "A loan for a share of the capital cost, repaid in equal yearly payments.",
  properties: {
    share: uncertain("%", "The share of `capex` that is borrowed.", { range: [0, 100], usual: [0, 95] }),
    interest: uncertain("%", "The nominal interest. It is deducted from taxable income.", {
      range: [0, 100],
      usual: [0, 20],
      also: "%/yr",
    }),
    term: fixed("yr", "The whole years in which it is repaid.", { whole: true, range: [1, 100] }),
  },
  required: [["share"], ["interest"], ["term"]],
};

export const FINANCE: BlockSchema = {
  title: "the finance",
  help: "Tax, inflation and debt, for `npv`, `irr` and the other results of a whole life. It makes `lifetime` the horizon.",
  properties: {
    inflation: uncertain("%", "An amount in year t is multiplied by (1 + inflation)^t.", {
      default: "0 %",
      range: [-50, 100],
      usual: [-2, 15],
      also: "%/yr",
    }),
    tax_rate: uncertain("%", "On revenue less opex, decommissioning and depreciation. A loss is refunded at once.", {
      default: "0 %",
      range: [0, 99],
      usual: [0, 60],
    }),
    depreciation: plain(
      "any",
      "A time, for a straight line, or a list of shares from year 1. It is of `capex`, and is not indexed. By default, the lifetime.",
    ),
    decommissioning: uncertain("¤", "Paid at the end of the last year. It is written like `capex`.", {
      basis: "stated",
      units: ["¤/kW", "¤/turbine", "¤/farm"],
    }),
  },
  blocks: { debt: DEBT },
};
