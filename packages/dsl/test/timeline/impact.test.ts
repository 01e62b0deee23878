// What each component really costs. The oracles are sums worked by hand, and the totals that the ledger gives by itself.
import { movesIn } from "@owt/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnosticsOf, valuesOf } from "../support.ts";
import { outcomeOf } from "./support.ts";

const means = (rows, figure) => Object.fromEntries(rows.map((row) => [row.name, row[figure].mean]));
const near = (values) => Object.fromEntries(Object.entries(values).map(([key, x]) => [key, expect.closeTo(x, 4)]));
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Nothing is random: one turbine of 1 MW at half power, and a boat that has no way to go. */
const FIXED = `
site { turbines = 1, distance_to_base = 0 km, gross_capacity_factor = 50 % }
turbine { rated_power = 1 MW }
maintenance {
  long { every = 1 yr, duration = 30 h, technicians = 1, vessel = boat, cost = 700 EUR }
  short { every = 1 yr, first_due = 0.5 yr, duration = 10 h, technicians = 1, vessel = boat, cost = 200 EUR }
}
logistics {
  technicians = 1, salary = 5_000 EUR/yr
  vessel boat { day_rate = 100 EUR/d, speed = 10 kn, round_the_clock = true }
  vessel spare { day_rate = 10 EUR/d, speed = 10 kn }
}
costs { price = 100 EUR/MWh, fixed_opex = 900 EUR/yr }
simulation { horizon = 2 yr, trials = 4 }
`;

test("a boat is shared by its hours, and one that gives none is idle", async () => {
  const { byComponent, rest } = (await outcomeOf(FIXED)).impacts;
  expect(means(byComponent, "repairs")).toEqual(near({ long: 700, short: 200 }));
  expect(means(byComponent, "vessels")).toEqual(near({ long: 36_500 * 0.75, short: 36_500 * 0.25 }));
  expect(means(byComponent, "production")).toEqual(near({ long: 30 * 50, short: 10 * 50 }));
  expect(rest).toMatchObject(near({ salaries: 5000, idleVessels: 3650, fixedOpex: 900, fee: 0 }));
});

/** The long task is then done only in the first year, and the short one only in the second. */
const ONCE_EACH = FIXED.replace("every = 1 yr, first_due = 0.5 yr", "every = 5 yr, first_due = 1.5 yr").replace(
  "every = 1 yr",
  "every = 5 yr, first_due = 0.5 yr",
);

test("each job has the prices and losses of its own year", async () => {
  const { byComponent } = (
    await outcomeOf(`${ONCE_EACH}
    costs.price = by_year([[1, 100 EUR/MWh], [2, 400 EUR/MWh]])
    site.losses = by_year([[1, 0 %], [2, 50 %]])
    logistics.boat.day_rate = by_year([[1, 100 EUR/d], [2, 300 EUR/d]])`)
  ).impacts;
  expect(means(byComponent, "production")).toEqual(near({ long: (30 * 50) / 2, short: (10 * 100) / 2 }));
  // 30 h at 100 weigh as much as 10 h at 300.
  expect(means(byComponent, "vessels")).toEqual(near({ long: 36_500, short: 36_500 }));
});

test("work within a contract's term bears none of what the owner pays after it", async () => {
  const { byComponent, rest } = (await outcomeOf(`${ONCE_EACH}contract { fee = 8_000 EUR/yr, term = 1 yr }`)).impacts;
  expect(means(byComponent, "repairs")).toEqual(near({ long: 0, short: 100 }));
  expect(means(byComponent, "vessels")).toEqual(near({ long: 0, short: 36_500 / 2 }));
  expect(means(byComponent, "production")).toEqual(near({ long: 750, short: 250 }));
  expect(rest).toMatchObject(near({ fee: 4000, salaries: 2500 }));
});

test("berths go by the days at a berth, and the tugs by their own hours", async () => {
  // Each failure costs 1 EUR, so its repairs count the tows. Every tow takes a tug as long.
  const { byComponent } = (
    await outcomeOf(`
    site { turbines = 4, distance_to_base = 10 km }
    components {
      slow { rate = 1 /yr, repair_time = 240 h, technicians = 2, vessel = tug, cost = 1 EUR }
      quick { rate = 1 /yr, repair_time = 24 h, technicians = 2, vessel = tug, cost = 1 EUR }
    }
    logistics {
      vessel tug {
        count = 4, day_rate = 10 EUR/d, speed = 10 kn, round_the_clock = true
        tow_speed = 5 km/h, hookup_time = 3 h, berths = 4, berth_rate = 1_000 EUR/d
      }
    }
    simulation { horizon = 50 yr, trials = 1 }`)
  ).impacts;
  const [tows, vessels] = [means(byComponent, "repairs"), means(byComponent, "vessels")];
  const hire = (4 * 3650) / (tows.slow + tows.quick);
  // The horizon may cut short one tow of the 180 or so of each.
  expect(vessels.slow / (tows.slow * (hire + 10_000))).toBeCloseTo(1, 2);
  expect(vessels.quick / (tows.quick * (hire + 1000))).toBeCloseTo(1, 2);
});

