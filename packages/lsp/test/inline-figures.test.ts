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

test("a variant that differs only by luck is said to be within noise", async () => {
  const [, luck, dearer] = await editor
    .open(`${FARM}variant "luck" { simulation.seed = 2 }\nvariant "dearer" { costs.capex = old * 2 }`)
    .lenses();
  expect(luck).toContain("(within noise)");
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
  expect(hints.slice(1)).toEqual([expect.stringMatching(/^2: 36,500 EUR/), expect.stringMatching(/^3: 73,000 EUR/)]);
});
