import { describe, expect, test } from "vitest";
import { solve } from "../src/index.ts";
import { sessionOf, valuesOf } from "./support.ts";

async function solved(text, input, equation, variant = undefined) {
  const session = await sessionOf(text);
  const item = session.model.cases.find(({ name }) => name === variant);
  const { solution, diagnostics } = await solve(session, item, input, equation);
  const said = diagnostics.map(({ code, message, remedy }) => `${code}: ${message} ${remedy}`).join("\n");
  return { ...solution, said };
}

// Nothing fails, so the farm sells 10 × 5 MW × 8760 h × 40 % a year.
const ENERGY = 175_200;
const farm = (price = "price = 60 EUR/MWh") => `
site { turbines = 10, gross_capacity_factor = 40 % }
turbine { rated_power = 5 MW }
components { gearbox { rate = 0 /yr, downtime = 1 h, cost = 500 kEUR } }
costs { capex = 100 MEUR/farm, discount_rate = 5 %, lifetime = 20 yr, ${price} }
finance { }
simulation { trials = 200 }
`;
const annuity = (rate) => (1 - (1 + rate) ** -20) / rate;
const priceFor = (rate) => 100e6 / annuity(rate) / ENERGY;
const PRICE = "costs.price in EUR/MWh";

// Oracle: the present value of an annuity.
describe("closed forms", () => {
  test.each([
    ["from the file's price", "price = 60 EUR/MWh"],
    ["from zero, where there is no rate of return", "price = 0 EUR/MWh"],
    ["from far above", "price = 9 EUR/kWh"],
    ["with no price in the file", ""],
  ])("the price for a return of 8 per cent, %s", async (_, price) => {
    const { value, se, said } = await solved(farm(price), PRICE, "irr = 8 %");
    expect(value / priceFor(0.08)).toBeCloseTo(1, 9);
    expect([se, said]).toEqual([0, ""]);
  });

  test("a default that the file does not write, as a fraction", async () => {
    const { value } = await solved(farm(), "site.losses", "npv == 0 EUR");
    expect(value).toBeCloseTo(1 - priceFor(0.05) / 60, 10);
  });

  test("the price for no present value is the break-even price, and holds when put back", async () => {
    const failing = (price) => `${farm(price)}\ncomponents.gearbox.rate = 0.2 /yr\nfinance.tax_rate = 25 %`;
    const { value } = await solved(failing(undefined), PRICE, "npv == 0 EUR");
    const back = ["break_even_price in EUR/MWh", "npv in MEUR"];
    const [breakEven, npv] = await valuesOf(failing(`price = ${value} EUR/MWh`), back);
    expect(value).toBeCloseTo(breakEven, 8);
    expect(npv).toBeCloseTo(0, 8);
  });

  test("powers, from starts of every size", async () => {
    for (const [i, start] of [0, 1e-4, 0.3, 7, 1e5].entries()) {
      const [root, power] = [3.7 * 10 ** (i - 2), 1 + 2 * (i % 3)];
      const { value } = await solved(`let x = ${start}`, "x", `x ^ ${power} == ${root ** power}`);
      expect(value / root).toBeCloseTo(1, 8);
    }
  });
});

