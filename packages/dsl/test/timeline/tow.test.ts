// Tow to port. The tug is 1 h from the farm, unhooks in 2 h, and tows for 4 h. Each log is worked by hand.
import { expect, test } from "vitest";
import { calmIn, failsAt, trialOf } from "./diary.ts";

const farm = (tug = "", mode = "") => `logistics { vessel tug {
    speed = 20 km/h, tow_speed = 5 km/h, hookup_time = 2 h, berth_rate = 240 EUR/d, ${tug}
  } }
  components { bearing { ${failsAt(1)}, repair_time = 30 h, technicians = 4, vessel = tug, ${mode} } }\n`;

test("a turbine is fetched, mended round the clock, and taken back", async () => {
  const { hours, hoursOf, moneyOf } = await trialOf(farm());
  const steps = [
    "unhooking starts",
    "tow in starts",
    "work starts",
    "tow out starts",
    "hook-up starts",
    "turbine runs",
  ];
  expect(steps.flatMap(hours)).toEqual([2, 4, 8, 38, 42, 44]);
  expect(await hoursOf("downtime.travel", "downtime.work")).toEqual([13, 30]);
  expect(await moneyOf("vessels.tug.cost", "opex")).toEqual([300, 300]);
});

test.each(["count = 2, crew = 2", "seats = 2"])(
  "a team too large for one tug with `%s` still has it towed",
  async (tug) => {
    const { hours } = await trialOf(farm(tug));
    expect(["tow in starts", "turbine runs"].flatMap(hours)).toEqual([4, 44]);
  },
);

test("each way needs one unbroken calm, and the repair none", async () => {
  // The way in takes 7 h and the way out 6 h, so each lets by a calm that is an hour short.
  const sea = calmIn([2, 8], [10, 17], [50, 55], [60, 66], [200, 8760]);
  const { hours, hoursOf, moneyOf } = await trialOf(farm("max_wave = 2 m"), { sea });
  expect(["tug on its way", "work starts", "tow out starts", "is done"].flatMap(hours)).toEqual([10, 17, 60, 66]);
  expect(await hoursOf("downtime.weather")).toEqual([10 - 1 + (60 - 47)]);
  expect(await moneyOf("vessels.tug.cost")).toEqual([10 * (60 - 17)]);
});

test("a repair holds its berth but not the tug", async () => {
  // The tug is back from the first tow out at hour 45, just as the second repair ends.
  const { diary, hours } = await trialOf(farm("berths = 2"), { turbines: 2 });
  expect(diary("work starts", "berth")).toEqual(["8 1", "15 2"]);
  expect(hours("is done")).toEqual([44, 51]);
});

test("a second tug is no use without a second berth", async () => {
  const { hours, hoursOf } = await trialOf(farm("count = 2, berths = 1"), { turbines: 2 });
  expect([hours("tug on its way"), hours("is done")]).toEqual([
    [1, 38],
    [44, 81],
  ]);
  expect(await hoursOf("downtime.vessel")).toEqual([37 / 2]);
});

test("a repair holds its team, and a berth is paid for while it waits for one", async () => {
  const { hours, moneyOf } = await trialOf(`${farm("count = 2, berths = 2")}logistics.technicians = 4`, {
    turbines: 2,
  });
  expect(hours("work starts")).toEqual([8, 38]);
  expect(await moneyOf("vessels.tug.cost")).toEqual([10 * (30 + 60)]);
});

test.each(["derate = 20 %", "detected = 100 %, warning_time = 5 h"])(
  "with `%s` the turbine stands from its unhooking",
  async (mode) => {
    const { hours } = await trialOf(farm("", mode));
    expect([hours("turbine stops"), hours("turbine runs")]).toEqual([[2], [44]]);
  },
);

test("a chartered tug stays to take back the turbine that it brought", async () => {
  const { hours } = await trialOf(farm("charter = 12 h"));
  expect([hours("is done"), hours("vessel leaves")]).toEqual([[44], [45]]);
});
