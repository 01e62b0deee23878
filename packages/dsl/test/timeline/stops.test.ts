// Which turbines stand, and when: notice, faults that cost no power, strings and shared tasks. Each is worked by hand.
import { describe, expect, test } from "vitest";
import { diagnosticsOf } from "../support.ts";
import { failsAt, trialOf, YEARLY } from "./diary.ts";
import { agrees, eventsOf, outcomeOf } from "./support.ts";

const BOAT = "logistics { vessel boat { speed = 20 km/h } }\n";

describe("with `warning_time`", () => {
  // It is seen at hour 10. The crane comes at hour 58, and its team works from 59 to 64.
  const monitored = (notice) => `logistics {
      vessel crane { speed = 20 km/h, round_the_clock = true, charter = 1 d, mobilisation_time = 2 d }
    }
    components { gear {
      ${failsAt(10)}, repair_time = 5 h, technicians = 4, vessel = crane, cost = 900 EUR
      detected = 100 %, detected_cost = 200 EUR, warning_time = ${notice} h
    } }`;

  test.each([
    ["runs until the work starts", 100, 59, 200],
    ["runs until work that starts just in time, and outlasts the notice", 50, 59, 200],
    ["fails in full when the notice runs out", 30, 40, 900],
    ["fails in full while the team is on its way", 48.5, 58.5, 900],
  ])("the turbine %s", async (_, notice, stop, cost) => {
    const { hours, lines, hoursOf, moneyOf } = await trialOf(monitored(notice));
    expect([hours("vessel is ordered"), hours("turbine stops"), hours("turbine runs")]).toEqual([[10], [stop], [64]]);
    expect(lines("work starts")).toMatchObject([{ vessel: "crane", technicians: 4 }]);
    expect(await hoursOf("downtime", "failures * 1 h")).toEqual([64 - stop, 1]);
    expect(await moneyOf("opex")).toEqual([cost]);
  });

  test.each([
    [100, ["8 fan", "32 gear.detected"]],
    [3, ["8 gear.detected", "32 fan"]],
  ])("a notice of %d h gives the order %j", async (notice, order) => {
    // Mending the gear gives back no power until it has failed.
    const { diary } = await trialOf(`${BOAT}logistics.boat.teams = 1
      components {
        gear { ${failsAt(1)}, repair_time = 2 h, vessel = boat, detected = 100 %, warning_time = ${notice} h }
        fan { ${failsAt(2)}, derate = 10 %, repair_time = 2 h, vessel = boat }
      }`);
    expect(diary("work starts")).toEqual(order);
  });
});

test("with `derate = 0 %` the turbine stops only for the work", async () => {
  const { hours, hoursOf } = await trialOf(
    `${BOAT}components { scour { ${failsAt(1)}, derate = 0 %, repair_time = 13 h, vessel = boat } }`,
  );
  expect([hours("turbine stops"), hours("turbine runs")]).toEqual([
    [8, 32],
    [18, 35],
  ]);
  expect(await hoursOf("downtime", "(1 - energy_availability)")).toEqual([13, 13]);
});

describe("a string that is `in_series`", () => {
  test("stops the turbines from the fault outward, at each section as often", async () => {
    const { lines } = await trialOf(
      "components { cable { shared_by = 4, in_series = true, rate = 1000 /yr, downtime = 1 h } }",
      { turbines: 4, days: 730 },
    );
    const faults = new Map(lines("fails").map(({ hour }) => [hour, ""]));
    for (const { hour, unit } of lines("turbine stops")) faults.set(hour, faults.get(hour) + unit);
    const shares = ["1234", "234", "34", "4"].map(
      (units) => [...faults.values()].filter((one) => one === units).length / faults.size,
    );
    expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 9);
    for (const share of shares) expect(Math.abs(share - 0.25)).toBeLessThan(4 * Math.sqrt((0.25 * 0.75) / faults.size));
  });

  test("may be shorter than the others", async () => {
    // A fault stops 2.5 of a string of four, and 1.5 of the last two. Each string is down 10 h in every 886.
    const { downtime } = await outcomeOf(`site { turbines = 6 }, logistics {}, simulation { horizon = 10 yr }
      components { cable { shared_by = 4, in_series = true, rate = 10 /yr, downtime = 10 h } }`);
    agrees(downtime, (8760 * (10 / 886) * (2.5 + 1.5)) / 6);
  });
});