describe("with a variant", () => {
  const text = `let fee = 0 EUR/yr\nlet wear = 0.1 /yr\n${farm()}
    components.gearbox.rate = wear
    components.gearbox.downtime = 0 h
    simulation.failures = expected
    variant "watched" {
      let saving = 100 kEUR
      costs.fixed_opex = fee * 1 /farm
      components.gearbox.cost = old - saving
    }
    variant "paid" from "watched" { fee = 50_000 EUR/yr }`;

  // Each of 10 turbines saves 100 kEUR at each failure.
  test.each([
    ["fee in EUR/yr", "watched", 100_000, undefined],
    ["fee in kEUR/yr", "paid", 100, "alone"],
    ["saving in kEUR", "paid", 50, "alone"],
    ["components.gearbox.cost in kEUR", "paid", 450, "alone"],
    ["wear in /yr", "paid", 0.05, "alike"],
    ["components.gearbox.rate in /yr", "paid", 0.05, "alike"],
  ])("%s in %s", async (input, variant, expected, note) => {
    const { value, notes } = await solved(text, input, "npv == base.npv", variant);
    expect(value / expected).toBeCloseTo(1, 8);
    expect(/alone|alike/.exec(notes.join())?.[0]).toBe(note);
  });

  test("an input that cancels out has no effect, and the remedy works", async () => {
    const [input, equation] = ["costs.capex in MEUR/farm", "npv == base.npv"];
    expect((await solved(text, input, equation, "paid")).said).toMatch(/no effect.*`costs.capex = old`/);
    const own = `${text}\nvariant "own" from "paid" { costs.capex = old }`;
    expect((await solved(own, input, equation, "own")).value).toBeCloseTo(100 + 0.05 * annuity(0.05), 8);
  });
});

describe("no answer in silence", () => {
  test.each([
    ["site.losses", "npv == 500 MEUR", /no value of `site.losses` from 0 to .*nearest at 0:/],
    [PRICE, "capex == 5 MEUR", /no effect/],
    [PRICE, "capex == 100 MEUR", /no effect/],
    [PRICE, "aep > 0 MWh/yr", /no effect/],
    [PRICE, "npv > -500 MEUR", /holds at every value/],
    [PRICE, "payback == 30 yr", /jumps from infinite.* passes 28.538/],
    ["site.turbines", "aep == 200 GWh/yr", /192.72 GWh.* is 11, and 210.24 GWh.* is 12/],
    [PRICE, "1 EUR/MWh / (costs.price - 71.3 EUR/MWh) == 0", /jumps .* passes 71.3 /],
    ["costs.price", "irr == 8 %", /missing-unit/],
    ["costs.prise in EUR/MWh", "irr == 8 %", /Did you mean `price`/],
    ["npv in EUR", "irr == 8 %", /not an input/],
    ["costs.fixed_charge_rate", "irr == 8 %", /`costs.discount_rate` is given in place/],
    ["components[*].rate in /yr", "irr == 8 %", /let factor/],
    [PRICE, "irr", /^syntax/],
    [PRICE, "", /^syntax/],
    [PRICE, "irr == 8 % within 1 %", /no tolerance/],
    [PRICE, "irrr == 8 %", /Did you mean `irr`/],
  ])("%s for %s", async (input, equation, why) => {
    const { value, said } = await solved(farm(), input, equation);
    expect(said).toMatch(why);
    expect(value).toBeUndefined();
  });

  test("two infinite sides are not equal", async () => {
    const { value, said } = await solved(farm("price = 1 EUR/MWh"), "site.losses", "payback == payback");
    expect([value, said]).toEqual([undefined, expect.stringMatching(/Neither side/)]);
  });

  test.each([
    ["(x - 3) * (x - 10) == 0", 3, /another solution/],
    ["(x - 3) ^ 2 == 0.01", 2.9, /another solution/],
    ["min(x, 1) == 1", 1, /over a range/],
  ])("%s has other solutions", async (equation, root, why) => {
    const { value, said } = await solved("let x = 1", "x", equation);
    expect(value).toBeCloseTo(root, 9);
    expect(said).toMatch(why);
  });

  test("a price that changes by year keeps its shape", async () => {
    const stepped = (scale) => farm(`price = ${scale} * by_year([[1, 80 EUR/MWh], [11, 40 EUR/MWh]])`);
    const { value, said } = await solved(stepped(1), PRICE, "npv == 0 EUR");
    expect(said).toMatch(/^scaled-input/);
    expect((await valuesOf(stepped(value / 60), ["npv in MEUR"]))[0]).toBeCloseTo(0, 8);
  });

  test("warnings are those of the answer, and not of the start", async () => {
    const input = "costs.discount_rate in %";
    expect((await solved(farm("price = 200 EUR/MWh"), input, "npv == 0 EUR")).said).toMatch(/^implausible/);
    expect((await solved(`${farm()}\ncosts.discount_rate = 40 %`, input, "npv == 0 EUR")).said).toBe("");
  });
});

