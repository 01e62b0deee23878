import fc from "fast-check";
import { sessionOf } from "../support.ts";

/** Made up: 175,200 MWh a year before stops, for 100 MEUR. */
export const FARM = `site { turbines = 10, gross_capacity_factor = 40 % }
turbine { rated_power = 5 MW }
costs { capex = 100 MEUR/farm, fixed_opex = 2 MEUR/farm/yr, discount_rate = 5 %, lifetime = 20 yr, price = 70 EUR/MWh }
`;

export async function outcomeOf(text) {
  const session = await sessionOf(text);
  return session.outcome(session.model.cases[0]);
}

/** What a run warns of, as code and message. */
export async function warningsOf(text) {
  const session = await sessionOf(text);
  await session.findings({ file: "", version: "" });
  return session.diagnostics
    .filter(({ severity }) => severity === "warning")
    .map((one) => `${one.code}: ${one.message}`);
}

const between = (min, max) => fc.integer({ min, max });

/** Farms that pay, with a life that may end in a part-year, ageing, a falling price, debt and perhaps a capped contract. */
export const farms = fc.record({
  discount: between(0, 10),
  halfYears: between(20, 60),
  inflation: between(0, 8),
  tax: between(0, 40),
  price: between(80, 120),
  decommissioning: between(0, 10),
  contract: fc.constantFrom("", "guarantee = 99 %", "guarantee = 99 %, cap = 10 %"),
});

export const textOf = (
  farm,
  failures = "expected",
) => `site { turbines = 10, gross_capacity_factor = 40 %, losses = 0.2 % * year }
turbine { rated_power = 5 MW }
components { drive { rate = 0.5 /yr, downtime = 300 h, cost = 100 kEUR, ageing = power_law(shape = 2, age = 10 yr) } }
costs {
  capex = 100 MEUR/farm
  variable_opex = 3 EUR/MWh
  discount_rate = ${farm.discount} %
  lifetime = ${farm.halfYears / 2} yr
  price = ${farm.flatPrice ?? `by_year([[1, ${farm.price} EUR/MWh], [8, 70 EUR/MWh]])`}
}
finance {
  inflation = ${farm.inflation} %
  tax_rate = ${farm.tax} %
  decommissioning = ${farm.decommissioning} MEUR/farm
  debt { share = 60 %, interest = 5 %, term = 10 yr }
}
${farm.contract && `contract { term = 7.5 yr, fee = 1 MEUR/farm/yr, ${farm.contract} }`}
simulation { failures = ${failures}, trials = 400 }
`;

export const holdsForFarms = (check) => fc.assert(fc.asyncProperty(farms, check), { seed: 12, numRuns: 25 });
