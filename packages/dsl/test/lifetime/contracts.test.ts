import { expect, test } from "vitest";
import { faultsOf, holds } from "../language/helpers.ts";
import { valuesOf } from "../support.ts";
import { FARM } from "./support.ts";

// By hand: the drive stops a turbine for 10 % of the year and costs the farm 1 MEUR, the blades 5 % and 0.2 MEUR, and
// the service 1 % and 0.05 MEUR. So 84 % of 175,200 MWh is sold, for 10,301,760 EUR.
const PARTS = `${FARM}components {
  drive { rate = 1 /yr, downtime = 876 h, cost = 100 kEUR, tags = [major] }
  blades { rate = 1 /yr, downtime = 438 h, cost = 20 kEUR }
}
maintenance { service { every = 1 yr, duration = 87.6 h, cost = 5 kEUR } }
simulation { failures = expected, horizon = 20 yr }
`;

test("a contract for everything leaves the owner its fee, and then all the costs", () =>
  holds(`${PARTS}contract { term = 2.5 yr, fee = 20 EUR/kW/yr }
expect year[2].opex == 3 MEUR/yr
expect year[2].repair_cost == 0 EUR/yr
expect year[3].opex == (3 MEUR/yr + 3.25 MEUR/yr) / 2
expect year[4].opex == 3.25 MEUR/yr
expect damages == 0 EUR/yr`));

test("a partial contract takes the costs, and counts the stops, of what it covers", () =>
  holds(`${PARTS}contract { fee = 1 MEUR/farm/yr, covers = [major, service], guarantee = 95 % }
expect repair_cost == 0.2 MEUR/yr
expect damages == (95 / 89 - 1) * 10_301_760 EUR/yr
expect opex == 3.2 MEUR/yr - damages
variant "capped" { contract.cap = 25 %, expect damages == 0.25 MEUR/yr }
variant "met" { contract.guarantee = 89 %, expect damages == 0 EUR/yr +- 0.001 EUR/yr }`));

test("the cap is a share of the fee that is paid, and the break-even price allows for it", async () => {
  const text = `${PARTS}finance { }\ncontract { term = 2.5 yr, fee = 1 MEUR/farm/yr, guarantee = 95 %, cap = 25 % }\n`;
  const [price] = await valuesOf(text, ["break_even_price in EUR/MWh"]);
  await holds(`${text}costs.price = ${price} EUR/MWh
expect year[3].damages == 0.125 MEUR/yr
expect npv == 0 EUR +- 0.01 EUR`);
});

test("a year with no energy at all is made good up to the guarantee", () =>
  holds(`${FARM}components { tower { rate = 1 /yr, downtime = 1 yr } }
contract { fee = 1 MEUR/farm/yr, guarantee = 90 % }
simulation { failures = expected }
expect damages == 90 % * 175_200 MWh/yr * costs.price`));

test.each([
  ["contract { fee = 1 MEUR/farm/yr, covers = [drive, blade] }", "empty-selection: blade"],
  ["contract { fee = 1 MEUR/yr }", "per-turbine-or-farm: 1 MEUR/yr"],
  ["contract { term = 5 yr, guarantee = 97 %, cap = 10 % }", "missing-property: cap"],
  ["contract { term = 5 yr, cap = 10 % }", "warning unused: cap"],
  ["contract { term = 5 yr, guarantee = 97 % }\ncosts.price = none", "missing-property: guarantee"],
  ["contract { guarantee = 97 % }", "warning implausible: contract"],
])("%s", async (text, fault) => {
  expect(await faultsOf(PARTS + text)).toEqual([fault]);
});
