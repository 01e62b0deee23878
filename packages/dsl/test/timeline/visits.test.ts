// The kernel enters most of a crew boat's visits without events, but not in a farm that has parts with a life.
// So the oracle is the same farm with one more part, which never fails.
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf, TURBINE, weatherCsv } from "./support.ts";

const waveAt = (hour) => (1.3 + Math.sin(hour / 11) * Math.sin(hour / 37 + 1)).toFixed(2);
const FILES = { "w.csv": weatherCsv(8760, (hour) => `${5 + ((hour * 7) % 13)},${waveAt(hour)}`) };

const farms = fc.record({
  seed: fc.nat(),
  start: fc.constantFrom(7, 20),
  transfer: fc.constantFrom(0, 30),
  pool: fc.constantFrom(4, 12),
  other: fc.constantFrom(
    "vessel = boat, derate = 30 %",
    "vessel = boat, shared_by = 3",
    "vessel = crane",
    "vessel = tug, derate = 10 %",
    "vessel = boat, detected = 100 %, warning_time = 9 h",
    "derate = 0 %",
  ),
});

const textOf = ({ seed, start, transfer, pool, other }) => `${TURBINE}
  site { turbines = 6, distance_to_base = 20 km, travel_speed = 40 km/h, wind { file = "w.csv" } }
  components {
    minor { rate = 30 /yr, repair_time = exponential(mean = 6 h), technicians = 2, vessel = boat, cost = 1 kEUR }
    other { rate = 20 /yr, repair_time = exponential(mean = 4 h), technicians = 2, ${other} }
  }
  maintenance { service { every = 3 wk, duration = 13 h, technicians = 2, vessel = boat, cost = 2 kEUR } }
  logistics {
    technicians = ${pool}, shift_start = ${start} h
    vessel boat { count = 2, speed = 20 km/h, transfer_time = ${transfer} min, max_wave = 1.8 m }
    vessel crane { speed = 10 km/h, round_the_clock = true }
    vessel tug { speed = 20 km/h, tow_speed = 10 km/h, round_the_clock = true }
  }
  simulation { horizon = 2 yr, trials = 2, seed = ${seed} }\n`;

async function figuresOf(text) {
  const { availability, energy_availability, failures, opex, timeline } = await outcomeOf(text, FILES);
  const { causes, months, backlog } = timeline;
  const all = [availability, energy_availability, failures, opex, backlog.all, ...Object.values(causes), ...months];
  return all.map(({ mean }) => mean);
}

test("visits that are entered in one step give the figures of those that go event by event", () =>
  fc.assert(
    fc.asyncProperty(farms, async (farm) => {
      const long = await figuresOf(`${textOf(farm)}components { lasting { life = 90 yr, downtime = 1 h } }`);
      expect(await figuresOf(textOf(farm))).toEqual(long.map((figure) => expect.closeTo(figure, 7)));
    }),
    { seed: 13, numRuns: 24 },
  ));
