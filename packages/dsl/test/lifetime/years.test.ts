import { describe, expect, test } from "vitest";
import { faultsOf, holds } from "../language/helpers.ts";
import { sessionOf, valuesOf } from "../support.ts";
import { FARM, outcomeOf, warningsOf } from "./support.ts";

const LIFE = `${FARM}simulation { horizon = 20 yr }\n`;
const FAILING = `${LIFE}components { drive { rate = 0.5 /yr, downtime = 100 h, cost = 100 kEUR } }\n`;

describe("inputs that change by year", () => {
  test("`year` counts from 1, and `by_year` holds each value until the next", () =>
    holds(`${LIFE}site.losses = 1 % * year
costs.price = by_year([[1, 7 EUR/MWh * year], [11, 0.05 EUR/kWh]])
expect year[1].aep == 99 % * 175_200 MWh/yr
expect year[10].revenue == 90 % * 175_200 MWh/yr * 70 EUR/MWh
expect year[11].revenue == 89 % * 175_200 MWh/yr * 50 EUR/MWh
expect first_years[3].aep == 98 % * 175_200 MWh/yr
expect aep == 89.5 % * 175_200 MWh/yr`));

  test("a rate and a cost that both rise are multiplied year by year", () =>
    // The mean of year squared over 20 years is 143.5.
    holds(`${LIFE}components { drive { rate = 0.01 /yr * year, downtime = 1 h, cost = 1000 EUR * year } }
simulation.trials = 20_000
expect repair_cost == 14_350 EUR/yr within 1 %
expect criticality.drive.rate * criticality.drive.parts == 1435 EUR/yr`));

  test("a yearly draw averages out as one over the root of the years, and a lasting one does not", async () => {
    const spreads = async (factor) =>
      valuesOf(`${LIFE}site.gross_capacity_factor = 40 % * ${factor}`, [
        "year[3].aep.sd / aep",
        "first_years[4].aep.sd / aep",
      ]);
    const close = (values) => values.map((value) => expect.closeTo(value, 2));
    expect(await spreads("each_year(normal(mean = 1, sd = 0.1))")).toEqual(close([0.1, 0.05]));
    expect(await spreads("normal(mean = 1, sd = 0.1)")).toEqual(close([0.1, 0.1]));
  });

  test("a user's own `year` wins", () =>
    holds(`let year = 10\n${LIFE}site.losses = 1 % * year\nexpect year[1].aep == 90 % * 175_200 MWh/yr`));

  test.each([
    ["site.losses = 6 % * year", ["warning implausible: 6 % * year", "out-of-range: 6 % * year"]],
    ["costs.capex = 1 MEUR/farm * year", ["wrong-type: 1 MEUR/farm * year"]],
    ["site.turbines = year", ["wrong-type: year"]],
    ["costs.price = 70 EUR/MWh / (year - 3)", ["undefined: (year - 3)"]],
    ["costs.price = by_year([[2, 70 EUR/MWh]])", ["out-of-range: 2"]],
    ["costs.price = by_year([[1, 70 EUR/MWh], [9, 1 EUR/MWh], [5, 2 EUR/MWh]])", ["out-of-range: 5"]],
    ["costs.price = by_year([[1, 70 EUR/MWh], [2.5, 1 EUR/MWh]])", ["bad-arguments: 2.5"]],
    ["costs.price = by_year([70 EUR/MWh])", ["bad-arguments: 70 EUR/MWh"]],
    ["costs.price = each_year(70 EUR/MWh)", ["warning unused: 70 EUR/MWh"]],
    ["costs.price = normal(mean = 1 EUR/MWh * year, cov = 5 %)", ["bad-arguments: 1 EUR/MWh * year"]],
    ["expect first_years[21].aep > 0 MWh/yr", ["out-of-range: 21"]],
  ])("%s", async (text, faults) => {
    expect(await faultsOf(LIFE + text)).toEqual(faults);
  });
});

describe("a trial keeps its years", () => {
  test("a year that is asked for late is of the same trials", async () => {
    const session = await sessionOf(FAILING);
    const [base] = session.model.cases;
    const [whole] = await session.evaluate(base, ["failures.worst in /yr"]);
    expect(await session.evaluate(base, ["first_years[20].failures.worst in /yr"])).toEqual([whole]);
  });

  test("a stop that is longer than its year is not lost", async () => {
    // One turbine stands for 0.02 × 2 years in each year, whichever years those are.
    const { results } = await outcomeOf(
      "components { tower { rate = 0.02 /yr, downtime = 2 yr } }\nsimulation { horizon = 25 yr }",
    );
    expect(results.availability.mean).toBeCloseTo(1 - results.downtime.mean / 8760, 12);
  });

  test("P-values of many trials over many years are those of the distribution", () =>
    // The sum of 20 yearly normal draws is normal, and its P90 is 1.2816 deviations down.
    holds(`${LIFE}site.gross_capacity_factor = each_year(normal(mean = 40 %, cov = 10 %))
simulation.trials = 100_000
expect aep.p90 == 175_200 MWh/yr * (1 - 0.12816 / sqrt(20)) within 0.05 %
expect year[20].aep.p90 == 175_200 MWh/yr * (1 - 0.12816) within 0.2 %`));
});

describe("formulas of one's own", () => {
  test("have the statistics of their results, trial by trial", () =>
    holds(`${FAILING}let nothing = revenue - aep * costs.price
let cost = -opex
expect nothing.sd == 0 EUR/yr +- 0.001 EUR/yr
expect cost.p90 == -opex.p90
expect cost.mean == cost`));

  test("draw their inputs as the trials did", () =>
    holds(`${FAILING}costs.price = normal(mean = 70 EUR/MWh, sd = 10 EUR/MWh)
let sales = aep * costs.price
expect sales.p90 == revenue.p90`));

  test("pair a variant with the base", () =>
    holds(`${FAILING}variant "dearer" {
  components.drive.cost = 2 * old
  let extra = repair_cost - base.repair_cost
  expect extra.p10 == base.repair_cost.p90 within 1 %
  expect extra.worst >= 0 EUR/yr
}`));

  test("warn where the formula of the means is not the mean", async () => {
    const text = `${FAILING}let excess = max(repair_cost - 500 kEUR/yr, 0 EUR/yr)\nlet twice = 2 * repair_cost\n`;
    expect(await warningsOf(`${text}expect excess < 1 MEUR/yr`)).toEqual([expect.stringMatching(/^formula-of-means/)]);
    expect(await warningsOf(`${text}expect excess.mean < 1 MEUR/yr\nexpect twice < 2 MEUR/yr`)).toEqual([]);
  });

  test("win over a result that came later, and not over one of the first release", () =>
    holds(
      `${FAILING}let revenue = 2 * opex\nlet aep = 1\nexpect revenue.sd == 2 * opex.sd\nexpect aep.mean > 1 GWh/yr`,
    ));

  test.each([
    ['let text = "a"\nexpect text.p90 > 0', "wrong-type: text.p90"],
    ["let x = opex\nexpect x.p100 > 0 EUR/yr", "out-of-range: p100"],
    [
      "costs.price = 1 EUR/MWh * year\nlet x = aep * costs.price\nexpect x.p90 > 0 EUR/yr",
      "warning formula-of-means: x.p90",
    ],
    [
      "components.drive.downtime = exponential(mean = 1 h)\nlet x = failures * components.drive.downtime\nexpect x.p90 > 0 h/yr",
      "wrong-type: x.p90",
    ],
  ])("%s", async (text, fault) => {
    expect(await faultsOf(FAILING + text)).toEqual([fault]);
  });
});
