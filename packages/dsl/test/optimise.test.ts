import { runHere } from "@owt/core";
import { describe, expect, test } from "vitest";
import { optimumOf, Session } from "../src/index.ts";
import { diagnosticsOf, modelOf, sessionOf, valuesOf } from "./support.ts";

// A turbine gives 2 MW at 100 EUR/MWh, so 500 / k hours lose 100,000 / k EUR, and care costs 4,000 k. The least sum is
// 40,000 EUR, at k = 5 (the classic economic order quantity).
const FARM = `turbine { rated_power = 5 MW }
site { gross_capacity_factor = 40 % }
let k = 1
components { gearbox { rate = 5 /yr, downtime = 100 h / k } }
costs { fixed_opex = k * 4_000 EUR/yr, price = 100 EUR/MWh }
simulation { failures = expected }
`;
const SWEPT = `${FARM}sweep k = range(1, 9, 1)\n`;
const RANDOM = `${SWEPT}simulation.failures = poisson, simulation.trials = 2_000\n`;

const CREWED = `turbine { rated_power = 5 MW }
site { turbines = 20, gross_capacity_factor = 40 % }
components { small { rate = 2 /yr, repair_time = 5 h, technicians = 2 } }
maintenance { service { every = 1 yr, duration = 200 h, technicians = 2, cost = 90 kEUR } }
logistics { technicians = 4, salary = 80 kEUR/yr }
costs { price = 50 EUR/MWh }
simulation { horizon = 4 yr, trials = 24 }
`;

async function search(text, options = {}) {
  const session = new Session(await modelOf(text, {}, { sweeps: false }));
  const optimum = await optimumOf(session, options);
  const faults = session.diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
  return { ...optimum, faults, lines: optimum?.best?.inputs.map((input) => input.join(" = ")).join("\n") };
}

const labelsOf = async (sweep) => (await sessionOf(FARM + sweep)).model.axes[0].values.map(({ label }) => label);
const codesOf = async (text) => (await diagnosticsOf(text)).map(({ code }) => code);

describe("range", () => {
  test.each([
    ["sweep k = range(0.1, 0.3, 0.1)", "0.1, 0.2, 0.3"],
    ["sweep k = range(9, 2, -3)", "9, 6, 3"],
    ["sweep site.losses = range(0 %, 5 %, 2 %)", "0 %, 2 %, 4 %"],
    ["sweep site.age = range(1 yr, 14 mo, 1 mo)", "12 mo, 13 mo, 14 mo"],
    ["let ks = range(2, 3, 1)\nsweep k = ks", "2, 3"],
    ["sweep components.gearbox.rate = range(old, old * 2, old)", "5 /yr, 10 /yr"],
    ["sweep costs.fixed_opex = range(10_000 EUR/yr, 20 kEUR/yr, 10 kEUR/yr)", "10_000 EUR/yr, 20_000 EUR/yr"],
  ])("%s", async (sweep, labels) => expect((await labelsOf(sweep)).join(", ")).toBe(labels));

  test.each([
    ["range(1, 9)", "bad-arguments"],
    ["range(1, 9, 0)", "bad-arguments"],
    ["range(9, 1, 1)", "bad-arguments"],
    ["range(1, normal(mean = 9, sd = 1), 1)", "bad-arguments"],
    ["range(1 h, 9 h, 1)", "missing-unit"],
    ["range(1, 1e9, 1)", "too-large"],
  ])("%s is refused", async (values, code) => expect(await codesOf(`${FARM}sweep k = ${values}`)).toEqual([code]));
});