describe("a task", () => {
  const task = (more) =>
    `${BOAT}maintenance { s { ${YEARLY}, duration = 3 h, cost = 50 EUR, vessel = boat, ${more} } }`;

  test("with `shared_by` is done and paid for once an asset, and stops all its turbines", async () => {
    const { diary, moneyOf } = await trialOf(task("shared_by = 2") + "\nlogistics.boat.teams = 1", { turbines: 3 });
    expect(diary("turbine stops", "unit")).toEqual(["8 1", "8 2", "32 3"]);
    expect(diary("turbine runs", "unit")).toEqual(["11 1", "11 2", "35 3"]);
    expect(await moneyOf("opex")).toEqual([2 * 50]);
  });

  test("with `stops = false` takes its team and its money, while the turbine runs and ages", async () => {
    const { hours, moneyOf } = await trialOf(`${task("stops = false")}
      components { gear { ${failsAt(20)}, downtime = 1 h } }`);
    expect([hours("work starts"), hours("turbine stops")]).toEqual([[8, 20], [20]]);
    expect(await moneyOf("opex")).toEqual([50]);
  });
});

describe("a task that `stays_stopped`", () => {
  const service = (
    lines,
    boat = "",
  ) => `logistics { shift_start = 7 h, shift_length = 12 h, vessel boat { transfer_time = 0 h${boat} } }
    maintenance { service { every = 1 yr, duration = 30 h, vessel = boat, ${lines} } }
    simulation { trials = 100 }`;
  const saidOf = async (text) => (await diagnosticsOf(text)).map(({ code, message }) => `${code}: ${message}`);

  // Two whole shifts and 6 h of a third, with two nights of 12 h between.
  test.each([
    ["stays_stopped = true", 54],
    ["stays_stopped = false", 30],
  ])("with %s, 30 h of work stop the turbine for %i h", async (line, hours) => {
    expect((1 - (await outcomeOf(service(line))).availability.mean) * 8760).toBeCloseTo(hours, 6);
  });

  // The one team serves from 07:00 on the first day. A fault that costs a tenth of the power comes that night.
  test("goes before a repair that gives back less power, once it is begun", async () => {
    const farm = (stays) => `site { turbines = 2, age = 1 yr }
      logistics { technicians = 1, shift_start = 7 h, shift_length = 12 h }
      components { sensor { ${failsAt(20)}, repair_time = 12 h, technicians = 1, derate = 10 % } }
      maintenance { service { every = 1 yr, duration = 24 h, technicians = 1, stays_stopped = ${stays} } }`;
    const firstDone = async (stays) => (await eventsOf(farm(stays))).find(({ event }) => event === "is done");
    expect(await firstDone(true)).toMatchObject({ job: "maintenance.service", hour: 43 });
    expect((await firstDone(false)).job).toBe("components.sensor");
  });

  test("must stop, and is warned of where its work may be left for months", async () => {
    const stays = "stays_stopped = true";
    expect(await saidOf(service(`${stays}, stops = false`))).toEqual([expect.stringMatching(/^inconsistent/)]);
    expect(await saidOf(service(`${stays}, season = [may, june]`))).toEqual([expect.stringContaining("season closes")]);
    expect(await saidOf(service(stays, ", charter = 1 d"))).toEqual([expect.stringContaining("vessel leaves")]);
    expect(await saidOf(`maintenance { a { every = 1 yr, duration = 1 h, ${stays} } }`)).toEqual([
      expect.stringContaining("no effect without a `logistics` block"),
    ]);
  });
});
