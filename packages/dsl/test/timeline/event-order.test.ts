// Farms small enough to work out by hand. Their rates are so high that whatever runs fails within minutes, so every
// failure is waiting when the first shift starts, at 7:00. Trips take no time.
import { timelineEvents } from "@owt/core";
import { describe, expect, test } from "vitest";
import { sessionOf, valuesOf } from "../support.ts";

const IN_SECONDS = "rate = 4_000_000 /yr";
const IN_MINUTES = "rate = 20_000 /yr";

/** Shared assets fail even while their turbines stand, so a farm of them can have each kind of job waiting at once. */
const ASSET = "shared_by = 2";

const farm = (turbines, days, text, seed = 1) =>
  `site { turbines = ${turbines} }\nsimulation { horizon = ${days} d, trials = 1, seed = ${seed} }\n${text}`;

/** Gives the events of one kind, each with its job's own name and its day, from 1. */
async function logOf(text) {
  const { scenario } = (await sessionOf(text)).model.cases[0];
  const events = timelineEvents(scenario, scenario.logistics, 0);
  return (kind) =>
    events
      .filter(({ event }) => event === kind)
      .map((event) => ({ ...event, name: event.job?.split(".").at(-1), day: Math.floor(event.hour / 24) + 1 }));
}

const names = (events) => events.map(({ name }) => name);
const units = (events) => events.map(({ unit }) => unit);
const diary = (events) => events.map(({ day, name }) => `${day}: ${name}`);

describe("with one team", () => {
  const ONE_TEAM = "logistics { technicians = 2, shift_start = 7 h, shift_length = 12 h, vessel boat {} }";
  const JOB = "technicians = 2, vessel = boat";

  test.each([
    ["by shifts", ONE_TEAM],
    ["round the clock", "logistics { technicians = 2, vessel boat { round_the_clock = true } }"],
  ])("the oldest failure is served first, %s", async (_, logistics) => {
    // A mended turbine fails again and joins the back of the queue, so the four take turns.
    const log = await logOf(farm(4, 6, `components { a { ${IN_MINUTES}, repair_time = 12 h, ${JOB} } }\n${logistics}`));
    const queue = units(log("fails")).slice(0, 4);
    expect(queue.toSorted()).toEqual([1, 2, 3, 4]);
    expect(units(log("work starts")).slice(0, 6)).toEqual([...queue, queue[0], queue[1]]);
  });

  test("a job's age counts from its failure, and not from the coming of its parts", async () => {
    const log = await logOf(
      farm(
        2,
        2,
        `components {
          older { ${ASSET}, ${IN_SECONDS}, delay = 5 h, repair_time = 12 h, ${JOB} }
          newer { ${ASSET}, ${IN_MINUTES}, repair_time = 12 h, ${JOB} }
        }\n${ONE_TEAM}`,
      ),
    );
    expect(names(log("fails")).slice(0, 2)).toEqual(["older", "newer"]);
    expect(diary(log("work starts"))).toEqual(["1: older", "2: newer"]);
  });

  test("a job already begun goes before an older one", async () => {
    // Only the newer job has its parts on day 1. Its 24 h take two shifts.
    const log = await logOf(
      farm(
        2,
        3,
        `components {
          older { ${ASSET}, ${IN_SECONDS}, delay = 20 h, repair_time = 12 h, ${JOB} }
          newer { ${ASSET}, ${IN_MINUTES}, repair_time = 24 h, ${JOB} }
        }\n${ONE_TEAM}`,
      ),
    );
    expect(names(log("fails")).slice(0, 2)).toEqual(["older", "newer"]);
    expect(diary(log("work starts"))).toEqual(["1: newer", "2: newer", "3: older"]);
  });

  test("a repair goes before a task, even one that is older and begun", async () => {
    // The repair's parts come 30 h after each failure: at 6:00 on day 2, and then at 1:00 on day 4.
    const log = await logOf(
      farm(
        1,
        4,
        `components { repair { ${IN_SECONDS}, delay = 30 h, repair_time = 12 h, ${JOB} } }
        maintenance { task { every = 1 yr, duration = 60 h, ${JOB} } }\n${ONE_TEAM}`,
      ),
    );
    expect(diary(log("work starts"))).toEqual(["1: task", "2: repair", "3: task", "4: repair"]);
  });
});

