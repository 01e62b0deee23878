import { total } from "@owt/core";
import { describe, expect, test } from "vitest";
import { documentOf } from "../../src/subjects.ts";
import { FARM, SCENARIOS, SMALL } from "./scenarios.ts";
import { drawnBy, findingsOf } from "./support.ts";

const sectionOf = async (id, text) => documentOf(await findingsOf(text)).sections.find((section) => section.id === id);
const scenario = (name) => SCENARIOS[name]["main.owt"];

test("an empty scenario has only the sections that say something", async () => {
  expect(documentOf(await findingsOf("")).sections.map(({ id }) => id)).toEqual(["results", "provenance"]);
});

describe("the spread", () => {
  const UNIFORM = `site { gross_capacity_factor = uniform(low = 30 %, high = 50 %) }\nturbine { rated_power = 1 MW }\n`;

  test("of a uniform energy is flat, and its exceedance a straight line (closed form)", async () => {
    const [bars, curve] = (await sectionOf("spread", `${UNIFORM}simulation { trials = 50_000 }`)).charts();
    expect(bars.title).toBe("Net energy: distribution");
    expect(total(drawnBy(bars).map(({ share }) => share))).toBeCloseTo(100, 9);
    for (const { share } of drawnBy(bars)) expect(Math.abs(share - 100 / 36)).toBeLessThan(0.3);
    for (const { value, chance } of drawnBy(curve))
      expect(Math.abs(chance - (100 * (0.5 - value / 8760)) / 0.2)).toBeLessThan(1);
  });

  test("of a cost has a tenth of the trials above its P90, and says that the wind is left out", async () => {
    const findings = await findingsOf(SMALL);
    const { charts, notes } = documentOf(findings).sections.find(({ id }) => id === "spread");
    const [p90] = drawnBy(charts()[1], -1);
    const { trials } = findings.outcomes[0].results.lcoe;
    expect(p90).toMatchObject({ chance: 10, label: expect.stringMatching(/^P90 /) });
    expect(trials.filter((value) => value > p90.value).length / trials.length).toBeCloseTo(0.1, 2);
    expect(notes[0]).toMatch(/^This spread comes only from failures/);
  });

  test("of a long horizon says that it is not that of one year", async () => {
    expect((await sectionOf("spread", `${SMALL}simulation.horizon = 10 yr`)).notes.at(-1)).toMatch(/mean of 10 years/);
  });

  test("counts the trials with no energy that it cannot draw", async () => {
    const [bars] = (await sectionOf("spread", scenario("years with no energy"))).charts();
    // 1 - exp(-0.3) of the years have a failure that outlasts them.
    expect(Number(/Beyond the axis: (\d+) %/.exec(bars.note)[1])).toBeCloseTo(25.9, -0.7);
  });
});

test("the wind's bars are Rayleigh's at hub height (closed form)", async () => {
  const text = "site { wind { mean_speed = 7 m/s, height = 10 m, shear = 0.1 } }\nturbine { hub_height = 100 m }";
  const bars = drawnBy((await sectionOf("wind", text)).charts()[0]);
  const above = (speed) => Math.exp((-Math.PI / 4) * (speed / (7 * 10 ** 0.1)) ** 2);
  for (const { speed, to, share } of bars) expect(share).toBeCloseTo(100 * (above(speed) - above(to)), 8);
  expect(above(bars.at(-1).to)).toBeLessThan(1e-4);
});

test("the Pareto's parts are rate times cost, with the RPN's rank beside the cost's (by hand)", async () => {
  const [chart] = (await sectionOf("criticality", SMALL)).charts();
  expect(chart.legend.map(({ label }) => label)).toEqual(["Parts", "Labour", "Transport", "Production"]);
  const [parts, labour, transport] = drawnBy(chart)
    .filter(({ row }) => row === 0)
    .map(({ from, to }) => to - from);
  expect([parts, labour, transport].map(Math.round)).toEqual([15_000, 2 * 70 * 10, 2 * 20 * 50]);
  expect([-4, -2].map((layer) => drawnBy(chart, layer).map(({ cell }) => cell))).toEqual([
    ["1", "2"],
    ["2", "1"],
  ]);
});

