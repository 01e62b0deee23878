// Inputs that are legal but would mislead: each gets a warning, and its sound neighbours get none.
import { describe, expect, test } from "vitest";
import { diagnosticsOf, sessionOf, valuesOf } from "../support.ts";
import { faultsOf, withFix } from "./helpers.ts";

const FARM = "site { gross_capacity_factor = 40 % }\nturbine { rated_power = 5 MW }\n";
const mode = (more) => `components { gearbox { downtime = 100 h, ${more} } }\n`;

/** Each case is a text and the one place that is warned of, if any. */
const warns = (code, before, cases) =>
  test.each(cases)("%s", async (text, place = undefined, files = {}) =>
    expect(await faultsOf(before + text, files)).toEqual(place ? [`warning ${code}: ${place}`] : []),
  );

async function mended(text) {
  const [{ fixes }] = await diagnosticsOf(text);
  const after = withFix(text, fixes[0]);
  expect(await faultsOf(after)).toEqual([]);
  return after;
}

const messageOf = async (text) => (await diagnosticsOf(text))[0].message;

describe("the age at the start, taken for a clock", () => {
  const LONG = `${FARM}simulation { horizon = 20 yr }\n`;
  warns("implausible", LONG, [
    ["site.losses = 1 %/yr * site.age", "site.age"],
    ["let worn = 1 %/yr * site.age\nsite { age = 2 yr, losses = worn }", "worn"],
    ["components { a { rate = 1 /yr, downtime = 9 h + 1 h/yr * site.age } }", "site.age"],
    ["site.losses = 1 %/yr * site.age\nsimulation.horizon = 1 yr"],
    ["site.losses = 1 %/yr * (site.age + year * 1 yr)"],
    ["costs { discount_rate = 5 %, lifetime = 20 yr - site.age }"],
    ["site.losses = by_year([[1, 5 %]])\nsimulation.horizon = 20 yr - site.age"],
  ]);

  test("the fix makes it grow", async () => {
    const text = await mended(`${LONG}site { age = 4 yr, losses = 1 %/yr * site.age }`);
    expect(await valuesOf(text, ["year[7].aep / year[7].gross_aep"])).toEqual([expect.closeTo(0.9, 9)]);
  });
});

describe("a horizon shorter than the life", () => {
  const AGEING = mode("rate = 0.1 /yr, ageing = power_law(shape = 3, age = 10 yr)");
  const LIFE = "costs { capex = 9 MEUR, discount_rate = 8 %, lifetime = 25 yr }\n";
  const CHARGE = "costs { capex = 9 MEUR, fixed_charge_rate = 8 % }\n";
  warns("short-horizon", FARM, [
    [AGEING + LIFE, "25 yr"],
    [`${AGEING}${LIFE}simulation { horizon = 24 yr }`, "24 yr"],
    [`${LIFE}site.losses = 1 % * year`, "25 yr"],
    [`${LIFE}contract { term = 5 yr }`, "25 yr"],
    [AGEING + CHARGE, "8 %"],
    [`${AGEING}${CHARGE}simulation { horizon = 12 yr }`, "12 yr"],
    ["site.losses = 1 % * year", "1 % * year"],
    [AGEING, "power_law(shape = 3, age = 10 yr)"],
    [`${AGEING}${LIFE}simulation { horizon = 25 yr }`],
    [`${AGEING}${LIFE}finance {}`],
    [`${AGEING}${CHARGE}simulation { horizon = 13 yr }`],
    [`${LIFE}contract { term = 25 yr }`],
    [mode("rate = 0.1 /yr") + LIFE],
    [`${AGEING}site.age = 12 yr`],
    [`${AGEING}simulation { horizon = 1 yr }`],
  ]);

  test.each([
    [LIFE, 25],
    [`${LIFE}simulation { seed = 2 }`, 25],
    [`${LIFE}simulation { horizon = 5 yr }`, 25],
    [LIFE.replace("25 yr", "uniform(low = 20 yr, high = 25 yr)").trim(), 23],
    [CHARGE, 25],
  ])("the fix mends %j", async (costs, years) => {
    expect(await valuesOf(await mended(FARM + AGEING + costs), ["simulation.horizon in yr"])).toEqual([years]);
  });
});

describe("rates that bernoulli cuts off", () => {
  const ONCE = "simulation { failures = bernoulli }\n";
  warns("clamped", ONCE, [
    [mode("rate = exponential(mean = 0.5 /yr)"), "exponential(mean = 0.5 /yr)"],
    [mode("rate = exponential(mean = 0.1 /yr)")],
    [mode("rate = uniform(low = 0 /yr, high = 1 /yr)")],
    [`${mode("rate = exponential(mean = 0.5 /yr)")}simulation.failures = poisson`],
  ]);

  test("what is left is m (1 − e^(−1/m)) of an exponential with the mean m", async () => {
    expect(await messageOf(ONCE + mode("rate = exponential(mean = 0.5 /yr)"))).toMatch(/0\.432 failures .* 0\.5\./);
  });
});