test("a job that does not fit lets a later one by", async () => {
  // One large job takes three of the four technicians, which leaves too few for the other and enough for the small one.
  const log = await logOf(
    farm(
      2,
      1,
      `components {
        large { ${ASSET}, ${IN_SECONDS}, repair_time = 20 h, technicians = 3, vessel = boat }
        as_large { ${ASSET}, ${IN_SECONDS}, repair_time = 20 h, technicians = 3, vessel = boat }
        small { ${ASSET}, ${IN_MINUTES}, repair_time = 20 h, technicians = 1, vessel = boat }
      }
      logistics { technicians = 4, vessel boat {} }`,
    ),
  );
  const [first, second, third] = names(log("fails"));
  expect(third).toBe("small");
  expect(names(log("work starts")).toSorted()).toEqual([first, "small"]);
  expect(names(log("waits for crew"))).toEqual([second]);
});

test.each([
  ["waits out a delay", "delay = 10 d", 6],
  ["waits for a spare", "lead_time = 9 d", 5],
  ["waits for the later of the two", "delay = 7 d, lead_time = 9 d", 5],
  ["has its spare in stock", "spares = 1, lead_time = 9 d", 0],
  ["will have its parts before the vessel", "delay = 3 d", 0],
])("a charter comes no sooner than the parts of a job that %s", async (_, parts, daysToOrder) => {
  // It takes 4 d to mobilise, so it is ordered 4 d before the parts come, or at once if they come sooner.
  const log = await logOf(
    farm(
      1,
      12,
      `components { a { ${IN_MINUTES}, ${parts}, repair_time = 20 d, vessel = crane } }
      logistics { vessel crane { charter = 30 d, mobilisation_time = 4 d, round_the_clock = true } }`,
    ),
  );
  const daysTo = (kind) => log(kind).map(({ hour }) => (hour - log("fails")[0].hour) / 24);
  expect(daysTo("vessel is ordered")).toEqual([expect.closeTo(daysToOrder, 9)]);
  expect(daysTo("vessel arrives")).toEqual([expect.closeTo(daysToOrder + 4, 9)]);
  expect(daysTo("work starts")).toEqual([expect.closeTo(daysToOrder + 4, 9)]);
});

// The seeds vary which of the two long stops comes first, so that no order of names gives the answer.
test.each([1, 2, 3, 4])(
  "an hour with several stops is blamed on the failure that came first, seed %i",
  async (seed) => {
    // The short stop owns 10 h. The next to have failed owns the rest of the day, and the last owns nothing.
    const text = farm(
      2,
      1,
      `components {
      short { ${ASSET}, ${IN_SECONDS}, downtime = 10 h }
      a { ${ASSET}, ${IN_MINUTES}, downtime = 30 h }
      b { ${ASSET}, ${IN_MINUTES}, downtime = 30 h }
    }\nlogistics {}`,
      seed,
    );
    const failures = (await logOf(text))("fails").slice(0, 3);
    expect(failures[0].name).toBe("short");
    const blamed = names(failures).map((name) => `downtime.component.${name} * 1 d in h`);
    expect(await valuesOf(text, blamed)).toEqual(
      [10, 14 - failures[0].hour, 0].map((hours) => expect.closeTo(hours, 9)),
    );
  },
);

describe.each([
  ["by shifts", "", "seats = 2", "seats = 4"],
  ["round the clock", ", round_the_clock = true", "count = 1", "count = 2"],
])("the second of two jobs, %s,", (_, clock, roomForOne, roomForTwo) => {
  /** It is passed over at 7:00, or round the clock as it fails, and waits until midnight. */
  async function waitOf(technicians, room) {
    const text = farm(
      2,
      1,
      `components { a { ${IN_MINUTES}, repair_time = 30 h, technicians = 2, vessel = boat } }
      logistics { technicians = ${technicians}, shift_start = 7 h, vessel boat { ${room}${clock} } }`,
    );
    const log = await logOf(text);
    const { unit, hour } = log("fails")[1];
    const [vessel, crew] = await valuesOf(text, ["downtime.vessel * 1 d in h", "downtime.crew * 1 d in h"]);
    // Downtime is the mean of the two turbines.
    return { log, unit, vessel, crew, expected: (24 - (clock ? hour : 7)) / 2 };
  }

  test("waits for a seat where there are technicians to spare", async () => {
    const { log, unit, vessel, crew, expected } = await waitOf(4, roomForOne);
    expect([units(log("waits for seat")), log("waits for crew")]).toEqual([[unit], []]);
    expect([vessel, crew]).toEqual([expect.closeTo(expected, 9), 0]);
  });

  test("waits for crew where there are seats to spare", async () => {
    const { log, unit, vessel, crew, expected } = await waitOf(2, roomForTwo);
    expect([log("waits for seat"), units(log("waits for crew"))]).toEqual([[], [unit]]);
    expect([vessel, crew]).toEqual([0, expect.closeTo(expected, 9)]);
  });
});
