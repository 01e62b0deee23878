import { describe, expect, test } from "vitest";
import { faultsOf, holds } from "../language/helpers.ts";
import { sessionOf, valuesOf } from "../support.ts";
import { FARM, outcomeOf, warningsOf } from "./support.ts";

const annuity = (rate, years) => (1 - (1 + rate) ** -years) / rate;
/** 175,200 MWh at 70 EUR, less 2 MEUR. */
const MARGIN = 10.264e6;

describe("level flows, against the annuity formula", () => {
  test("npv, payback and the break-even price", () =>
    holds(`${FARM}finance { }
expect npv == ${MARGIN * annuity(0.05, 20) - 100e6} EUR
expect payback == ${100e6 / MARGIN} yr
expect break_even_price == ${(100e6 / annuity(0.05, 20) + 2e6) / 175_200} EUR/MWh
expect equity_irr == irr
expect simulation.horizon == 20 yr`));

  test("irr is the rate whose annuity repays the capital", async () => {
    const [irr] = await valuesOf(`${FARM}finance { }`, ["irr"]);
    expect(annuity(irr, 20)).toBeCloseTo(100e6 / MARGIN, 9);
  });

  test("a last part-year weighs as a part of the annuity, in every result", () =>
    holds(`${FARM}finance { }
costs.lifetime = 20.5 yr
expect npv == ${MARGIN * annuity(0.05, 20.5) - 100e6} EUR
expect lcoe == ${(100e6 / annuity(0.05, 20.5) + 2e6) / 175_200} EUR/MWh`));

  test("tax takes its share of the margin, and gives back that of depreciation", () =>
    holds(`${FARM}finance { tax_rate = 30 %, depreciation = 4 yr }
expect year[1].cash_flow == ${0.7 * MARGIN + 0.3 * 25e6} EUR/yr
expect year[5].cash_flow == ${0.7 * MARGIN} EUR/yr
expect npv == ${0.7 * MARGIN * annuity(0.05, 20) + 0.3 * 25e6 * annuity(0.05, 4) - 100e6} EUR`));

  test("decommissioning is paid at the end of the last year", () =>
    holds(`${FARM}finance { decommissioning = 200 EUR/kW }
expect year[20].cash_flow == ${MARGIN - 10e6} EUR/yr
expect lcoe == ${((100e6 + 10e6 / 1.05 ** 20) / annuity(0.05, 20) + 2e6) / 175_200} EUR/MWh`));

  test("interest is deducted, so a loan that costs the project's rate after tax leaves the return as it is", async () => {
    const text = `${FARM}finance { tax_rate = 30 %, inflation = 2 % }\n`;
    const [irr] = await valuesOf(text, ["irr"]);
    // With any interest, the payments less the tax saved are worth the loan at that interest after tax.
    await holds(`${text}finance { debt { share = 70 %, interest = ${irr / 0.7}, term = 12 yr } }
expect equity_irr == irr +- 0.000001 %`);
  });

  test("debt cover is the leanest year's, and a loan at the project's own rate leaves the return as it is", async () => {
    const [irr] = await valuesOf(`${FARM}finance { }`, ["irr"]);
    await holds(`${FARM}finance { debt { share = 50 %, interest = ${irr * 100} %, term = 10 yr } }
expect equity_irr == irr +- 0.000001 %
variant "lean" {
  costs.fixed_opex = by_year([[1, old], [4, 3 * old], [5, old], [11, 4 * old]])
  expect dscr == ${((MARGIN - 4e6) * annuity(irr, 10)) / 50e6}
}`);
  });
});

