// Oracle: the definitions of the units (1 ft = 0.3048 m, 1 nmi = 1852 m, 1 mile = 1609.344 m, 1 yr = 8760 h).
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { symbolNamed, UNIT_NAMES } from "../../src/units/symbols.ts";
import { valuesOf } from "../support.ts";
import { FARM, faultsOf, holds } from "./helpers.ts";

test.each([
  ["1_200", 1200],
  ["1.2e3", 1200],
  [".5", 0.5],
  ["11.85 %", 0.1185],
  ["5MW in kW", 5000],
  ["1 GW in W", 1e9],
  ["2 GWh in kWh", 2e6],
  ["1 yr in h", 8760],
  ["1 mo in h", 730],
  ["2 wk in d", 14],
  ["90 min in hours", 1.5],
  ["2 years in days", 730],
  ["100 ft in m", 30.48],
  ["1 nmi in mm", 1_852_000],
  ["36 kn in m/s", 18.52],
  ["100 mph in km/h", 160.9344],
  ["1.225 kg/m^3 * (10 m)^3 in t", 1.225],
  ["1 /mo in /yr", 12],
  ["2_300 JPY/kW/yr * 2 MW * 1 yr in MJPY", 4.6],
  ["0.09 EUR/kWh in EUR/MWh", 90],
  ["2 kEUR * 1.08 USD/EUR in USD", 2160],
  ["216 USD / 1.08 USD/EUR in EUR", 200],
  ["100 EUR / 4 h in EUR/h", 25],
  ["10 h/2 in h", 5],
  ["1 / 20 yr in /yr", 0.05],
  ["2 + 3 * 4 - 6 / 3", 12],
  ["10 - 4 - 3", 3],
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2^-1", 0.5],
  ["(1 + 10 %)^2", 1.21],
  ["min(2 d, 30 h, 1 wk) in h", 30],
  ["max(10 min, 1 h) in min", 60],
  ["abs(1 h - 90 min) in min", 30],
  ["sqrt(9 m^2) in m", 3],
  ["exp(ln(7))", 7],
  ["1 d / 1 h", 24],
])("%s is %d", async (expression, value) => {
  expect((await valuesOf("", [expression]))[0] / value).toBeCloseTo(1, 12);
});

test("a conversion there and back gives the number again", async () => {
  const kindOf = (name) => symbolNamed(name)!.kind;
  const names = [...UNIT_NAMES.filter((name) => !["basis", "share"].includes(kindOf(name))), "EUR", "kEUR", "MEUR"];
  const pair = fc
    .constantFrom(...names)
    .chain((one) =>
      fc.tuple(fc.constant(one), fc.constantFrom(...names.filter((other) => kindOf(other) === kindOf(one)))),
    );
  await fc.assert(
    fc.asyncProperty(pair, pair, fc.double({ min: 1e-6, max: 1e9, noNaN: true }), async ([a, b], [c, d], value) => {
      fc.pre(kindOf(a) !== kindOf(c));
      const [there] = await valuesOf("", [`${value} ${a}/${c} in ${b}/${d}`]);
      const [back] = await valuesOf("", [`${there} ${b}/${d} in ${a}/${c}`]);
      expect(back / value).toBeCloseTo(1, 13);
    }),
    { seed: 1, numRuns: 200 },
  );
});

describe("the written form", () => {
  test.each([
    ["costs.fixed_opex = 20 EUR/MWh", "wrong-unit: 20 EUR/MWh"],
    ["costs.fixed_opex = 20 EUR/MW/h", "wrong-unit: 20 EUR/MW/h"],
    ["costs.capex = 15 MEUR/turbine * site.turbines", "warning implausible: 15 MEUR/turbine * site.turbines"],
    ["costs.capex = 150 MEUR/farm / site.turbines", "warning implausible: 150 MEUR/farm / site.turbines"],
    ["costs.price = 90 EUR/kW/yr", "wrong-unit: 90 EUR/kW/yr"],
    ["costs.variable_opex = 9 EUR/kW/yr", "wrong-unit: 9 EUR/kW/yr"],
    ["let v = 2 * 10 EUR/MWh\ncosts.fixed_opex = v", "wrong-unit: v"],
    ["costs.fixed_opex = 20 EUR/kW/yr + 1 EUR/MWh", "wrong-unit: 1 EUR/MWh"],
    ["costs.capex = 15 MEUR", "per-turbine-or-farm: 15 MEUR"],
    ["costs.fixed_opex = 1 MEUR/yr", "per-turbine-or-farm: 1 MEUR/yr"],
    ["costs.price = 90 USD/MWh", "mixed-currencies: 90 USD/MWh"],
    ["costs.price = old + 1 USD/MWh", "mixed-currencies: 1 USD/MWh"],
    ["costs.price = old * 1.08 EUR/USD", "mixed-currencies: old * 1.08 EUR/USD"],
    ["components.gearbox.cost = 0", "missing-unit: 0"],
    ["components.gearbox.cost = 5 EUR/farm", "wrong-unit: 5 EUR/farm"],
    ["expect downtime < 150", "missing-unit: 150"],
    ["expect 150 > downtime", "missing-unit: 150"],
    ["expect downtime < base.downtime + 10", "missing-unit: 10"],
    ["expect downtime < max(base.downtime, 10)", "missing-unit: 10"],
    ["expect availability > 94", "missing-unit: 94"],
    ["expect availability > base.availability - 2", "missing-unit: 2"],
    ["expect costs.fixed_charge_rate < 8", "missing-unit: 8"],
    ["expect lcoe < 90 EUR/kW/yr", "wrong-unit: 90 EUR/kW/yr"],
    ["components.gearbox.cost = 39.000 EUR", "warning number-format: 39.000 EUR"],
    ["let years = 25 yr\ncosts.fixed_opex = 9 MEUR/farm/years", "warning name-clash: MEUR/farm/years"],
  ])("%s", async (line, fault) => {
    expect(await faultsOf(FARM + line)).toEqual([fault]);
  });

  test("does not stand in the way of honest arithmetic", () =>
    holds(`${FARM}
      let h = 100 m
      costs.fixed_opex = 20 EUR/MWh * 3500 h/yr
      expect opex == 70 EUR/kW/yr * 50 MW + 5000 EUR/yr
      expect gross_aep / (10 * turbine.rated_power) == 3504 h/yr
      expect availability == 1 - downtime
      expect 150 % == 1.5
      expect 70 EUR/h * 2 h == 140 EUR`));
});

test("costs per kW, per turbine and per farm are multiplied out, and can be summed", () =>
  holds(`${FARM}
    expect capex == 150 MEUR
    expect costs.capex == 15 MEUR/turbine +- 1 EUR/farm
    variant "turbine" { costs.capex = 12 MEUR/turbine, expect capex == 120 MEUR }
    variant "all three" { costs.capex = old + 1 MEUR/turbine + 5 MEUR/farm, expect capex == 165 MEUR }
    variant "two" { costs.fixed_opex = 10 EUR/kW/yr + 1 kEUR/turbine/mo, expect opex == 625_000 EUR/yr }
    variant "a mode" { components.gearbox.cost = 2 EUR/kW + 500 EUR/turbine, expect repair_cost == 52_500 EUR/yr }
    variant "one turbine" { site.turbines = 1, costs.capex = 9 MEUR, expect capex == 9 MEUR }`));