describe("one draw for all of a trial's failures", () => {
  const drawn = (rate, downtime = "exponential(mean = 10 h)") =>
    `simulation { failures = expected }\ncomponents { a { rate = ${rate} /yr, downtime = ${downtime} } }\n`;
  warns("wide-spread", "", [
    [drawn(32), "expected"],
    [`${drawn(1)}site.turbines = 4\nsimulation.horizon = 8 yr`, "expected"],
    [`${drawn(32, "1 h")}components.a.cost = exponential(mean = 1 kEUR)`, "expected"],
    [drawn(4)],
    [drawn(32, "normal(mean = 10 h, cov = 10 %)")],
    [`let mean = exponential(mean = 10 h)\n${drawn(32, "mean")}`],
    [`let doubt = exponential(mean = 1)\n${drawn(32, "doubt * normal(mean = 10 h, cov = 10 %)")}`],
  ]);

  test("n exponential stops are √(n / 2) times as wide, as the trials bear out", async () => {
    expect(await messageOf(drawn(32))).toContain("about 4 times");
    const [[wide], [byChance]] = await Promise.all(
      [drawn(32), await mended(drawn(32))].map((text) => valuesOf(text, ["downtime.sd in h/yr"])),
    );
    expect(wide / byChance).toBeCloseTo(4, 0);
  });
});

describe("failures that are caught for free", () => {
  warns("missing-property", "", [
    [mode("rate = 1 /yr, cost = 1 kEUR, detected = 80 %"), "80 %"],
    [mode("rate = 1 /yr, cost = 1 kEUR, detected = 80 %, detected_downtime = 1 h"), "80 %"],
    [mode("rate = 1 /yr, detected = 80 %"), "80 %"],
    [`${mode("rate = 1 /yr, cost = 1 kEUR")}variant "a" { components[*].detected = 9 % }`, "9 %"],
    [mode("rate = 1 /yr, cost = 1 kEUR, detected = 80 %, detected_cost = 0 EUR")],
    [mode("rate = 1 /yr, detected = 80 %, detected_downtime = 1 h")],
    [mode("rate = 1 /yr, cost = 1 kEUR, detected = 0 %")],
  ]);
});

describe("monthly risk of frequent failures", () => {
  const PRICED = `${FARM}costs { price = 60 EUR/MWh }
components {
  reset { rate = 24 /yr, downtime = 10 h, cost = 800 EUR, system = control }
  gearbox { rate = 0.1 /yr, downtime = 500 h, cost = 240_000 EUR }
}
`;
  const SEASONS = "components.gearbox.seasonal = [2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2]\n";
  warns("capped-risk", PRICED, [
    ["expect risk.reset.cost > 0 EUR", "risk.reset.cost"],
    ["expect risk.control.may.cost > 0 EUR", "risk.control.may.cost"],
    ["expect risk.gearbox.rank == 1", "risk.gearbox.rank"],
    ["risk { probability = steady }", "reset"],
    [SEASONS, "reset"],
    [`${SEASONS}components.gearbox.cost = 2 MEUR`],
    ["expect risk.gearbox.cost > 0 EUR"],
    ["expect risk.reset.probability > 0"],
    ["components.reset.rate = 2 /yr\nexpect risk.reset.cost > 0 EUR"],
    ["expect lost_revenue > 0 EUR/yr"],
  ]);

  test("two failures a month leave out 1 − (1 − e⁻²) / 2", async () => {
    const session = await sessionOf(PRICED);
    await session.evaluate(session.model.cases[0], ["risk.reset.cost in EUR"]);
    expect(session.diagnostics[0].message).toContain("leaves out 57 %");
  });
});

describe("two farms or turbines that merge", () => {
  const FILES = {
    "north.owt": 'site "North" { turbines = 2 }',
    "south.owt": 'site "South" { turbines = 3 }',
    "renamed.owt": 'use "north.owt"\nsite "North, later" {}',
    "tall.owt": "turbine { hub_height = 120 m }",
    "small.owt": "turbine { rated_power = 2 MW }",
    "farm.owt": FARM,
  };
  warns(
    "duplicate",
    "",
    [
      ['site "North" {}\nsite "South" {}', '"South"'],
      ['use "north.owt"\nuse "south.owt"', '"South"'],
      ['use "renamed.owt"\nuse "south.owt"\nsite "Both" {}', '"South"'],
      ['variant "a" { site "North" {}, site "South" {} }', '"South"'],
      ['use "owt:turbines/nrel-5mw"\nuse "small.owt"', '"small.owt"'],
      ['site "North" {}\nsite "North" {}\nsite {}'],
      ['use "renamed.owt"\nsite "South" {}'],
      ['site "North" {}\nvariant "a" { site "South" {} }'],
      ['use "owt:turbines/nrel-5mw"\nuse "tall.owt"'],
      ['use "farm.owt"\nuse "small.owt"'],
    ].map(([text, place]) => [text, place, FILES]),
  );
});

