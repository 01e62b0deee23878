// The annual engine and the exact figures, against closed forms that are worked beside each test.
import { criticality, monthlyRisk } from "@owt/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sessionOf } from "../support.ts";
import { agrees, outcomeOf } from "./support.ts";

const scenarioOf = async (text) => (await sessionOf(text)).model.cases[0].scenario;
const exact = async (text) => criticality(await scenarioOf(text))[0];

describe("a string in series", () => {
  // Each string's hours are a compound Poisson sum. With sections uniform on 1 to n, their mean is (n + 1) / 2, and
  // their mean square (n + 1)(2n + 1) / 6.
  test.each([
    [16, [8, 8]],
    [11, [8, 3]],
    [9, [8, 1]],
  ])("has the mean and the spread of its sections, with %i turbines", async (turbines, strings) => {
    const text = `site { turbines = ${turbines} }, simulation { trials = 200_000 }
      components { cable { shared_by = 8, in_series = true, rate = 2 /yr, downtime = 100 h } }`;
    const summed = (moment) => strings.reduce((sum, n) => sum + 2 * moment(n), 0);
    const mean = (100 * summed((n) => (n + 1) / 2)) / turbines;
    const sd = (100 * Math.sqrt(summed((n) => ((n + 1) * (2 * n + 1)) / 6))) / turbines;
    const { downtime } = await outcomeOf(text);
    agrees(downtime, mean);
    expect(downtime.sd / sd).toBeCloseTo(1, 2);
    expect((await exact(text)).downtime).toBeCloseTo(mean, 9);
    const expected = await outcomeOf(`${text}\nsimulation.failures = expected`);
    expect([expected.downtime.mean, expected.downtime.sd]).toEqual([expect.closeTo(mean, 9), expect.closeTo(0, 9)]);
  });
});

test("whatever the strings, the exact downtime is that of counting every section's turbines", async () => {
  const farms = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 0, max: 30 }));
  await fc.assert(
    fc.asyncProperty(farms, async ([length, more]) => {
      const turbines = length + more;
      let stopped = 0;
      for (let turbine = 0; turbine < turbines; turbine++) {
        const sections = Math.min(length, turbines - turbine + (turbine % length));
        // It stands for a fault in its own section, or in any nearer the substation.
        stopped += ((turbine % length) + 1) / sections;
      }
      const cable = `cable { shared_by = ${length}, in_series = true, rate = 1 /yr, downtime = 1 h }`;
      const { downtime } = await exact(`site { turbines = ${turbines} }, components { ${cable} }`);
      expect(downtime).toBeCloseTo(stopped / turbines, 9);
    }),
    { seed: 13, numRuns: 30 },
  );
});

test("a shared task is paid for each asset, and one that does not stop costs no availability", async () => {
  const text =
    "site { turbines = 10 }, maintenance { s { every = 1 yr, duration = 87.6 h, cost = 1 kEUR, shared_by = 4 } }\n";
  const [stopping, running] = [await outcomeOf(text), await outcomeOf(`${text}maintenance.s.stops = false`)];
  expect([stopping.opex.mean, stopping.availability.mean]).toEqual([expect.closeTo(3000, 9), expect.closeTo(0.99, 9)]);
  expect([running.opex.mean, running.availability.mean]).toEqual([expect.closeTo(3000, 9), 1]);
});

describe("the exact figures", () => {
  const FARM = `site { turbines = 10, distance_to_base = 100 km }
    components { a { rate = 1 /yr, delay = 20 h, repair_time = 100 h, technicians = 4, vessel = v, cost = 1000 EUR } }
    logistics { vessel v { speed = 20 km/h }, vessel fast { speed = 100 km/h } }
    costs { technician_rate = 1 EUR/h }
  `;
  const NOTICE = "components { a { detected = 100 %, detected_cost = 200 EUR } }, components.a.warning_time =";

  test.each([
    ["", 20 + 5 + 100, 1000, 400],
    ["components.a.derate = 0 %", 100, 1000, 400],
    ["components.a.vessel = [fast, v]", 20 + 1 + 100, 1000, 400],
    ["components.a.vessel = [fast, v], logistics.fast.seats = 3", 20 + 5 + 100, 1000, 400],
    ["logistics { vessel v { tow_speed = 5 km/h, hookup_time = 10 h } }", 20 + 5 + 2 * (10 + 20) + 100, 1000, 400],
    ["logistics { vessel v { endurance = 2 wk, transfer_time = 1 h, crew = 8 } }", 121, 1000, 0],
    [`${NOTICE} 25 h`, 100, 200, 0],
    [`${NOTICE} 10 h`, 15 + 100, 1000, 400],
    // Half of the notices are too short, by 12.5 h on average.
    [`${NOTICE} uniform(low = 0 h, high = 50 h)`, 6.25 + 100, 600, 200],
  ])("with %s", async (change, ...figures) => {
    const { downtime, parts, labour } = await exact(FARM + change);
    expect([downtime, parts, labour]).toEqual(figures.map((figure) => expect.closeTo(figure, 2)));
  });
});

describe("a seasonal mode in a part of a year", () => {
  const FARM = `site { turbines = 100, gross_capacity_factor = 40 % }, turbine { rated_power = 1 MW }, costs { price = 50 EUR/MWh }
    components { ice { rate = 2 /yr, downtime = 1 h, seasonal = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1] } }\n`;

  // January has one failure, and so has December.
  test.each([
    ["73 d", 1 / 0.2],
    ["438 d", 3 / 1.2],
  ])("has the failures of its own months, over %s", async (horizon, rate) => {
    const text = `${FARM}simulation { horizon = ${horizon} }`;
    agrees((await outcomeOf(text)).failures, rate);
    expect((await exact(text)).rate).toBeCloseTo(rate, 9);
    expect(monthlyRisk(await scenarioOf(text))[0].months[11].probability).toBeCloseTo(1 - Math.exp(-1), 9);
  });
});