describe("the discounted cost of energy", () => {
  const LATE = `${FARM}costs.fixed_opex = by_year([[1, 0 EUR/farm/yr], [2, 4 MEUR/farm/yr]])\n`;
  const lcoeOf = (presentCost) => `${(100e6 + presentCost) / annuity(0.05, 20) / 175_200} EUR/MWh`;

  test("counts a cost by the year in which it falls", () =>
    holds(`${LATE}simulation.horizon = 20 yr\nexpect lcoe == ${lcoeOf(4e6 * (annuity(0.05, 20) - annuity(0.05, 1)))}`));

  test("repeats the horizon's average year after it", () =>
    holds(`${LATE}simulation.horizon = 2 yr
expect lcoe == ${lcoeOf(4e6 / 1.05 ** 2 + 2e6 * (annuity(0.05, 20) - annuity(0.05, 2)))}`));

  test("counts nothing after the lifetime", () =>
    holds(`${FARM}costs.fixed_opex = by_year([[1, old], [21, 9 * old]])
simulation.horizon = 30 yr
expect lcoe == ${lcoeOf(2e6 * annuity(0.05, 20))}`));

  test("is not discounted with a charge rate", () =>
    holds(`${LATE}costs.fixed_charge_rate = 7 %\nsimulation.horizon = 4 yr\nexpect lcoe == ${10e6 / 175_200} EUR/MWh`));
});

describe("flows with no rate of return, or several", () => {
  test("a project that never repays says so, and ranks as the worst", async () => {
    const text = `${FARM}finance { }\ncosts.price = 10 EUR/MWh`;
    const { payback, irr } = (await outcomeOf(text)).results;
    expect([payback.mean, irr.mean]).toEqual([Infinity, -Infinity]);
    expect((await warningsOf(text)).map((one) => one.split(":")[0])).toEqual(["never-repays", "no-return"]);
  });

  test("the trials that never repay are counted, and the others keep their P-values", async () => {
    // The capital is repaid in 20 years above 39.95 EUR/MWh, and the margin is negative under 11.42 EUR/MWh.
    const text = `${FARM}finance { }\ncosts.price = uniform(low = 0 EUR/MWh, high = 100 EUR/MWh)`;
    const { payback, irr } = (await outcomeOf(text)).results;
    expect(payback.endless / 10_000).toBeCloseTo(0.3995, 1);
    expect(irr.endless / 10_000).toBeCloseTo(0.1142, 1);
    expect([irr.percentiles[94], payback.percentiles[89]]).toEqual([-Infinity, Infinity]);
    // The bare figure is that of the mean flows, at 50 EUR/MWh.
    expect(payback.mean).toBeCloseTo(100 / 6.76, 9);
    expect([...irr.percentiles, irr.sd, irr.se, payback.sd].some(Number.isNaN)).toBe(false);
    expect((await warningsOf(text))[0]).toContain(`In ${payback.endless.toLocaleString("en")} of 10,000 trials`);
  });

  // Flows of -100, 230 and -132 are worth nothing at both 10 % and 20 %.
  const TWO_RATES = `${FARM}finance { decommissioning = 132 MEUR/farm }
costs.lifetime = 2 yr
costs.fixed_opex = none
costs.price = by_year([[1, 230 MEUR / 175_200 MWh], [2, 0 EUR/MWh]])
`;

  test.each([
    [5, 10],
    [14, 10],
    [16, 20],
    [25, 20],
  ])("at a discount rate of %i per cent, the nearest rate is %i", (discount, irr) =>
    holds(`${TWO_RATES}costs.discount_rate = ${discount} %\nexpect irr == ${irr} % +- 0.000001 %`),
  );

  test("a rate that contradicts npv gets a warning", async () => {
    expect(await warningsOf(TWO_RATES)).toContainEqual(expect.stringMatching(/^no-return: `irr` is above .* negative/));
  });

  // By hand: 10 MEUR of equity earns 5.764 MEUR a year, which is 58 %. A last year's loss of 14 MEUR adds a root at -29 %.
  const GEARED = `${FARM}finance { decommissioning = 20 MEUR/farm, debt { share = 90 %, interest = 0 %, term = 20 yr } }\n`;

  test("so does a return on equity that makes a gain look like a loss", async () => {
    expect((await valuesOf(GEARED, ["equity_irr"]))[0]).toBeCloseTo(-0.29, 2);
    expect(await warningsOf(GEARED)).toEqual([expect.stringMatching(/^no-return: `equity_irr` is under .* positive/)]);
    expect(await warningsOf(`${GEARED}finance.decommissioning = 1 MEUR/farm`)).toEqual([]);
  });

  test("and the trials in which it does are counted, though the rate of the mean flows is sound", async () => {
    const text = `${GEARED}finance.decommissioning = uniform(low = 0 MEUR/farm, high = 20 MEUR/farm)`;
    const { mean, trials } = (await outcomeOf(text)).results.equity_irr;
    expect(mean).toBeGreaterThan(0.5);
    const count = trials.filter((rate) => rate < 0).length.toLocaleString("en");
    expect(await warningsOf(text)).toEqual([expect.stringContaining(`in ${count} of 10,000 trials`)]);
  });
});