describe("a grid too large to sweep", () => {
  const HUGE = `${FARM}sweep k = range(1, 1_000, 1)\nsweep site.losses = range(0 %, 20 %, 0.1 %)\n`;

  test("is checked without its points, and a run gives the file's own results", async () => {
    const session = await sessionOf(HUGE);
    expect([session.diagnostics, session.model.points]).toEqual([[], []]);
    const { outcomes, sweep } = await session.findings({ file: "", version: "" });
    expect([outcomes[0].results.opex_and_lost_revenue.mean, sweep]).toEqual([expect.closeTo(104_000), undefined]);
    expect(session.diagnostics.map(({ remedy }) => remedy)).toEqual([expect.stringContaining("owt optimise")]);
  });

  test.each([
    ["sweep site.agee = [1 yr, 2 yr]", "unknown-name"],
    ["sweep site.age = [1 m, 2 yr, 3 yr]", "wrong-unit"],
    ["sweep site.gross_capacity_factor = [30 %, 40 %, 500 %]", "out-of-range"],
  ])("still shows the fault in %s", async (sweep, code) => expect(await codesOf(HUGE + sweep)).toEqual([code]));

  test("is searched", async () => {
    const text = `${FARM}let j = 1\nk = 1\ncosts.fixed_opex = old + abs(j - 77) * 9 EUR/yr
      sweep k = range(0.5, 50, 0.5)\nsweep j = range(1, 200, 1)`;
    const { lines, tried, points } = await search(text);
    expect([lines, points, tried < 500]).toEqual(["k = 5\nj = 77", 20_000, true]);
  });
});

describe("the best point", () => {
  test("is the closed form's, and is set against the file", async () => {
    expect(await search(SWEPT)).toMatchObject({
      lines: "k = 5",
      best: { value: expect.closeTo(40_000), noise: 0 },
      written: { change: expect.closeTo(-64_000) },
      tied: [],
      warnings: [],
    });
  });

  test("pastes into the file, `old` and all", async () => {
    const text = `${FARM}sweep k = [4, 2]\nsweep components[*].downtime = [old, old / 2]\ncomponents[*].downtime = old * 3\n`;
    const { lines, best } = await search(text);
    expect(await valuesOf(text + lines, ["opex_and_lost_revenue in EUR/yr"])).toEqual([best.value]);
    const unpastable = await search(`${FARM}sweep costs.fixed_opex = [base.costs.fixed_opex / 2]`);
    expect(unpastable.warnings.join()).toContain("do not mean what they do in the sweeps");
  });

  test.each([
    [{ maximise: "availability" }, "k = 9"],
    [{ minimise: "dear" }, "k = 7"],
    [{ minimise: "opex_and_lost_revenue.p90" }, "k = 6"],
    [{ where: ["downtime < 80 h/yr"] }, "k = 7"],
    [{ where: ["downtime.p90 < 110 h/yr", "opex < 35 kEUR/yr"] }, "k = 8"],
    [{ where: ["opex <= 3 * base.opex"] }, "k = 3"],
  ])("follows %j (Poisson's P90 at a mean of 5 is 8)", async (options, lines) => {
    expect((await search(`${RANDOM}let dear = opex + 2 * lost_revenue`, options)).lines).toBe(lines);
  });

  test("is none where no point meets the conditions", async () => {
    const { best, skipped } = await search(RANDOM, { where: ["availability > 99.9 %"] });
    expect([best, skipped.unmet]).toEqual([undefined, 9]);
  });

  test("ties with one that differs only by rounding, on an axis that then has no edge", async () => {
    const { tied, warnings } = await search(`${SWEPT}sweep site.distance_to_base = [1 km, 2 km]`);
    expect([tied.map(({ change }) => change), warnings.join()]).toEqual([[0], expect.not.stringContaining("edge")]);
  });

  test("is never a farm that falls behind, nor one that cannot be built", async () => {
    const text = `${CREWED}maintenance.service.duration = 500 h\nsweep logistics.technicians = [1, 2, 6, 8]`;
    const { lines, skipped, warnings } = await search(text, { minimise: "opex" });
    expect([lines, skipped.behind, skipped.error]).toEqual(["logistics.technicians = 6", 1, 1]);
    expect(warnings.join()).toContain("logistics.technicians = 1");
  });

  test("comes of every trial that is counted, in whatever order the runs end", async () => {
    const model = await modelOf(`${CREWED}sweep logistics.technicians = range(4, 10, 2)`);
    let trials = 0;
    const late = async (job) => {
      await new Promise((resolve) => setTimeout(resolve, (trials += job.trials) % 7));
      return runHere(job);
    };
    const optimum = await optimumOf(new Session(model, late, 4));
    expect(optimum.trials).toBe(trials);
    expect(optimum).toEqual(await optimumOf(new Session(model)));
  });
});

