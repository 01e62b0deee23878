// Every log here is synthetic.
import { describe, expect, test } from "vitest";
import { load } from "../src/index.ts";
import { diagnosticsOf, hostOf, modelOf, valuesOf } from "./support.ts";

const LOG = [
  "Turbine,Start,Downtime (h),Code,Cause,Cost (EUR)",
  "A,2021-02-01 10:00,10,610,Wear,100",
  "A,2021-06-01 10:00,20,620,Ice,300",
  "B,2021-09-01 10:00,60,7,Wear,5000",
  "B,2021-12-31 10:00,3,610,Wear,200",
].join("\n");
const files = { "log.csv": LOG, "turbines.csv": "Turbine,Design\nA,Direct\nB,Geared\nC,Geared\nD,Geared" };
const historyWith = (more = "") =>
  `history {\n file = "log.csv", turbines = "turbines.csv", from = "2021-01-01", to = "2021-12-31"\n components { pitch { codes = "600-699" }, gearbox { codes = [7] } }\n ${more}\n}\n`;
const COMPONENTS =
  "components { pitch { rate = 0.5 /yr, downtime = 1 h }, gearbox { rate = 0.25 /yr, downtime = 1 h } }\n";
const close = (values) => values.map((value) => expect.closeTo(value, 10));

describe("results", () => {
  test("are of a component, the whole log or a group, and `to` includes its day", async () => {
    const figures = {
      "history.pitch.count": 3,
      "history.pitch.rate in /yr": 0.75,
      "history.pitch.downtime in h": 11,
      "history.pitch.cost in EUR": 200,
      "history.all.dcn in h/yr": 93 / 4,
      "history.all.running_rate in /yr": 4 / (4 - 93 / 8760),
      "history.design.geared.turbine_years": 3,
      "history.design.geared.gearbox.ccn in EUR/yr": 5000 / 3,
      "history.design.direct.gearbox.count": 0,
      "history.cause.wear.rate in /yr": 0.75,
    };
    expect(await valuesOf(historyWith(), Object.keys(figures), { files })).toEqual(close(Object.values(figures)));
  });

  test("follow `cost_unit` and `ignore`", async () => {
    const text = historyWith("cost_unit = 2 USD, ignore { codes = 620 }");
    expect(await valuesOf(text, ["history.pitch.cost in USD"], { files })).toEqual([300]);
  });

  test("a log is read and summarised once for all variants", async () => {
    const { cases } = await modelOf(`${historyWith()}${COMPONENTS}variant "v" { site.turbines = 3 }`, files);
    const [base, variant] = cases.map(({ scenario }) => scenario.history);
    expect(variant.summary()).toBe(base.summary());
    expect(variant.intervals()).toBe(base.intervals());
  });
});

describe("the update", () => {
  const text = `${historyWith("update = true")}${COMPONENTS}`;
  const rateIn = async (more, variant) =>
    (await valuesOf(text + more, ["criticality.pitch.rate in /yr"], { files, variant }))[0];

  // Gamma(4, 8) and 3 failures in 4 years give Gamma(7, 12).
  test("feeds the simulation, and a variant scales the posterior", async () => {
    const variants =
      'variant "half" { components.pitch.rate = old / 2 }\nvariant "off" { history.update = false }\nvariant "vague" { history.prior_cov = 100 % }';
    const rates = await Promise.all([undefined, "half", "off", "vague"].map((name) => rateIn(variants, name)));
    expect(rates).toEqual(close([7 / 12, 7 / 24, 0.5, 4 / 6]));
    expect(await diagnosticsOf(text + variants, files)).toEqual([]);
  });

  test("says so where a variant's own rate is scaled, and where it is left off", async () => {
    expect(await diagnosticsOf(`${text}variant "v" { components.pitch.rate = 0.1 /yr }`, files)).toMatchObject([
      { severity: "warning", message: expect.stringContaining("multiplied by 1.17") },
    ]);
    expect(await diagnosticsOf(historyWith() + COMPONENTS, files)).toMatchObject([{ severity: "hint" }]);
  });
});

describe("files", () => {
  const [header, ...rows] = LOG.split("\n");
  const names = ["logs/a (1).csv", "logs/b.CSV", "logs/old/c.csv", "logs/~$a.csv"];
  const tree = {
    ...Object.fromEntries(names.map((name, i) => [name, `${header}\n${rows[i]}`])),
    "logs/turbines.csv": files["turbines.csv"],
  };
  const list = async (folder) => {
    const inside = Object.keys(tree).flatMap((name) =>
      `/${name}`.startsWith(folder.replace(/\/?$/, "/")) ? [`/${name}`.slice(folder.replace(/\/?$/, "/").length)] : [],
    );
    return [...new Set(inside.map((name) => name.replace(/\/.*/, "/")))].map((name) => ({
      name: name.replace("/", ""),
      isFolder: name.endsWith("/"),
    }));
  };
  const failuresIn = async (file) => {
    const main = `history { file = ${file}, turbines = "logs/turbines.csv" }`;
    const { cases, diagnostics } = await load("/main.owt", { ...hostOf({ ...tree, "main.owt": main }), list });
    return cases[0].scenario?.history.summary().all.count ?? diagnostics[0].message;
  };

  test.each([
    ['"logs/*.csv"', 2],
    ['"logs\\**\\*.csv"', 3],
    ['"*/* (1).csv"', 1],
    ['["logs/b.CSV", "logs/?.csv", "logs/old/c.csv"]', 2],
    ['"logs/*.txt"', 'No file fits "logs/*.txt".'],
  ])("%s", async (file, expected) => expect(await failuresIn(file)).toBe(expected));
});

test.each([
  ["history { turbines = 3 }", "has no `file`"],
  ["history { file = 3 }", "names of files"],
  ["history { file = [] }", "names no log"],
  ['history { file = "log.csv", turbines = 2.5 }', "whole number"],
  ['history { file = "log.csv", from = "01/02/2021" }', "year first"],
  ['history { file = "log.csv", from = "2022-01-01", to = "2021-01-01" }', "before `from`"],
  ['history { file = "log.csv", from = "2030-01-01" }', "No turbine was observed"],
  [historyWith("ignore { codes = [100-199] }"), "a subtraction"],
  [historyWith('columns { start = "When" }'), 'no column "When"'],
  [historyWith("by = [colour]"), 'no attribute "colour"'],
  [historyWith('categories { failure = "x", warning = "X" }'), "under both"],
  [`${historyWith()}costs { price = 50 GBP/MWh }`, "costs are in EUR"],
  [`${historyWith()}expect history.pitchh.count == 3`, "no `pitchh`"],
  [`${historyWith('columns { duration = "" }')}expect history.pitch.downtime > 1 h`, "an end or a duration"],
  ["expect history.pitch.count == 3", "a `history` block"],
])("%j is one error", async (text, message) => {
  const errors = (await diagnosticsOf(text, files)).filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ message: expect.stringContaining(message) }]);
});
