import { expect, test } from "vitest";
import { diagnosticsOf } from "./support.ts";

const FARM = `use "owt:turbines/nrel-5mw"
site { wind { mean_speed = 8 m/s } }
components { gearbox { rate = 0.1 /yr, downtime = 30 d } }
costs { capex = 1_500 EUR/kW, fixed_opex = 30 EUR/kW/yr, fixed_charge_rate = 8 % }
`;
const SHEARED = `${FARM}site { wind { height = 90 m, shear = 0.14 } }\n`;

const warningsOf = async (text) =>
  (await diagnosticsOf(text)).filter(({ severity }) => severity !== "hint").map(({ message }) => message);

test.each([
  ['variant "v" { turbine.hub_height = 120 m }', "does not change with this hub height"],
  ["sweep turbine.hub_height = [90 m, 110 m, 130 m]", "does not change with this hub height"],
  ['variant "v" { turbine.rotor_diameter = 140 m }', "does not change with this rotor"],
  ['variant "v" { costs.fixed_opex = 4 kEUR/turbine/yr }', "replaces the whole of `fixed_opex` with 2.7 %"],
])("%s is warned of once", async (change, message) => {
  expect(await warningsOf(FARM + change)).toEqual([expect.stringContaining(message)]);
});

test.each([
  [SHEARED, "turbine.hub_height = 120 m"],
  [FARM, "turbine.rotor_diameter = 140 m, site.wind.mean_speed = 8.2 m/s"],
  [FARM, "costs.fixed_opex = old + 4 kEUR/turbine/yr"],
  [FARM, "costs.fixed_opex = old * 3 %"],
  [FARM, "costs.fixed_opex = 0 EUR/kW/yr"],
  [FARM, "costs.fixed_opex = 20 EUR/kW/yr"],
])("a change that does what it says is not (%#)", async (farm, change) => {
  expect(await warningsOf(`${farm}variant "v" { ${change} }`)).toEqual([]);
});
