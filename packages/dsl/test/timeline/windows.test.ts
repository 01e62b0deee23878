// When a vessel may go: windows, seasons, work that cannot be paused, and second choices. Each log is worked by hand.
import { describe, expect, test } from "vitest";
import { calmIn, failsAt, seaOf, trialOf, YEARLY } from "./diary.ts";
import { agrees, outcomeOf } from "./support.ts";

const vessel = (name, more) => `logistics { vessel ${name} { speed = 20 km/h, ${more} } }\n`;
const boat = (more = "") => vessel("boat", `max_wave = 2 m, ${more}`);
const repair = (hour, hours, more = "vessel = boat") =>
  `components { a { ${failsAt(hour)}, repair_time = ${hours} h, technicians = 2, ${more} } }\n`;
const ALL_HOURS = "round_the_clock = true";
const UNBROKEN = "vessel = boat, unbroken = true";

/** Calm for 5 h of the first shift, for 8 h of the second, and from the third day on. */
const sea = calmIn([9, 14], [32, 40], [48, 8760]);

describe("`min_window`", () => {
  test.each([
    [5, 10],
    [5.5, 33],
    [8, 33],
    [12, 56],
  ])("of %d h has a crew boat's team start at hour %d", async (window, start) => {
    const { hours, hoursOf } = await trialOf(boat(`min_window = ${window} h`) + repair(1, 2), { sea });
    expect(hours("work starts")).toEqual([start]);
    expect(await hoursOf("downtime.weather")).toEqual([start - 1 - 7]);
  });

  test.each([
    [5, 10],
    [8, 33],
    [30, 49],
  ])("of %d h has a team start at hour %d, round the clock", async (window, start) => {
    const { hours } = await trialOf(boat(`${ALL_HOURS}, min_window = ${window} h`) + repair(1, 2), { sea });
    expect(hours("work starts")).toEqual([start]);
  });

  test("holds for a vessel at the farm", async () => {
    const { hours } = await trialOf(boat("endurance = 50 d, min_window = 6 h") + repair(1, 2), { sea });
    expect(hours("work starts")).toEqual([32]);
  });
});

describe("`unbroken` work", () => {
  test.each([
    // The three calms leave a crew boat 3, 6 and 10 h at the farm.
    ["", 3, 10],
    ["", 4, 33],
    ["", 7, 56],
    ["transfer_time = 15 min", 3, 33.25],
    // Round the clock the calm must hold the trip out and the work.
    [ALL_HOURS, 4, 10],
    [ALL_HOURS, 7, 33],
    [ALL_HOURS, 30, 49],
    ["endurance = 50 d", 5, 9],
    ["endurance = 50 d", 6, 32],
    ["endurance = 50 d", 9, 55],
  ])("from a vessel with `%s` starts its %d h at hour %d", async (kind, work, start) => {
    const { hours } = await trialOf(boat(kind) + repair(1, work, UNBROKEN), { sea });
    expect([hours("work starts"), hours("is done")]).toEqual([[start], [start + work]]);
  });

  test("is done sooner where it can be paused", async () => {
    const { hours } = await trialOf(boat(ALL_HOURS) + repair(1, 7), { sea });
    expect([hours("work starts"), hours("is done")]).toEqual([[10, 32], [35]]);
  });

  test("by road waits for a shift that has time left for it", async () => {
    const { hours } = await trialOf(repair(12, 6, "unbroken = true"));
    expect(hours("work starts")).toEqual([32]);
  });

  test("of a task waits too", async () => {
    const { hours } = await trialOf(`${boat()}maintenance { s { ${YEARLY}, duration = 4 h, ${UNBROKEN} } }`, { sea });
    expect([hours("turbine stops"), hours("turbine runs")]).toEqual([[33], [37]]);
  });

  test("waits for the next long calm as long as the closed form says", async () => {
    // One calm in 120 h lasts 34 h, so a lift of 24 h can start in 10 of them. In the other 110 it waits 55 h on average.
    const { downtime, failures } = await outcomeOf(
      `site { turbines = 20, distance_to_base = 0 km, waves { file = "sea.csv" } }
      components { blade { rate = 0.5 /yr, repair_time = 24 h, ${UNBROKEN} } }
      ${boat(`count = 10, ${ALL_HOURS}`)}simulation { horizon = 30 yr }`,
      seaOf((hour) => hour % 24 < 10 || hour % 120 < 24),
    );
    agrees(downtime, failures.mean * (24 + (55 * 110) / 120));
  });
});

