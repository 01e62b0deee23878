// What a report says of a farm's earnings, against hand working.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { reportWorkbook } from "../../src/documents.ts";
import { terminalText } from "../../src/index.ts";
import { documentOf } from "../../src/subjects.ts";
import { FINANCED, SCENARIOS } from "./scenarios.ts";
import { answerTo, drawnBy, findingsOf, sheetsOf } from "./support.ts";

const sectionOf = async (id, text, detail) =>
  documentOf(await findingsOf(text), detail).sections.find((section) => section.id === id);
const printed = async (text, detail = "brief") =>
  terminalText(documentOf(await findingsOf(text), detail), { columns: 400, colour: false });

// It makes 8,760 MWh a year, which at 100 EUR/MWh is 876,000 EUR.
const FARM = "turbine { rated_power = 2 MW }\nsite { gross_capacity_factor = 50 % }\n";
const TWO_YEARS = `${FARM}costs { capex = 876_000 EUR, discount_rate = 100 %, lifetime = 2 yr, price = 100 EUR/MWh }\n`;

describe("the share of trials under the price", () => {
  const shareIn = (answer) => Number(/under the trial's own price in (\d+) %/.exec(answer)[1]);

  test("uses each trial's own price (uniform distribution)", async () => {
    const costs =
      "costs { capex = 4.38 MEUR, fixed_charge_rate = 10 %, price = uniform(low = 40 EUR/MWh, high = 80 EUR/MWh) }";
    expect(Math.abs(shareIn(await answerTo(FARM + costs)) - 75)).toBeLessThanOrEqual(1);
  });

  test("is certain where the cost follows the price", async () => {
    const costs = `let p = uniform(low = 40 EUR/MWh, high = 80 EUR/MWh)
      costs { capex = 438_000 EUR, fixed_charge_rate = 10 %, price = p, variable_opex = 80 % * p }`;
    expect(shareIn(await answerTo(FARM + costs))).toBe(100);
  });

  test("weighs each year's price by its discounted energy, on the chart too", async () => {
    // The years weigh 1/2 and 1/4, and the second has half the energy: (200 / 2 + 50 / 8) / (5 / 8) = 170.
    const text = `${TWO_YEARS}simulation.horizon = 2 yr\nsite.losses = 50 % * (year - 1)
      costs.capex = old * uniform(low = 1, high = 1.25)\ncosts.price = by_year([[1, 200 EUR/MWh], [2, 50 EUR/MWh]])`;
    // The cost of energy is uniform from 160 to 200.
    expect(await answerTo(text)).toMatch(
      /above the levelised price of 170\.0 EUR\/MWh on average, and under it in 2[456] %/,
    );
    expect((await sectionOf("spread", text)).charts()[0].legend.at(-1).label).toBe("Levelised price 170.0");
  });
});

test("the answer gives the value, the chance of a loss, and the return beside the nominal rate", async () => {
  // The flows are worth 657,000 EUR, and the outlay is uniform from 438,000 to 730,000 EUR.
  const answer = await answerTo(
    `${TWO_YEARS}finance { inflation = 10 % }\ncosts.capex = uniform(low = 438_000 EUR, high = 730_000 EUR)`,
  );
  const [, mean, p90] = /^The farm pays on average: .* is (\S+) EUR, with a P90 of (\S+) EUR over 2 years/.exec(
    answer.replaceAll(/,(?=\d)/g, ""),
  );
  // At 10,000 trials, each has a standard error of under 900 EUR.
  expect(Math.abs(mean - 73_000)).toBeLessThan(3 * 900);
  expect(Math.abs(p90 - -43_800)).toBeLessThan(3 * 900);
  expect(answer).toMatch(/a loss in 2[456] % of trials.* nominal discount rate of 120\.00 %/);
});

test("a return and a payback that do not exist are said in words, with their count", async () => {
  const text = await printed(SCENARIOS["a farm that never repays"]["main.owt"], "full");
  expect(text).toMatch(/Rate of return +% +none .*\n.*\n +Payback +yr +never/);
  expect(text).toContain('Payback is "never" in 500 of 500 trials.');
  expect(text).not.toMatch(/NaN|Infinity/);
});

test("the workbook has each year's flows in that year's money (by hand)", async () => {
  const finance = "finance { inflation = 10 %, tax_rate = 50 %, debt { share = 50 %, interest = 0 %, term = 2 yr } }";
  const sheet = (await sheetsOf(await reportWorkbook(await findingsOf(TWO_YEARS + finance))))["Cash flow"];
  const head = sheet.find(([first]) => first === "Year");
  const read = (year, label) =>
    1e6 * sheet.find(([first]) => first === year)[head.indexOf(`${label} (MEUR of that year)`)];
  expect(read(0, "Cash flow")).toBeCloseTo(-876_000, 4);
  expect(
    ["Revenue", "Tax", "Cash flow", "Debt payment", "Equity flow"].map((label) => Math.round(read(1, label))),
  ).toEqual([963_600, 262_800, 700_800, 219_000, 481_800]);
});

test("the chart of flows starts with the outlay, and each band holds its mean, in a last part-year too", async () => {
  const bars = drawnBy((await sectionOf("cash-flow", FINANCED)).charts()[0]);
  expect([bars[0].x, bars[0].y, bars.length]).toEqual([0, -150, 22]);
  for (const { y, low, high } of bars.slice(1)) expect(low < y && y < high).toBe(true);
});

test("each variant's bar adds up to its cost of energy, with damages below zero", async () => {
  const findings = await findingsOf(SCENARIOS["finance with variants"]["main.owt"]);
  const [chart] = documentOf(findings)
    .sections.find(({ id }) => id === "variants")
    .charts();
  const parts = (row) =>
    drawnBy(chart)
      .filter((part) => part.row === row)
      .map(({ from, to }) => to - from);
  findings.outcomes.forEach(({ results }, row) =>
    expect(parts(row).reduce((a, b) => a + b)).toBeCloseTo(results.lcoe.mean, 8),
  );
  expect([0, 2].map((row) => parts(row).filter((part) => part < 0).length)).toEqual([0, 1]);
});

describe("the lender's table", () => {
  const drawn = (distribution) => `${FARM}site.gross_capacity_factor = ${distribution}\nsimulation.horizon = 25 yr\n`;
  const NORMAL = "normal(mean = 50 %, cov = 10 %)";

  test("narrows with the root of the years (normal distribution)", async () => {
    const text = `${drawn(`each_year(${NORMAL})`)}costs { discount_rate = 5 %, lifetime = 25 yr }`;
    const [{ rows, notes }] = (await sectionOf("lender", text)).tables;
    [1, 10, 25].forEach((years, i) => expect(rows[i][3].value / 8760).toBeCloseTo(1 - 0.12816 / Math.sqrt(years), 2));
    expect([rows[2][0].text, notes]).toEqual(["The life, 25 years", []]);
  });

  test("has the life where the horizon outlasts it", async () => {
    const text = `${drawn(`each_year(${NORMAL})`)}costs { discount_rate = 5 %, lifetime = 16 yr }\nfinance {}`;
    const [{ rows, notes }] = (await sectionOf("lender", text)).tables;
    expect([rows[2][0].text, rows[3][0].text, notes]).toEqual(["The life, 16 years", "25 years", []]);
    expect(rows[2][3].value / 8760).toBeCloseTo(1 - 0.12816 / 4, 2);
  });

  test("says where the horizon is not the life, and where all years have one wind", async () => {
    const [{ notes }] = (await sectionOf("lender", drawn(NORMAL))).tables;
    expect(JSON.stringify(notes)).toMatch(/not the farm's life.*does not vary from year to year/);
  });
});

test("the extreme cost of energy is shown only where it is extreme", async () => {
  const papua = readFileSync(new URL("../../../../test/cases/annual/papua.owt", import.meta.url), "utf8");
  expect(await printed(papua)).toContain("the worst downtime and the worst repair cost");
  expect(await printed(`${papua}\ncosts.capex = old * uniform(low = 0.2, high = 3)`)).not.toContain(
    "The worst downtime",
  );
});

test("equal rows, years and months are left out, and a terminal keeps the year that stands out", async () => {
  const steady = `${TWO_YEARS}costs.lifetime = 25 yr\nfinance {}\ncomponents { a { rate = 1 /yr, downtime = 9 h, cost = 1 kEUR } }\n`;
  expect(await printed(steady)).not.toContain("Repair cost");
  expect(await sectionOf("years", steady)).toBeUndefined();
  expect((await sectionOf("risk", steady)).charts()).toEqual([]);
  const dear = `${steady}costs.fixed_opex = by_year([[1, 0 EUR/yr], [7, 1 MEUR/yr], [8, 0 EUR/yr]])`;
  const [{ rows, columns }] = (await sectionOf("years", dear, "brief")).tables;
  expect([rows.map(([year]) => year.value), columns.length]).toEqual([[1, 7, 13, 25], 2]);
});

test("the tables of costs say what they count", async () => {
  const text = await printed(`${FINANCED}contract { fee = 1 EUR/kW/yr }`);
  expect(text).toContain("levelised over 20.5 years at 5 %");
  expect(text).toMatch(/before the contract[^]*leaves out scheduled tasks and renewals/);
});