describe("a loan of nothing", () => {
  const LENT = `${FARM}finance { debt { share = 50 %, interest = 4 %, term = 10 yr } }\n`;

  test("leaves a farm with no capital cost its npv (annuity formula)", () =>
    holds(`${LENT}costs.capex = 0 EUR/kW\nexpect npv == ${MARGIN * annuity(0.05, 20)} EUR`));

  test("in some trials is an error that says so", async () => {
    const session = await sessionOf(`${LENT}finance.debt.share = max(0 %, uniform(low = -10 %, high = 50 %))`);
    await session.outcome(session.model.cases[0]);
    expect(session.diagnostics.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/^Nothing is borrowed/),
    );
  });
});

test("a whole lifetime for turbines that are old already gets a warning", async () => {
  const text = `${FARM}finance { }\nsite.age = 18 yr\n`;
  expect(await warningsOf(text)).toEqual([expect.stringMatching(/^implausible: .* until they are 38 yr old/)]);
  expect(await warningsOf(`${text}costs.lifetime = 30 yr - site.age`)).toEqual([]);
});

test.each([
  ["finance { debt { share = 50 %, interest = 4 %, term = 21 yr } }", "inconsistent: 21 yr"],
  ["finance { debt { share = 50 %, interest = 4 %, term = 10.5 yr } }", "out-of-range: 10.5 yr"],
  ["finance { debt { share = 50 %, term = 10 yr } }", "missing-property: debt"],
  ["finance { depreciation = [60 %, 50 %] }", "out-of-range: [60 %, 50 %]"],
  ["finance { depreciation = [60, 40] }", "missing-unit: 60"],
  ["finance { depreciation = 12 }", "missing-unit: 12"],
  ["finance { depreciation = 0 yr }", "out-of-range: 0 yr"],
  ["finance { depreciation = 40 yr }", "warning implausible: 40 yr"],
  ["finance { inflation = 2 % * year }", "wrong-type: 2 % * year"],
  ["finance { }\nsimulation { horizon = 10 yr }", "inconsistent: 10 yr"],
  ["finance { }\ncosts.fixed_charge_rate = 7 %", "alternatives: fixed_charge_rate"],
  [
    "finance { }\ncosts.lifetime = uniform(low = 20 yr, high = 25 yr)",
    "wrong-type: uniform(low = 20 yr, high = 25 yr)",
  ],
  ["finance { }\ncosts.variable_opex = 2 % * costs.price", "warning inconsistent: 2 % * costs.price"],
  ["expect npv > 0 EUR", "missing-input: npv"],
  ["finance { }\nexpect dscr > 1", "missing-input: dscr"],
  ["finance { }\nexpect cash_flow > 0 EUR/yr", "missing-input: cash_flow"],
  ["finance { }\nexpect year[2].npv > 0 EUR", "missing-input: year[2].npv"],
])("%s", async (text, fault) => {
  expect(await faultsOf(FARM + text)).toEqual([fault]);
});

test("depreciation takes a `let`, alone or in a list", async () => {
  const npvWith = async (text) => (await valuesOf(`${FARM}${text}\nfinance.tax_rate = 30 %`, ["npv in EUR"]))[0];
  expect(await npvWith("let n = 2 yr\nfinance.depreciation = n")).toBe(await npvWith("finance.depreciation = 2 yr"));
  expect(await npvWith("let half = 50 %\nfinance.depreciation = [half, half]")).toBe(
    await npvWith("finance.depreciation = 2 yr"),
  );
});