test.each([
  ["an edge", `${FARM}sweep k = [3, 1, 2]`, {}, "3 is the highest `k`"],
  ["an edge made from `old`", `${FARM}sweep components[*].rate = [old, old / 2]`, {}, "old / 2 is the lowest"],
  ["an assumption", `${SWEPT}sweep costs.price = [90 EUR/MWh, 100 EUR/MWh]`, {}, "changes the price"],
  ["a saving that loses more", SWEPT, { minimise: "opex" }, "worse on money than that with k = 2"],
  ["a saving with no price", SWEPT.replace(/, price.*MWh/, ""), { minimise: "opex" }, "produces less"],
  ["a smaller farm", `${FARM}costs.fixed_opex = none\nsweep site.turbines = [1, 2]`, {}, "could earn less"],
  [
    "a lower cost of energy that earns less",
    `${FARM}site.losses = k * 10 %, costs.capex = (6 - k) * 1 MEUR, costs.fixed_charge_rate = 10 %\nsweep k = [1, 2]`,
    {},
    "earns less in all",
  ],
  ["a narrow pass", RANDOM, { where: ["downtime.sd < 45.5 h/yr"] }, "only within the noise"],
])("a search warns of %s", async (_, text, options, words) => {
  expect((await search(text, options)).warnings.join()).toContain(words);
});

test("an edge that is the input's own limit gets no warning", async () => {
  const { lines, warnings } = await search(`${SWEPT}sweep site.losses = [0 %, 5 %]`, { maximise: "aep" });
  expect([lines, warnings.filter((one) => one.includes("site.losses"))]).toEqual(["k = 9\nsite.losses = 0 %", []]);
});

test.each([
  [FARM, {}, "no `sweep`"],
  [`${FARM}sweep simulation.seed = [1, 2]`, {}, "sets `simulation.seed` itself"],
  [SWEPT, { minimise: "lcoe" }, "`lcoe` needs"],
  [SWEPT, { where: ["availability > 95"] }, "9500 %"],
  [`${FARM}sweep site.agee = [1 yr]`, {}, "agee"],
])("a search that cannot be made says why: %#", async (text, options, words) => {
  expect((await search(text, options)).faults).toEqual([expect.stringContaining(words)]);
});

describe("an objective that may not be the one wanted", () => {
  const warningsOf = async (text, options) =>
    (await optimumOf(new Session(await modelOf(text)), options)).warnings.join(" ");
  const CHARGED = `${SWEPT}costs { capex = 5 MEUR, fixed_charge_rate = 10 % }\n`;

  test("the default cost of energy cannot see the price", async () => {
    expect(await warningsOf(CHARGED)).toContain("values a lost MWh at its cost");
    expect(await warningsOf(CHARGED, { minimise: "lcoe" })).not.toContain("values a lost MWh");
    expect(await warningsOf(`${CHARGED}costs.price = none`)).not.toContain("values a lost MWh");
  });

  test("the wrong end of a result is the worst point", async () => {
    expect(await warningsOf(SWEPT, { minimise: "availability" })).toContain("use `--maximise`");
    expect(await warningsOf(SWEPT, { maximise: "availability" })).not.toContain("worst point");
    expect(await warningsOf(RANDOM, { minimise: "availability.sd" })).not.toContain("worst point");
  });
});
