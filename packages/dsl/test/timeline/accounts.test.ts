// What small farms pay for, wait for and leave undone. Each figure is worked by hand.
import { expect, test } from "vitest";
import { valuesOf } from "../support.ts";
import { about, TURBINE, weatherCsv } from "./support.ts";

/** A year in which the waves are too high for the boat, but in the hours that are `calm`. */
const seaOf = (calm) => ({ files: { "w.csv": weatherCsv(8760, (hour) => (calm(hour) ? "10,1" : "10,3")) } });
const AT_SEA = `${TURBINE}site { wind { file = "w.csv" } }
  logistics { shift_start = 7 h, shift_length = 12 h, vessel boat { max_wave = 2 m } }\n`;

test("a boat takes the longest calm of the shift, and the wait for it is the weather's", async () => {
  // It is calm from 8 to 10 and from 13 to 18. The turbine fails within minutes, and is worked on from 13 to 18.
  const figures = await valuesOf(
    `${AT_SEA}components { a { rate = 20_000 /yr, repair_time = 30 h, vessel = boat } }
    simulation { horizon = 1 d, trials = 1 }`,
    ["downtime.weather * 1 d in h", "downtime.work * 1 d in h"],
    seaOf((hour) => [8, 9, 13, 14, 15, 16, 17].includes(hour % 24)),
  );
  expect(figures).toEqual(about(13 - 7, 5));
});

test("access is that of the month asked for", async () => {
  // Only the first week of February is rough.
  const figures = await valuesOf(
    `${AT_SEA}maintenance { s { every = 1 yr, duration = 1 h, vessel = boat } }`,
    ["vessels.boat.access.january", "vessels.boat.access.february", "vessels.boat.access"],
    seaOf((hour) => hour < 31 * 24 || hour >= 38 * 24),
  );
  expect(figures).toEqual(about(1, 21 / 28, 358 / 365));
});

test("each boat of a charter pays to mobilise", async () => {
  const figures = await valuesOf(
    `maintenance { s { every = 1 yr, duration = 5 h, vessel = v } }
    logistics {
      vessel v { count = 3, day_rate = 100 EUR/d, charter = 10 d, mobilisation_time = 1 d, mobilisation_cost = 7 kEUR }
    }`,
    ["vessels.v.charters in /yr", "vessels.v.cost in EUR/yr"],
  );
  expect(figures).toEqual(about(3, 3 * (7000 + 10 * 100)));
});

// It falls due 12 times in the year. At 12 h a day its 1,200 h take 100 days, so four are begun and three are done.
const BEHIND = `maintenance { s { every = 1 mo, duration = 1200 h, cost = 1 kEUR } }
  logistics { shift_length = 12 h }\n`;

test("a task that is owed many times over is paid for each time that it is begun", async () => {
  expect(await valuesOf(BEHIND, ["opex in EUR/yr"])).toEqual(about(4000));
});

test("the backlog counts each time that a task is owed, apart from the repairs", async () => {
  // The fault comes early in the year, and its part does not come at all.
  const figures = await valuesOf(`${BEHIND}components { a { rate = 500 /yr, downtime = 1 h, lead_time = 2 yr } }`, [
    "backlog.tasks",
    "backlog.repairs",
    "backlog",
  ]);
  expect(figures).toEqual(about(12 - 3, 1, 10));
});