test.each([
  [PRICE, "irr > 8 %", priceFor(0.08), "above"],
  [PRICE, "8 % >= irr", priceFor(0.08), "below"],
  [PRICE, "payback <= 30 yr", 100e6 / 20 / ENERGY, "above"],
  [PRICE, "min(costs.price, 50 EUR/MWh) >= 50 EUR/MWh", 50, "above"],
  ["site.turbines", "aep >= 200 GWh/yr", 12, "above"],
  ["site.turbines", "aep < 200 GWh/yr", 11, "below"],
  ["site.turbines", "site.turbines > 14", 15, "above"],
  ["n", "aep >= 200 GWh/yr", 12, "above"],
])("the boundary of %s for %s", async (input, equation, boundary, side) => {
  const { value, holds } = await solved(`let n = 10\n${farm()}\nsite.turbines = n`, input, equation);
  expect(value / boundary).toBeCloseTo(1, 7);
  expect(holds).toBe(side);
});

// Oracle: the scatter of the answers themselves.
test("the standard error is the scatter over seeds", async () => {
  const answers = [];
  for (let seed = 1; seed <= 20; seed++) {
    const text = `components { a { rate = 5 /yr, downtime = lognormal(mean = 20 h, sd = 10 h) } }
      simulation { trials = 1000, seed = ${seed} }`;
    answers.push(await solved(text, "components.a.rate in /yr", "downtime.p90 == 300 h/yr"));
  }
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const centre = mean(answers.map(({ value }) => value));
  const scatter = Math.sqrt(mean(answers.map(({ value }) => (value - centre) ** 2)));
  const ratio = mean(answers.map(({ se }) => se)) / scatter;
  expect(answers.map(({ said }) => said).join("")).toBe("");
  expect(ratio).toBeGreaterThan(0.6);
  expect(ratio).toBeLessThan(1.6);
});

describe("on the timeline", () => {
  const text = (trials, rate = 6) => `site { turbines = 10 }
    components { a { rate = ${rate} /yr, repair_time = lognormal(mean = 20 h, sd = 10 h), technicians = 2 } }
    logistics { technicians = 4 }
    simulation { trials = ${trials} }`;
  const question = ["components.a.rate in /yr", "downtime.p50 == 600 h/yr"];

  test("the staircase of the trials is no jump, and the answer holds when put back", async () => {
    const { value, se } = await solved(text(100), ...question);
    const [downtime] = await valuesOf(text(100, value), ["downtime.p50 in h/yr"]);
    expect(se).toBeGreaterThan(0);
    // Downtime grows at least in proportion to the rate, so this is about a standard error.
    expect(Math.abs(downtime / 600 - 1)).toBeLessThan((2 * se) / value);
  });

  test("too few trials do not pass for an exact answer", async () => {
    const { se, said } = await solved(text(10), question[0], "downtime == 600 h/yr");
    expect([se, said]).toEqual([Infinity, expect.stringMatching(/too few to tell/)]);
  });
});

test("a newcomer's slips get their own remedies", async () => {
  expect((await solved(farm(), "npv == 0 EUR", PRICE)).said).toContain("Give the input first");
  const varied = `${farm()}variant "dear" { costs.capex = old * 2 }`;
  expect((await solved(varied, PRICE, "npv == base.npv")).said).toContain('`--variant "dear"`');
});

test("a rate of return is said to be nominal, where there is inflation", async () => {
  const notesOf = async (text) => (await solved(text, PRICE, "irr == 8 %")).notes.join(" ");
  expect(await notesOf(`${farm()}finance.inflation = 2 %`)).toContain("nominal");
  expect(await notesOf(farm())).toBe("");
});