describe("a vessel's `season`", () => {
  const FEBRUARY = 31 * 24;

  test.each([
    ["", FEBRUARY + 8],
    [ALL_HOURS, FEBRUARY + 1],
    ["endurance = 500 d", FEBRUARY + 7],
  ])("keeps one with `%s` idle until it opens", async (kind, start) => {
    const text = vessel("boat", `season = [february, march], ${kind}`) + repair(1, 2);
    const { hours, hoursOf } = await trialOf(text, { days: 40 });
    expect(hours("work starts")).toEqual([start]);
    expect((await hoursOf("downtime.vessel"))[0]).toBeGreaterThanOrEqual(FEBRUARY - 1);
  });

  test.each([
    // One shift gives 10 h, and round the clock there are 22 h from 2:00 until midnight.
    ["", 334 * 24 + 24 + 8 + 10],
    [ALL_HOURS, 334 * 24 + 1 + 8],
  ])("includes its last month, and may span the new year, with `%s`", async (kind, end) => {
    const text = vessel("boat", `season = [december, january], ${kind}`) + repair(FEBRUARY - 23, 30);
    const { hours } = await trialOf(text, { days: 365 });
    expect(hours("is done")).toEqual([end]);
  });
});

test("a task that is worked on round the clock is left when its own season ends", async () => {
  // It starts at 1:00 on 1 January, so 57 of its 800 h are left for the next January.
  const task = `maintenance { paint { ${YEARLY}, season = [january, january], duration = 800 h, technicians = 2, vessel = boat } }`;
  const { hours } = await trialOf(vessel("boat", ALL_HOURS) + task, { days: 370 });
  expect(hours("is done")).toEqual([8760 + 1 + 57]);
});

describe("of a list of vessels", () => {
  const CHOICE = "vessel = [boat, helicopter]";
  const helicopter = (more = "") => `logistics { vessel helicopter { speed = 200 km/h, ${more} } }\n`;
  const startsOf = async (text, options = {}) =>
    (await trialOf(text, { sea, ...options })).diary("work starts", "vessel");

  test("the first takes the job if it can, though another is faster", async () => {
    expect(await startsOf(boat() + helicopter() + repair(1, 2, CHOICE))).toEqual(["10 boat"]);
  });

  test.each([
    ["the weather", "min_window = 12 h"],
    ["its season", "season = [may, june]"],
    ["its seats", "seats = 1"],
    ["its mobilising", "charter = 5 d, mobilisation_time = 2 d"],
  ])("the second takes it where the first is held back by %s", async (_, limit) => {
    expect(await startsOf(boat(limit) + helicopter() + repair(1, 2, CHOICE))).toEqual(["7.1 helicopter"]);
  });

  test.each([
    ["", []],
    [ALL_HOURS, ["second-choice"]],
    ["endurance = 2 wk", ["second-choice"]],
  ])("a second with `%s` is pointed out if it need not wait for a shift to start", async (kind, codes) => {
    const site = "site { distance_to_base = 20 km, waves { mean_height = 1 m } }, simulation { trials = 1 }\n";
    const { diagnostics } = await outcomeOf(site + boat() + helicopter(kind) + repair(1, 2, CHOICE));
    expect(diagnostics.map(({ code }) => code).filter((code) => code === "second-choice")).toEqual(codes);
  });

  test("the second takes those for which the first has no room", async () => {
    const text = boat("teams = 1") + helicopter() + repair(1, 2, CHOICE);
    expect(await startsOf(text, { turbines: 2 })).toEqual(["7.1 helicopter", "10 boat"]);
  });

  test("a job that is paused goes on with the first that can", async () => {
    const text = boat("min_window = 6 h") + helicopter() + repair(1, 14, CHOICE);
    expect(await startsOf(text)).toEqual(["7.1 helicopter", "33 boat"]);
  });

  test("a charter that is second is not ordered while the first can do the work", async () => {
    const text = boat() + helicopter("charter = 5 d, mobilisation_time = 1 d") + repair(1, 2, CHOICE);
    expect((await trialOf(text, { sea })).hours("vessel is ordered")).toEqual([]);
  });
});
