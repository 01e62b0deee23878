// Oracles: the closed-form moments and quantiles of each family, and Wald's identities for a compound Poisson sum.
// A sampled figure is allowed about four of its standard errors.
import { describe, expect, test } from "vitest";
import { valuesOf } from "../support.ts";
import { exampleText, FARM, faultsOf, holds } from "./helpers.ts";

const TRIALS = "simulation { trials = 40_000 }\n";

test.each([
  ["normal(mean = 100 EUR, sd = 10 EUR)", 100, 10, 112.816],
  ["normal(mean = 0.1 kEUR, cov = 10 %)", 100, 10, 112.816],
  ["lognormal(mean = 100 EUR, sd = 50 EUR)", 100, 50, 163.854],
  ["gamma(mean = 100 EUR, cov = 0.5)", 100, 50, 167.02],
  ["weibull(mean = 100 EUR, cov = 0.522723)", 100, 52.2723, 171.223],
  ["exponential(mean = 100 EUR)", 100, 100, 230.259],
  ["uniform(low = 40 EUR, high = 160 EUR)", 100, 34.641, 148],
  ["triangular(low = 0 EUR, mode = 30 EUR, high = 120 EUR)", 50, 25.495, 87.137],
  ["pert(low = 0 EUR, mode = 0 EUR, high = 120 EUR)", 20, 16.903, 44.285],
  ["beta(mean = 40 EUR, sd = 28.2843 EUR, low = 0 EUR, high = 120 EUR)", 40, 28.2843, 82.053],
  ["2 * uniform(low = 0 EUR, high = 60 EUR) + 40 EUR", 100, 34.641, 148],
  ["min(uniform(low = 0 EUR, high = 200 EUR), 100 EUR)", 75, 32.275, 100],
  ["100 EUR * normal(mean = 1, sd = 10 %)", 100, 10, 112.816],
])("%s", (distribution, mean, sd, p90) =>
  holds(`${TRIALS}costs { capex = ${distribution} }
    expect costs.capex == ${mean} EUR within 0.0001 %
    expect capex == ${mean} EUR +- ${sd / 50} EUR
    expect capex.sd == ${sd} EUR within 3 %
    expect capex.p90 == ${p90} EUR +- ${sd / 15} EUR`),
);

describe("how often it is drawn", () => {
  const wait = "exponential(mean = 10 h)";

  test("on a mode, for each failure: the variance is rate × E[X²]", () =>
    holds(`${TRIALS}components { a { rate = 20 /yr, downtime = ${wait} } }
      expect downtime.sd == sqrt(20 * 200) * 1 h/yr within 2 %`));

  test("in a `let`, once for the trial: the variance gains rate² × var X", () =>
    holds(`${TRIALS}let wait = ${wait}\ncomponents { a { rate = 20 /yr, downtime = wait } }
      expect downtime.sd == sqrt(20 * 200 + 400 * 100) * 1 h/yr within 3 %`));

  test("a `let` or a path brings the same draw", () =>
    holds(`${TRIALS}let k = uniform(low = 1, high = 3)
      simulation.failures = expected
      components {
        a { rate = 1 /yr * k, downtime = 6 h / k }
        b { rate = components.a.rate, downtime = 4 h / k }
      }
      expect downtime.best == 10 h/yr
      expect downtime.worst == 10 h/yr
      expect criticality.a.downtime == 6 h/yr within 0.0001 %`));

  test("a selection draws for each mode apart", () =>
    holds(`${TRIALS}simulation.failures = expected
      components { a { rate = 1 /yr, downtime = 1 h }, b { rate = 1 /yr, downtime = 1 h } }
      components[*].rate = normal(mean = 10 /yr, sd = 1 /yr)
      expect failures.sd == sqrt(2) * 1 /yr within 2 %`));

  test("one that joins `old` is a new draw", () =>
    holds(`${TRIALS}costs { capex = normal(mean = 100 EUR, sd = 3 EUR) }
      costs.capex = old + normal(mean = 0 EUR, sd = 4 EUR)
      expect capex.sd == 5 EUR within 2 %`));

  test("a repair time is the same draw in the stop and in the labour", () =>
    holds(`components { a { rate = 2 /yr, repair_time = ${wait}, technicians = 2 } }
      costs { technician_rate = 50 EUR/h }
      expect repair_cost.worst == downtime.worst * 100 EUR/h`));
});

test("a draw out of range is clamped, with a warning where that moves the mean", async () => {
  const scenario = (sd) => `components { a { rate = 1 /yr, downtime = normal(mean = 10 h, sd = ${sd} h) } }\n`;
  expect(await faultsOf(scenario(3))).toEqual([]);
  expect(await faultsOf(scenario(10))).toEqual(["warning clamped: normal(mean = 10 h, sd = 10 h)"]);
  // E[max(X, 0)] = μ Φ(1) + σ φ(1)
  await holds(
    `${scenario(10)}expect criticality.a.downtime == 10.833155 h/yr within 0.0001 %\nexpect downtime.best == 0 h/yr`,
  );
});

