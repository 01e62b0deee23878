// The verdict on money, against hand working, and each case in which it would be false.
import { verdictOnMoney } from "@owt/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diffJson, diffTables, runJson } from "../src/index.ts";
import { answerTo, findingsOf } from "./documents/support.ts";

// It could make 8,760 MWh a year. Stops take 10 % of that, and repairs cost 100,000 EUR.
const FARM = `turbine { rated_power = 2 MW }
site { gross_capacity_factor = 50 % }
components { a { rate = 1 /yr, downtime = 876 h, cost = 100 kEUR } }
costs { price = 100 EUR/MWh }
simulation { failures = expected }
`;
const CHARGED = `${FARM}costs { capex = 2 MEUR, fixed_charge_rate = 10 % }\n`;
const DISCOUNTED = `${FARM}costs { capex = 2 MEUR, discount_rate = 8 %, lifetime = 10 yr }\n`;
const FINANCED = `${DISCOUNTED}finance {}\n`;
const RENEWED = `${FINANCED}components { b { life = weibull(shape = 3, scale = 20 yr), downtime = 1 h } }
maintenance { swap { every = 3.3 yr, renews = b, cost = 50 kEUR } }
`;
const BOATED = `turbine { rated_power = 2 MW }
site { turbines = 20, gross_capacity_factor = 50 % }
components { a { rate = 6 /yr, repair_time = 10 h, technicians = 2, vessel = ctv } }
costs { price = 100 EUR/MWh }
logistics { vessel ctv { count = 1, seats = 2 } }
simulation { trials = 20, horizon = 3 yr }
`;
const ANNUITY = (1 - 1.08 ** -10) / 0.08;
const CHANCE = "simulation.failures = poisson\nsimulation.trials = 500\n";

async function judged(base, change) {
  const findings = await findingsOf(`${base}variant "v" { ${change} }`);
  const json = runJson(findings);
  const names = verdictOnMoney(...findings.outcomes).reservations.map(({ name }) => name);
  return { ...json.scenarios[1].money_verdict, names, differences: json.scenarios[1].differences, choice: json.choice };
}

