import { join } from "node:path";
import { load } from "owt/dsl";
import { expect, test } from "vitest";
import { project } from "./support.ts";

// Oracle: 100,000 / k + 4,000 k is least at k = 5, where it is 40,000.
const FILE = `turbine { rated_power = 5 MW }
site { gross_capacity_factor = 40 % }
let k = 1
components { gearbox { rate = 5 /yr, downtime = 100 h / k } }
costs { fixed_opex = k * 4_000 EUR/yr, price = 100 EUR/MWh }
simulation { failures = expected }
sweep k = range(1, 9, 1)
`;

test("the command and the module give the best point, or say that there is none", async () => {
  const { folder, owt } = project({ "farm.owt": FILE });
  const { status, stdout } = owt("optimise", "farm.owt");
  expect(status).toBe(0);
  expect(stdout).toMatch(/is 40,000 EUR\/yr\.\nThat is 64,000 EUR\/yr lower than[^]*\n {2}k = 5\n/);

  const json = JSON.parse(owt("optimise", "farm.owt", "--where", "downtime < 80 h/yr", "--json").stdout);
  expect(json).toMatchObject({ best: { inputs: { k: "7" }, value: expect.closeTo(1e5 / 7 + 28_000) }, tied: [] });
  const scenario = await load(join(folder, "farm.owt"));
  expect(await scenario.optimise({ where: "downtime < 80 h/yr" })).toEqual(json);

  expect(owt("optimise", "farm.owt", "--where", "downtime < 1 h/yr")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("No point meets downtime < 1 h/yr."),
  });
  expect(owt("optimise", "farm.owt", "--minimise", "opex", "--maximise", "aep").status).toBe(2);
  await expect(scenario.optimise({ minimise: "lcoe" })).rejects.toMatchObject({
    diagnostics: [{ code: "missing-input" }],
  });
});
