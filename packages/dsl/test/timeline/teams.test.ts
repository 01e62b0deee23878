// How teams get to their turbines. Each log is worked by hand, for a passage of 1 h and a transfer of 30 min.
// A crew boat is then at the farm from 8:00 to 18:00.
import { describe, expect, test } from "vitest";
import { assetFailsAt, calmIn, failsAt, trialOf, YEARLY } from "./diary.ts";

const JOB = "technicians = 2, vessel = boat";
const boat = (more = "") => `logistics { vessel boat { speed = 20 km/h, transfer_time = 30 min, ${more} } }\n`;
const task = (name, hours, job = JOB) => `maintenance { ${name} { ${YEARLY}, duration = ${hours} h, ${job} } }\n`;
const repair = (name, fails, hours, job = JOB) =>
  `components { ${name} { ${fails}, repair_time = ${hours} h, ${job} } }\n`;

describe("a crew boat", () => {
  test("lands its teams in turn, and fetches each as it finishes", async () => {
    const { hours, hoursOf } = await trialOf(boat() + repair("a", failsAt(1), 2), { turbines: 3 });
    expect(hours("work starts")).toEqual([8.5, 9, 9.5]);
    expect(hours("turbine runs")).toEqual([10.5, 11, 11.5]);
    expect(hours("vessel returns")).toEqual([11.5 + 0.5 + 1]);
    expect(await hoursOf("downtime.shift", "downtime.travel", "downtime.work")).toEqual([6, 2, 2]);
  });

  test("fetches one team at a time where they finish together", async () => {
    const { hours } = await trialOf(boat() + task("a", 3) + task("b", 2.5) + task("c", 2));
    expect(hours("is done")).toEqual([11.5, 11.5, 11.5]);
    expect(hours("vessel returns")).toEqual([11.5 + 3 * 0.5 + 1]);
  });

  test("lands first the longest job that can be finished", async () => {
    // From 8:30 to 17:30 there are 9 h.
    const { diary } = await trialOf(boat() + task("brief", 1) + task("endless", 30) + task("long", 8), { days: 1 });
    expect(diary("work starts")).toEqual(["8.5 long", "9 brief", "9.5 endless"]);
    expect(diary("is done")).toEqual(["10 brief", "16.5 long"]);
  });

  test("fetches last a team that can just finish", async () => {
    const { diary, hours } = await trialOf(boat() + task("endless", 30) + task("long", 9), { days: 1 });
    expect(diary("is done")).toEqual(["17.5 long"]);
    expect(hours("vessel returns")).toEqual([19]);
  });

  test("leaves three teams on long jobs 8 h each", async () => {
    // They land at 8:30, 9:00 and 9:30, and leave at 16:30, 17:00 and 17:30. So 20 h take two days and 4 h.
    const { hours } = await trialOf(boat() + task("a", 20), { turbines: 3 });
    expect(hours("turbine runs").slice(0, 3)).toEqual([16.5, 17, 17.5]);
    expect(hours("is done")).toEqual([48 + 12.5, 48 + 13, 48 + 13.5]);
  });

  test("takes no team that would have no time to work", async () => {
    // A calm of 5 h leaves 3 h at the farm, which three teams would spend on their six transfers.
    const { lines, hours } = await trialOf(boat("max_wave = 2 m") + task("a", 20), {
      turbines: 5,
      days: 1,
      sea: calmIn([7, 12], [24, 8760]),
    });
    expect(hours("work starts")).toEqual([8.5, 9]);
    expect(lines("vessel sails")).toMatchObject([{ technicians: 4 }]);
  });

  test("shares the teams with the other boats that are free", async () => {
    const { diary } = await trialOf(boat("count = 2") + task("a", 2), { turbines: 5 });
    expect(diary("work starts", "boat").toSorted()).toEqual(["8.5 1", "8.5 2", "9 1", "9 2", "9.5 1"]);
  });

  test("leaves once a shift, with the jobs that were waiting then", async () => {
    const { diary } = await trialOf(
      boat("jobs_per_shift = 3") + repair("a", assetFailsAt(1), 2) + repair("b", assetFailsAt(7.25), 2),
      { turbines: 2 },
    );
    expect(diary("work starts")).toEqual(["8.5 a", "32.5 b"]);
  });

  test("serves no more than its `teams`, and the rest wait for the vessel", async () => {
    const { hours, hoursOf } = await trialOf(boat("teams = 2") + repair("a", failsAt(1), 2), { turbines: 3 });
    expect(hours("work starts")).toEqual([8.5, 9, 32.5]);
    expect(await hoursOf("downtime.vessel")).toEqual([24 / 3]);
  });

  test.each([
    [1, [8.5, 32.5, 56.5, 80.5]],
    // Each move is a transfer off and a transfer on.
    [2, [8.5, 11.5, 32.5, 35.5]],
    // A fourth job would start at 17:30, just as the team must leave.
    [9, [8.5, 11.5, 14.5, 32.5]],
  ])("gives a team up to %i jobs in a shift", async (jobs, starts) => {
    const { hours } = await trialOf(boat(`teams = 1, jobs_per_shift = ${jobs}`) + task("a", 2), { turbines: 4 });
    expect(hours("work starts")).toEqual(starts);
  });

  test("gives no team a second job that needs more technicians than it has", async () => {
    const { diary } = await trialOf(
      boat("teams = 1, jobs_per_shift = 3") +
        task("a", 1) +
        task("b", 2, "technicians = 3, vessel = boat") +
        task("c", 3),
    );
    expect(diary("work starts")).toEqual(["8.5 a", "10.5 c", "32.5 b"]);
  });
});

