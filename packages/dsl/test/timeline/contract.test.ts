// What a contract takes over, and which stops count against its guarantee. Each figure is worked by hand.
import { expect, test } from "vitest";
import { about, outcomeOf } from "./support.ts";

// In each year the gear and the pump fail once, and the service is done.
const FARM = `components {
    gear { life = 300 d, repair_time = 1 h, vessel = crane, cost = 1 EUR }
    pump { life = 310 d, repair_time = 1 h, vessel = boat, cost = 2 EUR }
  }
  maintenance { service { every = 1 yr, duration = 1 h, vessel = boat, cost = 4 EUR } }
  logistics {
    technicians = 1, salary = 8 EUR/yr
    vessel crane { charter = 1 d, mobilisation_cost = 16 EUR }
    vessel boat { day_rate = 32 EUR / 365 d }
    vessel spare { day_rate = 64 EUR / 365 d }
  }
  simulation { horizon = 2 yr, trials = 1 }\n`;

test.each([
  ["", 0],
  ["covers = [gear]", 127 - 1 - 16],
  ["covers = [pump]", 127 - 2],
  ["covers = [pump, service]", 127 - 2 - 4 - 32],
  ["covers = [gear, pump, service]", 8 + 64],
])("the owner pays for what is left, with `%s`", async (covers, left) => {
  const { years, opex, costItems } = await outcomeOf(`${FARM}contract { term = 1 yr, ${covers} }`);
  expect(years.map((year) => year.opex.mean)).toEqual(about(left, 127));
  expect(costItems.reduce((sum, { perYear }) => sum + perYear, 0)).toBeCloseTo(opex.mean, 9);
});

/** With a guarantee of 100 %, the damages tell how many hours of the year counted against it. */
async function hoursCounted(text, covers) {
  const { damages, aep } = await outcomeOf(`${text}
    site { gross_capacity_factor = 50 % }
    turbine { rated_power = 1 MW }
    costs { price = 1 EUR/MWh }
    logistics { shift_start = 0 h, shift_length = 24 h }
    contract { covers = [${covers}], guarantee = 100 %, fee = 0 EUR/farm/yr }
    simulation { trials = 1 }`);
  return 8760 * (1 - 1 / (1 + damages.mean / aep.mean));
}

test("of two failures, an hour counts for the one that came first", async () => {
  // The gear stands from day 200 to 230, and the cable from 220 to 260.
  const text = `components { gear { life = 200 d, downtime = 30 d }, cable { shared_by = 1, life = 220 d, downtime = 40 d } }`;
  expect([await hoursCounted(text, "gear"), await hoursCounted(text, "cable")]).toEqual(about(30 * 24, 30 * 24));
});

test("a stop that runs into the next year counts in each for its own hours", async () => {
  const { years } = await outcomeOf(`site { gross_capacity_factor = 50 % }
    turbine { rated_power = 1 MW }
    components { gear { life = 360 d, downtime = 30 d } }
    costs { price = 1 EUR/MWh }
    logistics {}
    contract { guarantee = 99 %, fee = 0 EUR/farm/yr }
    simulation { horizon = 2 yr, trials = 1 }`);
  const owed = (days) => (days / 365 - 0.01) * 0.5 * 8760;
  expect(years.map(({ damages }) => damages.mean)).toEqual(about(owed(5), owed(25)));
});

test("a task that is done while a failure stops the turbine counts for nothing", async () => {
  const text = `components { gear { life = 200 d, downtime = 30 d } }
    maintenance { service { every = 2 yr, first_due = 229 d, duration = 30 h } }`;
  expect([await hoursCounted(text, "gear"), await hoursCounted(text, "service")]).toEqual(about(30 * 24, 6));
});

test.each([
  ["a", "b"],
  ["b", "a"],
])(
  "an hour of a covered task is excused while an uncovered one runs too, whatever their names",
  async (long, short) => {
    const text = `maintenance { ${long} { every = 1 yr, duration = 10 h }, ${short} { every = 1 yr, duration = 4 h } }`;
    const hours = [long, short, "a, b"].map((covers) => hoursCounted(text, covers));
    expect(await Promise.all(hours)).toEqual(about(6, 0, 10));
  },
);