test.each([
  ["site.turbines = uniform(low = 1, high = 3)", "wrong-type"],
  ["costs.price = normal(mean = uniform(low = 1, high = 2) * 90 EUR/MWh, cov = 1 %)", "bad-arguments"],
  ["costs.price = normal(mean = 90 EUR/MWh)", "bad-arguments"],
  ["costs.price = normal(mean = 90 EUR/MWh, sd = 1 EUR/MWh, cov = 1 %)", "bad-arguments"],
  ["costs.price = uniform(low = 90 EUR/MWh, high = 80 EUR/MWh)", "bad-arguments"],
  ["site.losses = beta(mean = 10 %, sd = 40 %, low = 0 %, high = 100 %)", "bad-arguments"],
  ["site.losses = normal(mean = 10 %, sd = 2)", "missing-unit"],
  ["costs.price = old / normal(mean = 1, sd = 0.5)", "undefined"],
  [
    "components.gearbox.downtime = exponential(mean = 1 h), components.gearbox.rate = 1 /yr * components.gearbox.downtime / 1 h",
    "wrong-type",
  ],
])("%s is refused", async (line, code) => {
  expect((await faultsOf(FARM + line)).map((fault) => fault.split(":")[0])).toEqual([code]);
});

test("a product of sums of shared draws has its exact mean", () =>
  // E[(x + y)(x + z)] = E[x²] + 3 × 1
  holds(`let x = uniform(low = 0, high = 2), let y = exponential(mean = 1), let z = lognormal(mean = 1, sd = 1)
    let both = (x + y) * (x + z)
    expect both == 4 / 3 + 3 within 0.0001 %`));

test("in an `expect`, an uncertain input stands for its mean", () =>
  holds(`${FARM}costs.price = normal(mean = 90 EUR/MWh, cov = 10 %)
    expect lcoe / costs.price == lcoe / 90 EUR/MWh
    variant "skewed" { costs.price = gamma(mean = 45 EUR/MWh, cov = 50 %), expect costs.price / base.costs.price == 0.5 }`));

describe("common random numbers", () => {
  const scenario = `components { a { rate = 3 /yr, downtime = lognormal(mean = 40 h, cov = 1) } }\n`;

  test("a variant keeps the draws of what it scales or restates", () =>
    holds(`${scenario}
      variant "half" { components.a.downtime = old / 2, expect downtime.p90 == base.downtime.p90 / 2 }
      variant "restated" { components.a.downtime = lognormal(mean = 20 h, cov = 1), expect downtime == base.downtime / 2 }
      variant "a little less" { components.a.rate = old * 0.999, expect downtime <= base.downtime }`));

  const FIGURES = ["lcoe in EUR/MWh", "lcoe.p90 in EUR/MWh", "downtime.sd in h/yr", "repair_cost.worst in EUR/yr"];
  const bits = (text) => valuesOf(text, FIGURES);

  test("the bits do not depend on the order of blocks, modes or `let` lines", async () => {
    const mode = (name, rate) =>
      `${name} { let k = uniform(low = 1, high = 2), rate = ${rate} /yr * k, downtime = gamma(mean = 9 h, cov = 1), cost = 70 EUR * fx }`;
    const lets = ["let fx = normal(mean = 1, sd = 0.1)", "let dear = uniform(low = 1, high = 2)"];
    const modes = [mode("a", 0.3), mode("b", 1.7), mode("c", 0.01)];
    const blocks = (order) => [
      `components { ${order(modes).join(", ")} }`,
      "site { turbines = 3, gross_capacity_factor = 40 % }, turbine { rated_power = 5 MW }",
      "costs { capex = 3000 EUR/kW * dear, fixed_charge_rate = 7 % }",
    ];
    const file = (order) => [...order(lets), ...order(blocks(order))].join("\n");
    expect(await bits(file((items) => items.toReversed()))).toEqual(await bits(file((items) => items)));
  });

  test("an unrelated edit changes no bit, and another seed does", async () => {
    const tour = `${exampleText("tour")}\nsimulation.trials = 300\n`;
    const before = await bits(tour);
    expect(
      await bits(
        `let spare = normal(mean = 1, sd = 1)\n${tour}costs.price = uniform(low = 80 EUR/MWh, high = 90 EUR/MWh)`,
      ),
    ).toEqual(before);
    expect(await bits(`${tour}simulation.seed = "other"`)).not.toEqual(before);
  });
});