describe("a vessel's own `crew`", () => {
  test("takes nobody from the pool, and is paid no salary", async () => {
    const { diary, moneyOf } = await trialOf(
      `${boat("crew = 4, day_rate = 100 EUR/d")}logistics { technicians = 2, salary = 365 EUR/yr }
      ${task("at_sea", 2)}${task("by_road", 9, "technicians = 2")}`,
      { turbines: 3, days: 2 },
    );
    expect(diary("work starts")).toEqual(["8 by_road", "8.5 at_sea", "9 at_sea", "32 by_road", "32.5 at_sea"]);
    expect(await moneyOf("opex")).toEqual([2 * (100 + 2)]);
  });

  test("is not made up from the pool", async () => {
    const { hours, hoursOf } = await trialOf(
      `${boat("crew = 3")}logistics.technicians = 20\n${repair("a", failsAt(1), 2)}`,
      { turbines: 2 },
    );
    expect(hours("work starts")).toEqual([8.5, 32.5]);
    expect(await hoursOf("downtime.crew")).toEqual([24 / 2]);
  });
});

describe("by road", () => {
  const BY_ROAD = "technicians = 2";

  test("a team goes from job to job while the shift leaves time to work", async () => {
    // Each takes 1 + 3 + 1 h. Back at 17:00, the team could only drive out and home again.
    const { hours } = await trialOf(`logistics.technicians = 2\n${task("a", 3, BY_ROAD)}`, { turbines: 3 });
    expect(hours("work starts")).toEqual([8, 13, 32]);
  });

  test.each([
    [12, [13], 15],
    // It works from 17:30 to 18:00, and the other 1.5 h the next day.
    [16.5, [17.5, 32], 33.5],
    [17.5, [32], 34],
  ])("a failure at hour %d is worked on from %j", async (hour, starts, end) => {
    const { hours } = await trialOf(repair("a", failsAt(hour), 2, BY_ROAD));
    expect([hours("work starts"), hours("is done")]).toEqual([starts, [end]]);
  });
});

describe("a vessel with `endurance`", () => {
  const AT_FARM = "endurance = 100 d";

  test.each([
    [1, [7.5], 9.5],
    [12, [12.5], 14.5],
    // It works from 17:30 to 18:30, and the other hour the next day.
    [17, [17.5, 31.5], 32.5],
    [18, [31.5], 33.5],
  ])("needs only the transfer for a failure at hour %d", async (hour, starts, end) => {
    const { hours } = await trialOf(boat(AT_FARM) + repair("a", failsAt(hour), 2));
    expect([hours("work starts"), hours("is done")]).toEqual([starts, [end]]);
  });

  test.each([
    ["crew = 2", [7.5, 10.5, 13.5, 16.5]],
    ["teams = 1", [7.5, 10.5, 13.5, 16.5]],
    ["crew = 2, jobs_per_shift = 2", [7.5, 10.5, 31.5, 34.5]],
    ["teams = 2, jobs_per_shift = 1", [7.5, 8, 31.5, 32]],
  ])("with %s starts four jobs at %j", async (limits, starts) => {
    const { hours } = await trialOf(boat(`${AT_FARM}, ${limits}`) + task("a", 2), { turbines: 4 });
    expect(hours("work starts")).toEqual(starts);
  });

  test("uses every calm of the shift", async () => {
    const sea = calmIn([8, 11], [14, 8760]);
    const { hours } = await trialOf(boat(`${AT_FARM}, max_wave = 2 m`) + task("a", 3), { sea });
    expect([hours("work starts"), hours("turbine runs")]).toEqual([
      [8.5, 14.5],
      [10.5, 15.5],
    ]);
  });

  test.each([
    ["", 12],
    ["port_time = 20 h", 20],
  ])("sails to base and back, with `%s`", async (port, stay) => {
    const { hours } = await trialOf(boat(`endurance = 48 h, ${port}`) + task("a", 1), { days: 5 });
    const back = 48 + 1 + stay + 1;
    expect(hours("vessel leaves farm")).toEqual([48, back + 48]);
    expect([hours("vessel returns")[0], hours("vessel reaches farm").at(-1)]).toEqual([49, back]);
  });

  test("fetches its team before it leaves, and the wait for its return is the vessel's", async () => {
    // It leaves at noon on the second day, and is back at 10:00 the next day. The team has done 4 h of the 6.
    const { hours, hoursOf } = await trialOf(boat("endurance = 36 h, port_time = 20 h") + repair("a", failsAt(25), 6));
    expect([hours("work starts"), hours("is done")]).toEqual([[31.5, 58.5], [60.5]]);
    expect(await hoursOf("downtime.vessel")).toEqual([58 - 35.5]);
  });

  // It is hired from hour 11 to hour 35, and its team works 6 h on the first day.
  const HIRED = `${AT_FARM}, charter = 1 d, teams = 1, jobs_per_shift = 1, max_wave = 2 m`;

  test("is let go as its charter ends, though its team's shift goes on", async () => {
    const { hours } = await trialOf(boat(HIRED) + repair("a", failsAt(11), 8), { sea: calmIn([0, 8760]) });
    expect([hours("is done"), hours("vessel leaves")]).toEqual([[33.5], [35]]);
  });

  test("keeps to its `jobs_per_shift` while it stays on past its charter", async () => {
    const { hours } = await trialOf(boat(HIRED) + repair("a", failsAt(11), 20), { sea: calmIn([0, 36], [38, 8760]) });
    expect([hours("work starts"), hours("vessel leaves")]).toEqual([[12.5, 31.5, 55.5], [66]]);
  });
});
