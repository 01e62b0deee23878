// The figures and cautions beside the text, against hand working.
import { expect, test } from "vitest";
import { sharedEditor } from "./support.ts";

const editor = await sharedEditor();

// It makes 8,760 MWh a year, and each failure adds 10 EUR to the cost of every one.
const FARM = `turbine { rated_power = 2 MW }
site { gross_capacity_factor = 50 % }
components { a { rate = 2 /yr, downtime = 0 h, cost = 87_600 EUR } }
costs { capex = 4_380_000 EUR, fixed_charge_rate = 10 % }
`;

test("the P90 of the cost of energy is that of a bad year", async () => {
  // The capital costs 50 EUR/MWh. With a Poisson mean of 2, 86 % of years have at most 3 failures and 95 % at most 4.
  expect(await editor.open(FARM).hints()).toContainEqual(expect.stringContaining("P90 90.00"));
});

test("a wind that varies by year has the mean that was written", async () => {
  const text = 'use "owt:turbines/nrel-5mw"\nsite { wind { mean_speed = 9.4 m/s, annual_variability = 5 % } }';
  expect(await editor.open(text).hints()).toContainEqual(expect.stringMatching(/ 9\.40* m\/s/));
});

test("a variant that differs only by luck is said to be within noise", async () => {
  // A part with a life leaves the means to the trials.
  const worn = FARM.replace("rate = 2 /yr", "life = exponential(mean = 0.5 yr)");
  const [, luck, dearer] = await editor
    .open(`${worn}variant "luck" { simulation.seed = 2 }\nvariant "dearer" { costs.capex = old * 2 }`)
    .lenses();
  expect(luck).toMatch(/\(within noise[,)]/);
  expect(dearer).toMatch(/\+50\.00 EUR\/MWh(?! \(within)/);
});

test("a variant that leaves its work undone is marked", async () => {
  // A year of shifts has 4,380 h.
  const [, behind] = await editor
    .open(
      `maintenance { s { every = 1 yr, duration = 10 h } }\nlogistics {}\nsimulation { horizon = 4 yr }
      variant "behind" { maintenance.s.duration = 8000 h }`,
    )
    .lenses();
  expect(behind).toContain("skewed");
});

// By hand: 365,000 EUR at 10 % is repaid with 401,500 EUR, out of the year's 876,000 EUR.
test("a loan has its cover and the owner's return", async () => {
  const text = `turbine { rated_power = 1 MW }\nsite { gross_capacity_factor = 100 % }
    costs { capex = 730_000 EUR, discount_rate = 0 %, lifetime = 1 yr, price = 100 EUR/MWh }
    finance {\ndebt { share = 50 %, interest = 10 %, term = 1 yr } }`;
  expect(await editor.open(text).hints()).toContain("5: lowest DSCR 2.182 · equity IRR 30.00 %");
  const uncertain = text.replace("100 EUR/MWh", "normal(mean = 100 EUR/MWh, cov = 5 %)");
  expect(await editor.open(uncertain).hints()).toContainEqual(
    expect.stringMatching(/DSCR 2\.18\d · P90 2\.04\d (\(|·)/),
  );
});

test("with no costs, the component that stops the turbine longest ranks first", async () => {
  const hints = await editor
    .open("components {\n  a { rate = 4 /yr, downtime = 5 h }\n  b { rate = 1 /yr, downtime = 30 h }\n}")
    .hints();
  expect(hints.slice(1)).toEqual(["2: 20.0 h/yr · rank 2", "3: 30.0 h/yr · rank 1"]);
});

test("each vessel has its own cost", async () => {
  const hints = await editor
    .open(
      `logistics {\n  vessel small { day_rate = 100 EUR/d }\n  vessel large { day_rate = 200 EUR/d }\n}
      maintenance { s { every = 1 yr, duration = 5 h, vessel = small }, t { every = 1 yr, duration = 5 h, vessel = large } }`,
    )
    .hints();
  expect(hints.slice(1, 3)).toEqual([expect.stringMatching(/^2: 36,500 EUR/), expect.stringMatching(/^3: 73,000 EUR/)]);
});

// It sells 8,760 MWh a year at 100 EUR/MWh. An outlay of 730,000 EUR comes back a year later with 20 % on top.
const ONE_YEAR = `turbine { rated_power = 2 MW }
site { gross_capacity_factor = 50 % }
costs { capex = 730_000 EUR, discount_rate = 0 %, lifetime = 1 yr, price = 100 EUR/MWh }
finance {}
`;

test("the value and the rate of return stand beside finance, and a lens has the verdict and the capital", async () => {
  const file = editor.open(`${ONE_YEAR}variant "dear" { costs.capex = old + 46_000 EUR }`);
  expect(await file.hints()).toContain("4: NPV 146,000 EUR · IRR 20.00 %");
  expect((await file.lenses())[1]).toBe(
    "5: Against the base: Net present value -46,000 EUR (worse) · Capital cost +46,000 EUR",
  );
});

test("a farm that earns nothing has no rate of return, and finance says what it lacks", async () => {
  expect(await editor.open(ONE_YEAR.replace("100 EUR", "0 EUR")).hints()).toContain("4: NPV -730,000 EUR · IRR none");
  expect(await editor.open(ONE_YEAR.replace(", price = 100 EUR/MWh", "")).hints()).toContain(
    "4: NPV needs costs.price",
  );
});

test("a contract's fee and damages are those of a year of its term", async () => {
  // Stops take 10 % of the year, so a guarantee of 95 % makes good 5 % of 8,760 MWh at 100 EUR/MWh.
  const hints = await editor
    .open(
      `contract { term = 2 yr, fee = 10 EUR/kW/yr, guarantee = 95 % }
      turbine { rated_power = 2 MW }\nsite { gross_capacity_factor = 50 % }\ncosts { price = 100 EUR/MWh }
      components { a { rate = 1 /yr, downtime = 876 h } }\nsimulation { horizon = 8 yr, failures = expected }`,
    )
    .hints();
  expect(hints[0]).toBe("1: fee 20,000 EUR/yr · damages 43,800 EUR/yr");
});