const maybe = (...texts) => fc.constantFrom("", ...texts);
const carrier = maybe("vessel = ctv", "vessel = lift", "vessel = [ctv, lift]");
const farms = fc.record({
  seed: fc.nat(),
  carriers: fc.tuple(carrier, carrier, carrier, carrier),
  first: maybe("derate = 40 %", "derate = 0 %", "detected = 50 %, detected_cost = 900 EUR, warning_time = 9 d"),
  second: maybe("spares = 1, lead_time = 20 d", "detected = 40 %, detected_cost = 500 EUR, detected_downtime = 5 h"),
  ctv: maybe("endurance = 2 wk, crew = 6", "count = 2"),
  lift: maybe("charter = 1 wk, mobilisation_time = 2 mo, mobilisation_cost = 90_000 EUR"),
  price: fc.constantFrom("80 EUR/MWh", "by_year([[1, 90 EUR/MWh], [2, normal(mean = 50 EUR/MWh, cov = 20 %)]])"),
  contract: maybe(
    "contract { fee = 30 EUR/kW/yr, guarantee = 99.9 %, term = 1.5 yr }",
    "contract { fee = 30 EUR/kW/yr, guarantee = 99.9 %, covers = [gearbox] }",
  ),
  horizon: fc.constantFrom("horizon = 1 yr", "horizon = 2.5 yr", "horizon = 2 yr, warm_up = 1 yr"),
});

const textOf = ({ seed, carriers, first, second, ctv, lift, price, contract, horizon }) => `
site { turbines = 6, distance_to_base = 20 km, travel_speed = 40 km/h, gross_capacity_factor = 40 %, losses = 8 % }
turbine { rated_power = 5 MW }
components {
  gearbox {
    mode minor { rate = 3 /yr, repair_time = 9 h, technicians = 2, cost = 2_000 EUR\n${carriers[0]}\n${first} }
    mode major { rate = 0.2 /yr, repair_time = 50 h, technicians = 3, cost = 90_000 EUR\n${carriers[1]}\n${second} }
  }
  cable { shared_by = 3, rate = 0.3 /yr, repair_time = 70 h, technicians = 2, cost = 40_000 EUR\n${carriers[2]} }
}
maintenance { service { every = 1 yr, duration = 20 h, technicians = 2, cost = 3_000 EUR\n${carriers[3]} } }
logistics {
  technicians = 6, salary = 70_000 EUR/yr
  vessel ctv { day_rate = 2_000 EUR/d, speed = 20 kn\n${ctv} }
  vessel lift { day_rate = 9_000 EUR/d, speed = 8 kn, round_the_clock = true\n${lift} }
}
costs { price = ${price}, fixed_opex = 2 EUR/kW/yr, variable_opex = 2 EUR/MWh }
${contract}
simulation { ${horizon}, trials = 8, seed = ${seed} }`;

test("the rows add up to opex and lost revenue, and each column to its own result", async () => {
  const property = fc.asyncProperty(farms, async (farm) => {
    const { impacts, timeline, ...results } = await outcomeOf(textOf(farm));
    const same = (a, b) => expect(Math.abs(a - b)).toBeLessThanOrEqual(1e-9 * results.opex_and_lost_revenue.mean);
    for (const rows of [impacts.byComponent, impacts.byMode]) {
      const all = (figure, among = rows) => sum(among.map((row) => row[figure].mean));
      same(all("total") + sum(Object.values(impacts.rest)), results.opex_and_lost_revenue.mean);
      same(all("production"), results.lost_revenue.mean);
      same(all("vessels") + impacts.rest.idleVessels, sum(timeline.vessels.map(({ cost }) => cost.mean)));
      same(
        all(
          "repairs",
          rows.filter(({ kind }) => kind !== "task"),
        ),
        results.repair_cost.mean,
      );
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 40 });
}, 60_000);

const NAMED = `${FIXED}
components { pump { mode total { rate = 2 /yr, downtime = 5 h, cost = 90 EUR }, mode seal { rate = 1 /yr, downtime = 1 h } } }
`;

test("a mode may be named like a figure, and a user's `impact` wins", async () => {
  const [whole, ...modes] = ["pump", "pump.total", "pump.seal"].map((name) => `impact.${name}.total`);
  expect(await valuesOf(NAMED, [`${whole} / (${modes.join(" + ")})`, "impact.long.rank"])).toEqual([1, 1]);
  expect(await valuesOf(`${NAMED}let impact = 7`, ["impact"])).toEqual([7]);
});

test("a name that a component and a task share is the component's, with a warning", async () => {
  const text = NAMED.replace("pump", "long");
  expect(await valuesOf(text, ["impact.long.vessels in EUR/yr"])).toEqual([0]);
  const codes = (await diagnosticsOf(`${text}expect impact.long.rank > 0`)).map(({ code }) => code);
  expect(codes).toContain("name-clash");
});

test.each([
  ["components { pump { rate = 1 /yr, downtime = 5 h } }", "Add a `logistics` block."],
  [NAMED.replace("price = 100 EUR/MWh,", ""), "needs costs.price"],
])("it says what it lacks", async (text, words) => {
  expect(JSON.stringify(await diagnosticsOf(`${text}\nexpect impact.pump.rank == 1`).then(said))).toContain(words);
});

const said = (diagnostics) => diagnostics.map(({ message, remedy }) => [message, remedy]);

test("a change of rank is told where it is real, and not where it is luck", async () => {
  const twins = (seed, rate) =>
    outcomeOf(`${FIXED}simulation.trials = 200
    simulation.seed = ${seed}
    components { a { rate = 2 /yr, downtime = 5 h }, b { rate = ${rate} /yr, downtime = 5 h } }`);
  const runs = await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => twins(seed, 2)));
  const [ahead, behind] = ["a", "b"].map((name) => runs.find(({ impacts }) => impacts.byComponent[2].name === name));
  expect(movesIn("impact", ahead, behind)).toEqual([]);
  expect(movesIn("impact", ahead, await twins(1, 4))).toEqual([
    { name: "b", from: 4, to: 3 },
    { name: "a", from: 3, to: 4 },
  ]);
});