describe("dollars of 2002", () => {
  warns("inconsistent", 'use "owt:turbines/nrel-5mw"\n', [
    ["costs { capex = nrel_scaling(onshore), price = 60 USD/MWh }", "nrel_scaling(onshore)"],
    ["let model = nrel_scaling(onshore)\ncosts { capex = model, fixed_opex = 40 USD/kW/yr }", "model"],
    [
      "costs { capex = nrel_scaling(onshore) * 0.9 EUR/USD, price = 60 EUR/MWh }",
      "nrel_scaling(onshore) * 0.9 EUR/USD",
    ],
    ["costs { capex = nrel_scaling(onshore) }"],
    ["costs { capex = nrel_scaling(onshore) * 1.7, price = 60 USD/MWh }"],
    ["costs { capex = nrel_scaling(onshore) * 1, price = 60 USD/MWh }"],
    ["costs { capex = nrel_scaling(onshore), price = 60 EUR/MWh }\ncosts.capex = 1.7 * old * 0.9 EUR/USD"],
  ]);
});

describe("inflation that is counted twice", () => {
  const FINANCED = `${FARM}let rise = 2 %
costs { capex = 9 MEUR, discount_rate = 5 %, lifetime = 20 yr, price = 60 EUR/MWh }
finance { inflation = rise, debt { share = 50 %, interest = 4 %, term = 10 yr } }
`;
  const setting = (path) => (value, isWarned) => [`${path} = ${value}`, isWarned ? value : undefined];
  const [price, rate] = [setting("costs.price"), setting("costs.discount_rate")];
  warns("inconsistent", FINANCED, [
    price("old * (1 + finance.inflation)^year", true),
    price("old * (1 + rise)^(year - 1)", true),
    price("by_year([[1, old * 1.02^year], [9, old]])", true),
    price("old / (1 + finance.inflation)^year", false),
    price("old * (1 + finance.inflation)^(-year)", false),
    price("old * 1.02^year / (1 + finance.inflation)^year", false),
    price("old * 1.01^year", false),
    price("old * (1 + finance.inflation)^3", false),
    rate("old + finance.inflation", true),
    rate("(1 + old) * (1 + rise) - 1", true),
    rate("0.5 * finance.debt.interest + 0.5 * 9 %", true),
    rate("(1 + finance.debt.interest) / (1 + finance.inflation) - 1", false),
    rate("8 % - rise", false),
  ]);
});

describe("the mean of a capped draw", () => {
  // From SciPy 1.17: m P(a + 1, c / θ) + c Q(a, c / θ) for a gamma, and the like with the incomplete beta function.
  test.each([
    ["gamma(mean = 1000 h, cov = 0.1 %)", 1000, 999.6010578],
    ["gamma(mean = 1000 h, cov = 1 %)", 1005, 998.0162021],
    ["gamma(mean = 1000 h, cov = 3 %)", 1000, 988.0326292],
    ["gamma(mean = 1000 h, cov = 3.5 %)", 1050, 998.7115472],
    ["gamma(mean = 1000 h, cov = 4 %)", 1000, 984.0444363],
    ["gamma(mean = 1000 h, cov = 300 %)", 1000, 259.7404406],
    ["gamma(mean = 1000 h, cov = 3000 %)", 5000, 31.11872034],
    ["beta(mean = 10 h, sd = 0.3 h, low = 0 h, high = 1000 h)", 10, 9.880325839],
    ["beta(mean = 1 h, sd = 5 h, low = 0 h, high = 1000 h)", 2, 0.2232120351],
    ["beta(mean = 500 h, sd = 490 h, low = 0 h, high = 1000 h)", 250, 130.568936],
  ])("min(%s, %d h) is %d h", async (draw, cap, mean) => {
    const text = `components { a { rate = 1 /yr, downtime = min(${draw}, ${cap} h) } }\nsimulation { trials = 100 }`;
    const [found] = await valuesOf(text, ["criticality.a.downtime in h/yr"]);
    expect(found / mean).toBeCloseTo(1, 6);
  });
});
