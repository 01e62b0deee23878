// `by_year("prices.csv")`. The farm sells 17,520 MWh a year, so every figure can be worked out by hand.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { workbookParts, zipped } from "../../formats/test/samples.ts";
import { fullMessage } from "../src/diagnostics/reporter.ts";
import { diagnosticsOf, sessionOf, valuesOf } from "./support.ts";

const FARM = `site { gross_capacity_factor = 40 % }
turbine { rated_power = 5 MW }
simulation { horizon = 3 yr, trials = 100 }
`;
const PRICED = `${FARM}costs { price = by_year("prices.csv") }\n`;
const HEADER = "Year,Price (EUR/MWh)\n";
const PRICES = [1, 2, 3].map((year) => `year[${year}].revenue / year[${year}].aep in EUR/MWh`);
const near = (values) => values.map((value) => expect.closeTo(value, 8));

const pricesOf = (text, files, variant = undefined) => valuesOf(text, PRICES, { files, variant });
const saidOf = async (table, text = PRICED) =>
  (await diagnosticsOf(text, { "prices.csv": table })).map((one) => `${one.severity} ${fullMessage(one)}`);

describe("a table gives each year its value", () => {
  test.each([
    ["years from 1", `${HEADER}1,70\n2,60.5\n3,50\n`],
    ["calendar years, and more than are needed", `${HEADER}2031,70\n2032,60.5\n2033,50\n2034,1\n`],
    ["semicolons, a title and a sign", "Forecast\n\nJahr;Preis [€/MWh]\n2031;70\n2032;60,5\n2033;50\n"],
    ["another unit, beneath the header", "Year,Price\n,EUR/kWh\n1,0.07\n2,0.0605\n3,0.05\n"],
    ["a unit with no brackets", "year,Price in EUR per MWh\nYear 1,70\nYear 2,60.5\nYear 3,50\n"],
    ["a remark beside the unit", 'Year,"Price (EUR/MWh, real 2024)"\n1,70\n2,60.5\n3,50\n'],
    ["a unit in two parts", "Year,Price per MWh (EUR)\n1,€70\n2,€60.5\n3,€50\n"],
    [
      "an index, notes and a mean",
      ",Year,Price (EUR/MWh),Note\n0,1,70,2024 bid\n1,2,60.5,\n2,3,50,\n,Mean,60.2,\nSource: made up\n",
    ],
  ])("with %s", async (_, table) => {
    expect(await pricesOf(PRICED, { "prices.csv": table })).toEqual(near([70, 60.5, 50]));
    expect(await saidOf(table)).toEqual([]);
  });

  test("from a workbook's sheet", async () => {
    const sheet = (price) => [["Year", "Price (EUR/MWh)"], ...[0, 1, 2].map((i) => [2030 + i, price + i])];
    const files = { "book.xlsx": zipped(workbookParts({ Low: sheet(40), High: sheet(80) })) };
    expect(await pricesOf(PRICED.replace("prices.csv", "book.xlsx#High"), files)).toEqual(near([80, 81, 82]));
  });

  test("as the same steps would", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1, maxLength: 5 }),
        fc.constantFrom(1, 1999, 2040),
        async (prices, first) => {
          const table = HEADER + prices.map((price, i) => `${first + i},${price}`).join("\n");
          const steps = `[${prices.map((price, i) => `[${i + 1}, ${price} EUR/MWh]`)}]`;
          const written = await pricesOf(PRICED.replace('"prices.csv"', steps), {});
          expect(await pricesOf(PRICED, { "prices.csv": table })).toEqual(written);
        },
      ),
      { seed: 12, numRuns: 15 },
    ));
});

test("a path is relative to the file that holds it, and each case lists what it read", async () => {
  const table = (price) => `${HEADER}1,${price}\n2,${price}\n3,${price}\n`;
  const files = {
    "market/base.owt": 'let forecast = "prices.csv"\ncosts { price = by_year(forecast) }',
    "market/prices.csv": table(70),
    "prices.csv": table(40),
  };
  const text = `use "market/base.owt"\n${FARM}variant "own" { forecast = "prices.csv" }
variant "both" { costs.price = old + by_year("prices.csv") }`;
  expect(await pricesOf(text, files)).toEqual(near([70, 70, 70]));
  expect(await pricesOf(text, files, "own")).toEqual(near([40, 40, 40]));
  expect(await pricesOf(text, files, "both")).toEqual(near([110, 110, 110]));
  const { cases } = (await sessionOf(text, files)).model;
  expect(cases.map(({ sources }) => sources.length)).toEqual([1, 1, 2]);
  expect(cases[0].sources[0]).toMatchObject({ input: "costs.price", file: "prices.csv", unit: "EUR/MWh", rows: 3 });
});