describe("the measure", () => {
  const CHEAPER = "components.a.cost = 60 kEUR";

  test.each([
    ["npv", FINANCED, 40_000 * ANNUITY],
    ["lcoe", CHARGED, -40_000 / 7884],
    ["opex_and_lost_revenue", FARM, -40_000],
  ])("is %s where that is the soundest (closed form)", async (result, base, change) => {
    expect(await judged(base, CHEAPER)).toMatchObject({
      ...{ result, verdict: "better", is_choice: true, reservations: [] },
      change: expect.closeTo(change, 5),
      choice: { result, best: "v", ties: [] },
    });
  });

  test("calls a measure better just where its saving outweighs its capital (annuity formula)", async () => {
    const amounts = fc.tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 600 }));
    const property = fc.asyncProperty(
      amounts,
      fc.constantFrom(FINANCED, DISCOUNTED),
      async ([saving, capital], base) => {
        const found = await judged(
          base,
          `components.a.cost = old - ${saving} kEUR, costs.capex = old + ${capital} kEUR`,
        );
        const pays = saving * ANNUITY > capital;
        expect([found.verdict, found.choice.best]).toEqual(pays ? ["better", "v"] : ["worse", null]);
        expect(found.capex_change).toEqual({ value: expect.closeTo(capital * 1000, 5), unit: "EUR" });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

test.each([
  ["another discount rate", FINANCED, "costs.discount_rate = 2 %"],
  ["another discount rate", DISCOUNTED, "costs.discount_rate = 2 %"],
  ["another charge rate", CHARGED, "costs.fixed_charge_rate = 5 %"],
  ["another price", CHARGED, "costs.price = old / 2, components.a.cost = 90 kEUR"],
  ["no energy", CHARGED, "site.losses = 100 %"],
  ["finance in only one", DISCOUNTED, "finance { decommissioning = 1 MEUR }"],
  ["unlike earnings", FARM, "costs.price = old / 2"],
  ["unlike earnings", FARM, "site.gross_capacity_factor = 30 %"],
  ["unlike earnings", `${FARM}site.turbines = 2\n`, "site.turbines = 1"],
  [
    "unlike earnings",
    `${FARM}simulation.horizon = 2 yr\n`,
    "costs.price = by_year([[1, 150 EUR/MWh], [2, 50 EUR/MWh]])",
  ],
  ["capital not counted", `${FARM}costs.capex = 1 MEUR\n`, "costs.capex = 9 MEUR, components.a.cost = 90 kEUR"],
  ["capital not counted", FARM, "costs.capex = 9 MEUR, components.a.cost = 90 kEUR"],
  ["another currency", FARM, "costs.price = 100 USD/MWh, components.a.cost = 1 USD"],
])("there is no verdict with %s (%#)", async (name, base, change) => {
  expect(await judged(base, change)).toMatchObject({ verdict: "no verdict", names: [name], choice: null });
});

test.each([
  ["another price", FINANCED, "costs.price = old * 2"],
  ["another gross capacity factor", CHARGED, "site.gross_capacity_factor = 60 %"],
  ["another tax rate", `${FINANCED}finance.tax_rate = 30 %\n`, "finance.tax_rate = 10 %"],
  ["another lifetime and horizon", FINANCED, "costs.lifetime = 20 yr"],
  ["cost of energy in only one", CHARGED, "costs.capex = none, components.a.cost = 1 kEUR"],
])("a variant that is better with %s is not chosen", async (name, base, change) => {
  expect(await judged(base, change)).toMatchObject({
    verdict: "better",
    is_choice: false,
    names: [name],
    choice: null,
  });
});

test("a taller tower is a choice, and a steeper shear is not", async () => {
  const base = `${CHARGED.replace("gross_capacity_factor = 50 %", "")}site { wind { mean_speed = 7 m/s, height = 50 m, shear = 0.1 } }
    turbine { cut_in = 3 m/s, rated_speed = 12 m/s, cut_out = 25 m/s, hub_height = 80 m }\n`;
  expect((await judged(base, "turbine.hub_height = 120 m")).choice.best).toBe("v");
  expect((await judged(base, "site.wind.shear = 0.2")).names).toEqual(["another wind"]);
});

test.each([
  // 300,000 / 7,884 falls to 240,000 / 7,008 EUR/MWh, but 876 MWh at 100 EUR is more than the 60,000 EUR saved.
  ["but earns less", CHARGED, "components.a.cost = 40 kEUR, components.a.downtime = 1_752 h"],
  ["not discounted", `${FARM}simulation.horizon = 5 yr\n`, "components.a.cost = old / year"],
  ["part of the life", `${DISCOUNTED}simulation.horizon = 5 yr\n`, "components.a.cost = old / year"],
  [
    "price changes by year",
    `${DISCOUNTED}simulation.horizon = 10 yr\ncosts.price = old * year\n`,
    "components.a.downtime = 1 h",
  ],
  [
    "debt not counted",
    FINANCED,
    "components.a.cost = 1 kEUR, finance { debt { share = 50 %, interest = 20 %, term = 5 yr } }",
  ],
  ["contract is free", FINANCED, "contract { term = 5 yr }"],
  ["boats are free", BOATED, "logistics.ctv.count = 3"],
  // Exchanges at 3.3 and 6.6 years leave a third for 9.9, a month before the farm closes.
  ["late renewal", RENEWED, "maintenance.swap.every = 3.4 yr"],
])("a verdict has the caution: %s", async (name, base, change) => {
  expect(await judged(base, change)).toMatchObject({ verdict: "better", is_choice: true, names: [name] });
  expect(await answerTo(`${base}variant "v" { ${change} }`)).toMatch(/"v" does best by .* But /);
});

test.each([FARM, CHARGED, FINANCED])(
  "half the price is better in nothing, though a royalty falls (%#)",
  async (base) => {
    const { verdict, differences } = await judged(
      `${base}costs.variable_opex = 5 % * costs.price\n`,
      "costs.price = old / 2",
    );
    expect([verdict, ...Object.values(differences).map((one) => one.verdict)]).not.toContain("better");
    expect(differences.lost_revenue).toMatchObject({ change: expect.closeTo(-43_800, 5), wins: 0 });
  },
);

test("more damages are not better, and nor is the opex that they lower", async () => {
  const { differences } = await judged(`${FARM}contract { guarantee = 95 % }\n`, "components.a.downtime = old * 2");
  expect(differences.damages).toMatchObject({ change: expect.closeTo(87_600, 3), verdict: "no verdict" });
  expect(differences.opex.verdict).toBe("no verdict");
});

test("runs over two horizons have no wins, losses or P90s side by side", async () => {
  const [short, long] = await Promise.all(
    ["", "simulation.horizon = 9 yr"].map((line) => findingsOf(CHARGED + CHANCE + line)),
  );
  expect(diffJson(short, long).scenarios[0].money_verdict).toMatchObject({
    wins: null,
    losses: null,
    is_choice: false,
  });
  expect(JSON.stringify(diffTables(short, long).map(({ rows }) => rows))).not.toContain("P90");
});

test("no seed is ever better than another, though one pair in twenty differs by more than its noise", async () => {
  const seeds = Array.from({ length: 60 }, (_, i) => `variant "${i}" { simulation.seed = ${i + 2} }`).join("\n");
  // A part with a life leaves the means to the trials.
  const worn = "components { worn { life = exponential(mean = 1 yr), downtime = 100 h, cost = 50 kEUR } }\n";
  const { scenarios, choice } = runJson(await findingsOf(CHARGED + CHANCE + worn + seeds));
  const variants = scenarios.slice(1);
  expect(variants.some(({ differences }) => differences.lcoe.verdict !== "within noise")).toBe(true);
  expect(new Set(variants.map(({ money_verdict }) => money_verdict.verdict))).toEqual(new Set(["within noise"]));
  expect(choice.best).toBe(null);
});

test("the answer names the best variant, its margin, its tie, and those that are no choice", async () => {
  const answer = await answerTo(`${FINANCED}variant "good" { components.a.cost = 60 kEUR, costs.capex = old + 100 kEUR }
    variant "twin" from "good" {}
    variant "windy" { site.gross_capacity_factor = 70 % }`);
  // 40,000 EUR for ten years at 8 % is 268,403 EUR.
  expect(answer).toContain(
    'Choose "good". Against the base, it raises the net present value by 0.168 MEUR, with 100,000 EUR more capital.',
  );
  expect(answer).toContain('"twin" cannot be told from it.');
  expect(answer).toContain('Left out of the choice: "windy" (another gross capacity factor).');
});

test("a variant that leaves its work undone is never chosen, and one that mends a skewed base can be", async () => {
  const farm = `${CHARGED.replace("2 MEUR", "2 MEUR/turbine")}site.turbines = 40\nsimulation.failures = poisson\nsimulation { trials = 10, horizon = 3 yr }
    components.a.downtime = 10 h\nlogistics { technicians = 3, salary = 80 kEUR/yr }
    maintenance { s { every = 1 yr, season = [may, june], duration = 60 h, technicians = 3, cost = 90 kEUR } }
    variant "enough" { logistics.technicians = 15 }\nvariant "too many" { logistics.technicians = 60 }`;
  const { scenarios, choice } = runJson(await findingsOf(farm));
  expect(scenarios[1].money_verdict.verdict).toBe("no verdict");
  expect(choice.best).toBe("enough");
});

test("a sweep has a best point for each price, and none among prices (annuity formula)", async () => {
  // Halving the stops brings 438 MWh a year: 147,000 EUR over the life at 50 EUR/MWh, and 294,000 EUR at 100.
  const prices = "sweep costs.price = [50 EUR/MWh, 100 EUR/MWh]\n";
  const measure =
    "let k = 0\ncomponents.a.downtime = old / (1 + k)\ncosts.capex = old + k * 200 kEUR\nsweep k = [0, 1]";
  const { sweep } = runJson(await findingsOf(FINANCED + prices + measure));
  expect(sweep.choices.map(({ best }) => best)).toEqual([0, 3]);
  expect(await answerTo(FINANCED + prices)).toContain("No point of the sweep is named the best.");
});

test("a diff opens with the verdict, and calls no other amount better or worse", async () => {
  const after = `${FINANCED}components.a.cost = 60 kEUR\ncosts.capex = 2.5 MEUR`;
  const [verdict, results] = diffTables(await findingsOf(FINANCED), await findingsOf(after));
  expect(verdict.notes[0].text).toBe("Worse on money: net present value -0.232 MEUR, capital cost +500,000 EUR.");
  expect(new Set(results.rows.map((row) => row.at(-1).text))).toEqual(new Set(["higher", "lower"]));
});

test("the base is not to be kept, nor a variant chosen, where a point of a sweep may do better", async () => {
  const swept = (cost) =>
    answerTo(`${FINANCED}sweep components.a.cost = [1 kEUR, 100 kEUR]\nvariant "v" { components.a.cost = ${cost} }`);
  expect(await swept("200 kEUR")).toMatch(/\. No variant does better by net present value\. .* highest/);
  expect(await swept("90 kEUR")).toMatch(/\. "v" does best of the variants by net present value\./);
});

test("years that differ only by chance bring no caution about late years", async () => {
  const drawn = "site.gross_capacity_factor = 50 % * each_year(normal(mean = 1, cov = 5 %))\n";
  for (const base of [CHARGED, DISCOUNTED])
    expect((await judged(base + drawn, "components.a.cost = 1 kEUR")).names).toEqual([]);
});

test("a charge rate over a few years that are unlike the rest is of part of the life", async () => {
  const { names } = await judged(`${CHARGED}simulation.horizon = 5 yr\n`, "components.a.cost = old / year");
  expect(names).toContain("part of the life");
});

test("the answer says to what age turbines that are not new run", async () => {
  expect(await answerTo(`${FINANCED}site.age = 8 yr`)).toContain("from age 8 to age 18");
  expect(await answerTo(FINANCED)).not.toContain("from age");
});

test.each([
  [FINANCED, "contract { term = 5 yr, fee = 1 kEUR/yr }"],
  [FINANCED, "contract { term = 5 yr }, costs.capex = old + 1 kEUR"],
  [`${BOATED}logistics.ctv.day_rate = 1 EUR/d\n`, "logistics.ctv.count = 3"],
  [`${RENEWED}maintenance.swap.every = 2.6 yr\n`, "maintenance.swap.every = 3.4 yr"],
  [RENEWED, "components.a.cost = 1 kEUR"],
])(
  "there is no caution where cover and boats are paid for, or a late renewal decides nothing (%#)",
  async (base, change) => {
    expect(await judged(base, change)).toMatchObject({ verdict: "better", names: [] });
  },
);