describe("the cost breakdown", () => {
  const costsOf = (table) => Object.fromEntries(table.rows.map(([name, cost]) => [name.text, cost.value]));

  test("has each item as worked by hand", async () => {
    const findings = await findingsOf(FARM);
    const costs = costsOf(documentOf(findings).sections.find(({ id }) => id === "costs").tables[0]);
    expect(costs["Capital charge"]).toBeCloseTo(150 * 0.07, 9);
    expect(costs["Fixed opex"]).toBeCloseTo(2.5, 9);
    expect(costs["Scheduled maintenance"]).toBeCloseTo((10 * (10_000 + 2 * 70 * 50)) / 1e6, 9);
    expect(costs["Variable opex"]).toBeCloseTo((2 * findings.outcomes[0].results.aep.mean) / 1e6, 9);
  });

  test("adds up to the cost of energy where its items are uncertain", async () => {
    const findings = await findingsOf(
      `${SMALL}costs.fixed_opex = normal(mean = old, cov = 20 %)\ncosts.capex = normal(mean = old, cov = 10 %)`,
    );
    const [table] = documentOf(findings).sections.find(({ id }) => id === "costs").tables;
    expect(Object.keys(costsOf(table))).not.toContain("Other operating costs");
    expect(total(table.rows.slice(0, -1).map((row) => row[2].value))).toBeCloseTo(
      findings.outcomes[0].results.lcoe.mean,
      9,
    );
  });
});

test("a variant in another currency is not drawn on the base's axis", async () => {
  const text = `components { pump { rate = 1 /yr, downtime = 1 h, cost = 100 EUR } }
variant "yen" { components.pump.cost = 16_000 JPY }
variant "dearer" { components.pump.cost = 200 EUR }`;
  const [chart] = (await sectionOf("variants", text)).charts();
  expect(chart.spec.params[0].value).toEqual([["base"], ["dearer"]]);
  expect(chart.note).toMatch(/another currency/);
});

test("a sweep of two axes has a line for each value of the shorter, whichever comes first", async () => {
  const sweeps = [
    "sweep costs.capex = [1_000 EUR/kW, 2_000 EUR/kW]",
    "sweep costs.fixed_charge_rate = [5 %, 10 %, 20 %]",
  ];
  const plain =
    "site { gross_capacity_factor = 50 % }\nturbine { rated_power = 1 MW }\ncosts { capex = 1 MEUR, fixed_charge_rate = 5 % }\n";
  for (const order of [sweeps, sweeps.toReversed()]) {
    const [chart] = (await sectionOf("sweep", plain + order.join("\n"))).charts();
    expect(chart.legend.at(-1).label).toBe("costs.capex = 2_000 EUR/kW");
    expect(drawnBy(chart, -1).map(({ x }) => x)).toEqual([5, 10, 20]);
    for (const { x, y } of drawnBy(chart, -1)) expect(y).toBeCloseTo((2e6 * x) / 100 / 4380, 9);
  }
});

test("a sweep says where the ranking changes", async () => {
  const { notes } = await sectionOf("sweep", `${SMALL}sweep components.pitch.rate = [0.5 /yr, 2 /yr]`);
  expect(notes.map(({ text }) => text).join(" ")).toMatch(
    /ranking .* changes as components.pitch.rate goes from 0.5 \/yr to 2 \/yr/,
  );
});

test("the inputs show what a variant sets and unsets", async () => {
  const { tables } = await sectionOf("inputs", `${SMALL}variant "v" { costs.price = none, site.losses = 5 % }`);
  expect(tables.at(-1).rows.map((row) => row.map(({ text }) => text))).toEqual([
    ["v", "site.losses", "not set", "5 %"],
    ["v", "costs.price", "70 EUR/MWh", "none"],
  ]);
});