test("a table that has been replaced is not read", async () => {
  expect(await diagnosticsOf(`${PRICED}costs.price = 1 EUR/MWh`)).toEqual([]);
});

test("a sweep takes tables, and the inputs list their values", async () => {
  const files = { "prices.csv": `${HEADER}1,70\n2,60\n3,50\n`, "low.csv": `${HEADER}1,10\n2,20\n3,30\n` };
  const session = await sessionOf(`${PRICED}sweep costs.price = [by_year("low.csv"), 1 EUR/MWh * year]`, files);
  const { sweep, outcomes } = await session.findings({ file: "main.owt", version: "" });
  expect(sweep.axes[0].values).toEqual([{ label: 'by_year("low.csv")' }, { label: "1 EUR/MWh * year" }]);
  expect(sweep.points.map(({ outcome }) => outcome.results.revenue.mean / 17_520)).toEqual(near([20, 2]));
  expect(outcomes[0].inputs).toContainEqual({
    path: "costs.price",
    text: 'by_year("prices.csv") = 70 EUR/MWh in year 1, 50 EUR/MWh in year 3',
  });
});

test.each([
  [`${HEADER}2030,70\n2031,60\n2034,50\n`, "error prices.csv:4: The years have a gap: years 2032 to 2033 are missing."],
  [`${HEADER}1,70\n2,60\n2,50\n`, "error prices.csv:4: Year 2 is in the table already, on line 3."],
  [`${HEADER}3,70\n2,60\n1,50\n`, "error prices.csv:3: Year 2 comes after year 3."],
  [`${HEADER}1,70\n2,\n3,50\n`, "error prices.csv:3: Year 2 has no value"],
  [`${HEADER}1,70\n,60\n3,50\n4,40\n`, "error prices.csv:3: This row has no year."],
  [`${HEADER}1,70\n2,tbd\n3,50\n`, 'error prices.csv:3: "tbd" under'],
  [`${HEADER}1,70\n2-3,60\n`, 'error prices.csv:3: "2-3" is not a year.'],
  [`${HEADER}0,70\n1,60\n2,50\n`, "error prices.csv:2: The table starts at year 0"],
  [`${HEADER}26,70\n27,60\n28,50\n`, "error prices.csv:2: The table starts at year 26"],
  [`${HEADER}1,70\n2,60 USD/MWh\n3,50\n`, 'error prices.csv:3: This row has the unit "USD/MWh"'],
  [HEADER, "error prices.csv:1: The table has a header but no rows"],
  ["Year,Price\n1,70\n2,60\n3,50\n", 'error prices.csv:1: The column "Price" has no unit.'],
  ["Year,Price (ct/kWh)\n1,7\n2,6\n3,5\n", 'error prices.csv:1: The unit "ct/kWh"'],
  ["Year,Low (EUR/MWh),High (EUR/MWh)\n1,70,80\n", 'error prices.csv:1: "Low (EUR/MWh)", "High (EUR/MWh)" all hold'],
  [`${HEADER},EUR/kWh\n1,70\n2,60\n3,50\n`, 'error prices.csv:2: The header has the unit "EUR/MWh", but the row'],
  ["When,Price (EUR/MWh)\n1,70\n", 'error prices.csv:1: No column is called "Year".'],
  [
    `${HEADER}1,70\n2,60\n`,
    "warning prices.csv:3: The table ends after 2 years, and the horizon is 3 yr, so its last value of 60 EUR/MWh",
  ],
  ["Year,Price ($/MWh)\n1,70\n2,60\n3,50\n", 'warning prices.csv:1: "$" in the column'],
  ["Year,Nominal price (EUR/MWh)\n1,70\n2,60\n3,50\n", "is nominal, but every amount is read as money of year 0"],
])("%j gets one message", async (table, said) => expect(await saidOf(table)).toEqual([expect.stringContaining(said)]));

test("a missing table gets one error", async () => {
  expect((await diagnosticsOf(PRICED)).map(({ code }) => code)).toEqual(["file-not-found"]);
});
