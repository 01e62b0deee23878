// Each oracle is a closed form. Horizons are long, so that starting with everything running is lost in the noise.
import { expect, test } from "vitest";
import { valuesOf } from "../support.ts";
import { agrees, outcomeOf, TURBINE, weatherCsv } from "./support.ts";

const LONG = "simulation { horizon = 100 yr, trials = 100 }\n";

/** An alternating renewal process: running for 1 / rate, and down for `hours`. */
const downtimeOf = (rate, hours) => (rate * hours) / (1 + (rate * hours) / 8760);

test("one turbine with unlimited resources loses u / (1 + u)", async () => {
  const { downtime, failures, availability } = await outcomeOf(`${LONG}logistics {}
    components { a { rate = 10 /yr, downtime = lognormal(mean = 150 h, cov = 1) }, b { rate = 5 /yr, downtime = 138 h } }`);
  agrees(availability, 1 / 1.25);
  agrees(downtime, 0.2 * 8760);
  agrees(failures, 15 / 1.25);
});

test("a round-the-clock repair is its delay, its trip and its work", async () => {
  const { timeline, availability } = await outcomeOf(`${LONG}site { distance_to_base = 40 km }
    components { a { rate = 10 /yr, delay = 20 h, repair_time = gamma(mean = 50 h, sd = 20 h), vessel = v } }
    logistics { vessel v { speed = 20 km/h, transfer_time = 1 h, round_the_clock = true } }`);
  const running = 1 / (1 + 730 / 8760);
  agrees(availability, running);
  for (const [cause, hours] of Object.entries({ parts: 20, travel: 3, work: 50 }))
    agrees(timeline.causes[cause], 10 * hours * running);
});

test.each([
  ["boats", "count = 2", ""],
  ["teams", "count = 12", "technicians = 5"],
])("too few %s make the machine-repairman queue", async (_, boats, pool) => {
  const [turbines, crews, load] = [12, 2, (12 * 100) / 8760];
  const weights = [1];
  for (let down = 1; down <= turbines; down++)
    weights.push((weights.at(-1) * (turbines - down + 1) * load) / Math.min(down, crews));
  const meanDown = weights.reduce((sum, weight, down) => sum + weight * down, 0) / weights.reduce((a, b) => a + b);
  const { downtime } = await outcomeOf(`${LONG}site { turbines = ${turbines} }
    components { a { rate = 12 /yr, repair_time = exponential(mean = 100 h), technicians = 2, vessel = v } }
    logistics {\n${pool}\nvessel v { ${boats}, round_the_clock = true } }`);
  agrees(downtime, (8760 * meanDown) / turbines);
});

test("work by road starts at any time in the shift, and carries over", async () => {
  // A shift has 8 h of work. A job of 20 h that comes in its first 4 h is done on the third day, after 54 h, and one in
  // the next 4 h on the fourth, after 70 h. In the other 16 h it waits 8 h on average for the morning, and then takes 54 h.
  const { downtime, failures } =
    await outcomeOf(`${LONG}site { turbines = 50, distance_to_base = 100 km, travel_speed = 50 km/h }
    components { a { rate = 0.5 /yr, repair_time = 20 h } }\nlogistics {}`);
  expect(downtime.mean / failures.mean).toBeCloseTo((4 * 54 + 4 * 70 + 16 * 62) / 24, 0);
});

test("where logistics do not bind, the annual engine's figures come out, less the share of time stopped", async () => {
  const text = `site { turbines = 20, gross_capacity_factor = 40 %, distance_to_base = 10 km }
    turbine { rated_power = 2 MW }
    components {
      a { rate = 2 /yr, downtime = 40 h, cost = gamma(mean = 9 kEUR, cov = 1), detected = 25 %, detected_cost = 1 kEUR, detected_downtime = 4 h }
      b { rate = 0.3 /yr, downtime = 100 h, cost = 50 kEUR, ageing = power_law(shape = 2, age = 10 yr) }
    }
    costs { transport_rate = 30 EUR/km, price = 60 EUR/MWh }
    simulation { horizon = 20 yr, trials = 2000 }\n`;
  const [annual, timeline] = [await outcomeOf(text), await outcomeOf(`${text}logistics {}`)];
  const running = 1 / (1 + annual.downtime.mean / 8760);
  for (const name of ["failures", "downtime", "repair_cost", "lost_revenue"])
    expect(timeline[name].mean / (running * annual[name].mean)).toBeCloseTo(1, 2);
  expect(timeline.years[19].failures.mean / timeline.years[0].failures.mean).toBeCloseTo((2 + 0.585) / (2 + 0.015), 1);
});

