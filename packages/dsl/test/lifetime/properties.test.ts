import { total } from "@owt/core";
import { expect, test } from "vitest";
import { holdsForFarms, outcomeOf, textOf } from "./support.ts";

const resultsOf = async (farm, failures = "expected") => (await outcomeOf(textOf(farm, failures))).results;

test("with no tax, inflation alone moves neither lcoe nor npv", () =>
  holdsForFarms(async (farm) => {
    const without = await resultsOf({ ...farm, tax: 0, inflation: 0 }, "poisson");
    const inflated = await resultsOf({ ...farm, tax: 0 }, "poisson");
    expect(inflated.lcoe.mean).toBeCloseTo(without.lcoe.mean, 9);
    expect(inflated.npv.mean).toBeCloseTo(without.npv.mean, 3);
    expect(inflated.npv.percentiles[89]).toBeCloseTo(without.npv.percentiles[89], 3);
  }));

test("with tax, inflation lowers npv, since depreciation is not indexed", () =>
  holdsForFarms(async (farm) => {
    const [low, high] = [await resultsOf({ ...farm, tax: 25 }), await resultsOf({ ...farm, tax: 25, inflation: 9 })];
    expect(high.npv.mean).toBeLessThan(low.npv.mean);
  }));

test.each(["expected", "poisson"])("npv is zero at irr, with %s failures", (failures) =>
  holdsForFarms(async (farm) => {
    const { irr } = await resultsOf(farm, failures);
    const real = 100 * ((1 + irr.mean) / (1 + farm.inflation / 100) - 1);
    if (real <= 0) return expect(real).toBeGreaterThan(-5);
    expect((await resultsOf({ ...farm, discount: real }, failures)).npv.mean).toBeCloseTo(0, 1);
  }),
);

test("npv is zero at break_even_price", () =>
  holdsForFarms(async (farm) => {
    const flatPrice = `${(await resultsOf(farm)).break_even_price.mean} EUR/MWh`;
    expect((await resultsOf({ ...farm, flatPrice })).npv.mean).toBeCloseTo(0, 1);
  }));

test("with no tax and no damages, break_even_price is lcoe", () =>
  holdsForFarms(async (farm) => {
    const { break_even_price: price, lcoe } = await resultsOf({ ...farm, tax: 0, contract: "" }, "poisson");
    expect(price.mean).toBeCloseTo(lcoe.mean, 8);
    expect(price.percentiles[89]).toBeCloseTo(lcoe.percentiles[89], 8);
  }));

test("the cost items add up to lcoe, and each year's flows to its cash flow", () =>
  holdsForFarms(async (farm) => {
    const { results, costItems, levelAep, flows } = await outcomeOf(textOf(farm, "poisson"));
    expect(total(costItems.map(({ perYear }) => perYear)) / levelAep).toBeCloseTo(results.lcoe.mean, 8);
    for (const { revenue, opex, decommissioning, tax, project } of flows.slice(1))
      expect(revenue - opex - decommissioning - tax).toBeCloseTo(project, 3);
    expect(total(flows.map(({ depreciation }) => depreciation))).toBeCloseTo(100e6, 3);
  }));

test("the years of each trial add up to that trial", () =>
  holdsForFarms(async (farm) => {
    const { results, years } = await outcomeOf(textOf(farm, "poisson"));
    const life = farm.halfYears / 2;
    for (const name of ["failures", "aep", "opex"]) {
      const summed = total(years.map((year, i) => Math.min(1, life - i) * (year[name].trials?.[7] ?? year[name].mean)));
      expect(summed / life / results[name].trials[7]).toBeCloseTo(1, 10);
    }
  }));
