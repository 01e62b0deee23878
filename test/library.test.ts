import { join } from "node:path";
import * as core from "owt/core";
import * as dsl from "owt/dsl";
import { expect, test } from "vitest";
import { owtIn, ROOT } from "./support.ts";

const PAPUA = join(ROOT, "examples/papua.owt");

test("what is exported is what has been promised", () => {
  expect([Object.keys(core).sort(), Object.keys(dsl).sort()]).toEqual([
    ["grossCapacityFactor", "simulate"],
    ["ScenarioError", "load"],
  ]);
});

test("a file gives the command's figures", async () => {
  const scenario = await dsl.load(PAPUA, { seed: 7 });
  expect(`${await scenario.evaluate("lcoe.p90 in USD/MWh")}\n`).toBe(
    owtIn(ROOT, "eval", PAPUA, "lcoe.p90 in USD/MWh", "--seed", "7").stdout,
  );
  expect((await scenario.run()).scenarios.map(({ variant }) => variant)).toEqual([null, ...scenario.variants]);
  expect((await scenario.check()).map(({ passed }) => passed)).toEqual([true, true, true]);
});

test("a fault is thrown with its place, and a bad expression spoils no later one", async () => {
  await expect(dsl.load("new.owt", { text: "site { turbines = 2.5 }" })).rejects.toMatchObject({
    name: "ScenarioError",
    diagnostics: [{ file: "new.owt", line: 1, code: "out-of-range" }],
  });
  const scenario = await dsl.load(PAPUA);
  await expect(scenario.evaluate("availability", "spare gearbox on site")).rejects.toThrow(TypeError);
  await expect(scenario.evaluate("lcoee")).rejects.toThrow("Did you mean `lcoe`?");
  expect(await scenario.evaluate("availability")).toBeCloseTo(0.983, 2);
  expect((await scenario.run()).diagnostics).toEqual([]);
});

// Oracle: a compound Poisson sum has the mean λ μ and the variance λ (μ² + σ²).
test("the core runs with no file", async () => {
  const grossCapacityFactor = core.grossCapacityFactor(
    [5, 10, 30],
    [
      [0, 0],
      [10, 900],
      [25, 900],
    ],
    1000,
  );
  const { downtime, gross_aep } = await core.simulate(
    {
      ratedPowerKw: 1000,
      grossCapacityFactor,
      modes: [{ name: "a", ratePerYear: 4, downtimeHours: { distribution: "gamma", mean: 40, sd: 30 } }],
    },
    { trials: 100_000 },
  );
  expect([gross_aep.mean, downtime.mean / 160, downtime.sd / 100]).toEqual([
    expect.closeTo(0.45 * 8760, 6),
    expect.closeTo(1, 2),
    expect.closeTo(1, 1),
  ]);
});

test.each([
  { losses: 12 },
  { turbines: 1.5 },
  { capx: 1 },
  { capex: { distribution: "normal", mean: 10, sd: 50 } },
  { modes: [{ name: "a", ratePerYear: NaN, downtimeHours: 1 }] },
])("the core refuses %j", (fault) => expect(core.simulate({ modes: [], ...fault })).rejects.toThrow(RangeError));
