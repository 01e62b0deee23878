import { fixed, plain, uncertain, type BlockSchema } from "../../schema/types.ts";

const DEBT: BlockSchema = {
  title: "the debt",
  help: "A loan for a share of the capital cost, repaid in equal yearly payments.",
  properties: {
    share: uncertain("%", "The share of `capex` that is borrowed.", { range: [0, 100], usual: [0, 95] }),
    interest: uncertain("%", "The loan's nominal interest rate. The interest is deducted from taxable income.", {
      range: [0, 100],
      usual: [0, 20],
      also: "%/yr",
    }),
    term: fixed("yr", "The number of whole years over which the loan is repaid.", { whole: true, range: [1, 100] }),
  },
  required: [["share"], ["interest"], ["term"]],
};

export const FINANCE: BlockSchema = {
  title: "the finance",
  help: "Tax, inflation and debt, for `npv`, `irr` and the other results of a whole life. It makes `lifetime` the horizon.",
  properties: {
    inflation: uncertain("%", "The yearly rate of inflation. An amount in year t is multiplied by (1 + inflation)^t.", {
      default: "0 %",
      range: [-50, 100],
      usual: [-2, 15],
      also: "%/yr",
    }),
    tax_rate: uncertain(
      "%",
      "The tax on profit, which is revenue less opex, decommissioning and depreciation. The tax on a loss is refunded at once.",
      {
        default: "0 %",
        range: [0, 99],
        usual: [0, 60],
      },
    ),
    depreciation: {
      ...plain(
        "any",
        "How `capex` is written off for tax: a time, for straight-line depreciation, or a list of yearly shares from year 1. It does not rise with inflation. By default, a straight line over the lifetime.",
      ),
      numeric: true,
    },
    decommissioning: uncertain(
      "¤",
      "The cost of removing the farm, paid at the end of the last year. Write it like `capex`.",
      {
        basis: "stated",
        units: ["¤/kW", "¤/turbine", "¤/farm"],
      },
    ),
  },
  blocks: { debt: DEBT },
};