test("a shared asset stops all its turbines, in both engines", async () => {
  const text = `${LONG}site { turbines = 20 }\ncomponents { cable { shared_by = 8, rate = 2 /yr, downtime = 200 h, cost = 1 kEUR } }\n`;
  const [annual, timeline] = [await outcomeOf(text), await outcomeOf(`${text}logistics {}`)];
  agrees(annual.downtime, 400);
  agrees(annual.repair_cost, 6000);
  agrees(timeline.downtime, downtimeOf(2, 200));
  agrees(timeline.repair_cost, (6000 * downtimeOf(2, 200)) / 400);
});

test("a derate costs energy and no time", async () => {
  const { availability, energy_availability } = await outcomeOf(
    `${LONG}logistics {}\ncomponents { a { rate = 10 /yr, downtime = 219 h, derate = 30 % } }`,
  );
  expect(availability.worst).toBe(1);
  agrees(energy_availability, 1 - 0.3 * 0.2);
});

test("a stock of spares leaves the backorders of Palm's theorem", async () => {
  // Two orders are out on average, and with a stock of 2 the backorders average 4 / e². So many turbines keep demand level.
  const { timeline } =
    await outcomeOf(`simulation { horizon = 100 yr, trials = 200 }\nsite { turbines = 2000 }\nlogistics {}
    components { a { rate = 0.01 /yr, downtime = 1 h, spares = 2, lead_time = 0.1 yr } }`);
  agrees(timeline.causes.parts, (8760 * 4 * Math.exp(-2)) / 2000);
});

test("a charter is paid from its arrival, and the rest all year", async () => {
  // Each service is ordered for at the new year and takes 30 h, within the charter.
  const figures = await valuesOf(
    `site { turbines = 3 }
    maintenance { s { every = 1 yr, duration = 10 h, technicians = 2, vessel = crane, cost = 100 EUR } }
    logistics {
      technicians = 4, salary = 50 kEUR/yr
      vessel crane { day_rate = 1 kEUR/d, charter = 1 wk, mobilisation_time = 10 d, mobilisation_cost = 500 EUR, round_the_clock = true }
      vessel boat { count = 2, day_rate = 10 EUR/d }
    }
    simulation { horizon = 3 yr }
    variant "short" { logistics.crane.charter = 15 h }`,
    ["opex in EUR/yr", "availability", "vessels.crane.utilisation", "backlog", "downtime in h/yr"],
  );
  expect(figures).toEqual(
    [300 + 200_000 + 7500 + 7300, 1 - 10 / 8760, 30 / 168, 0, 0].map((value) => expect.closeTo(value, 8)),
  );
});

test("a charter stays for the job in hand, and is ordered again for the next", async () => {
  const { timeline } =
    await outcomeOf(`site { turbines = 3 }\nmaintenance { s { every = 1 yr, duration = 10 h, vessel = v } }
    logistics { vessel v { charter = 15 h, mobilisation_time = 1 d, round_the_clock = true } }`);
  expect([timeline.vessels[0].charters.mean, timeline.vessels[0].days.mean * 24]).toEqual([2, expect.closeTo(20 + 15)]);
});

test("a task keeps to its season, and loses the energy of the hours that it takes", async () => {
  const files = { "w.csv": weatherCsv(8760, (hour) => (hour < 2160 ? "20,1" : "10,1")) };
  const { timeline, energy_availability } = await outcomeOf(
    `${TURBINE}site { wind { file = "w.csv" } }\nlogistics {}\nmaintenance { s { every = 1 yr, duration = 30 h, season = [june, july] } }`,
    files,
  );
  expect(timeline.months.map(({ mean }) => Math.round((1 - mean) * 720))).toEqual([
    0, 0, 0, 0, 0, 30, 0, 0, 0, 0, 0, 0,
  ]);
  expect(energy_availability.mean).toBeCloseTo(1 - 15 / (2160 + 3300), 9);
});

test("one uncertain rate holds for a whole trial", async () => {
  const { failures } = await outcomeOf(`site { turbines = 100 }\nlogistics {}\nsimulation { trials = 4000 }
    components { a { rate = gamma(mean = 2 /yr, sd = 0.5 /yr), downtime = 1 s } }`);
  agrees(failures, 2);
  expect(failures.sd / Math.sqrt(0.25 + 2 / 100)).toBeCloseTo(1, 1);
});

test("a round-the-clock task leaves the team to a repair that has waited for it", async () => {
  // Services would keep the only team busy for 2,000 h on end. A repair now waits for one of them and a morning.
  const { timeline, failures } = await outcomeOf(`site { turbines = 40 }\nsimulation { horizon = 5 yr }
    components { a { rate = 1 /yr, repair_time = 4 h, technicians = 4, vessel = day } }
    maintenance { s { every = 1 yr, duration = 50 h, technicians = 4, vessel = night } }
    logistics { technicians = 4, vessel day {}, vessel night { round_the_clock = true } }`);
  expect(timeline.causes.crew.mean / failures.mean).toBeLessThan(50 + 24);
  expect(timeline.backlog.tasks.worst).toBe(0);
});
