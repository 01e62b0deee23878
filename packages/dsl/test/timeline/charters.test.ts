// When a charter is ordered, and what it costs. Each log is worked by hand.
import { describe, expect, test } from "vitest";
import { assetFailsAt, failsAt, trialOf } from "./diary.ts";

const crane = (more) => `logistics { vessel crane {
  speed = 20 km/h, round_the_clock = true, charter = 2 d, day_rate = 100 EUR/d, mobilisation_cost = 7 EUR, ${more}
} }\n`;
const ON_ORDER = "mobilisation_time = 1 d";

/** With no loss of power, a turbine's other parts age on, and so fail on time. */
const faults = (...hours) =>
  hours
    .map((hour) => `components { at_${hour} { ${failsAt(hour)}, derate = 0 %, repair_time = 1 h, vessel = crane } }\n`)
    .join("");

const ordersOf = async (text, options = {}) =>
  (await trialOf(text, { days: 20, ...options })).hours("vessel is ordered");

describe("a charter is ordered", () => {
  test.each([
    ["", 10],
    ["call_at = 2", 20],
    ["call_at = 3", 30],
    ["call_at = 3, max_wait = 15 h", 25],
    ["call_at = 3, max_wait = 25 h", 30],
  ])("with `%s` at hour %d", async (rule, hour) => {
    const { hours } = await trialOf(crane(`${ON_ORDER}, ${rule}`) + faults(10, 20, 30));
    expect([hours("vessel is ordered"), hours("vessel arrives")]).toEqual([[hour], [hour + 24]]);
    // Each job takes 1 h out, 1 h of work and 1 h back.
    expect(hours("is done")).toEqual([hour + 26, hour + 29, hour + 32]);
  });

  // The first two jobs stop the turbine for 2 h, which puts off the later faults as much.
  test("again by the same count", async () => {
    expect(await ordersOf(crane(`${ON_ORDER}, call_at = 2`) + faults(10, 20, 200, 300))).toEqual([20, 302]);
  });

  test("again once a job has waited, counted from its failure", async () => {
    const text = crane(`${ON_ORDER}, call_at = 2, max_wait = 50 h`) + faults(10, 20, 200);
    expect(await ordersOf(text)).toEqual([20, 202 + 50]);
  });

  test("at once for a shared asset", async () => {
    const cable = `components { cable { ${assetFailsAt(15)}, repair_time = 1 h, vessel = crane } }`;
    expect(await ordersOf(crane(`${ON_ORDER}, call_at = 4`) + faults(10) + cable, { turbines: 2 })).toEqual([15]);
  });

  test("again for a job whose parts come after it has left", async () => {
    // The first charter is from hour 34 to 82. The parts come at hour 220.
    const late = `components { late { ${failsAt(20)}, delay = 200 h, repair_time = 1 h, vessel = crane } }`;
    const { hours } = await trialOf(crane(ON_ORDER) + faults(10) + late, { days: 20 });
    expect([hours("vessel is ordered"), hours("is done")]).toEqual([
      [10, 196],
      [36, 222],
    ]);
  });

  test("again as it leaves, if those parts will be there before it can be back", async () => {
    const late = `components { late { ${failsAt(20)}, delay = 70 h, repair_time = 1 h, vessel = crane } }`;
    expect(await ordersOf(crane(ON_ORDER) + faults(10) + late)).toEqual([10, 82]);
  });

  test("so as to come as its season opens", async () => {
    const text = crane(`${ON_ORDER}, season = [february, march]`) + faults(10);
    expect(await ordersOf(text, { days: 40 })).toEqual([30 * 24]);
  });
});

describe("a `campaign`", () => {
  const CAMPAIGN = crane("campaign = [february, june]");
  const [FEBRUARY, JUNE] = [31 * 24, 151 * 24];

  test("comes every year, needed or not, and is paid for", async () => {
    const { hours, moneyOf } = await trialOf(CAMPAIGN, { days: 730 });
    expect(hours("vessel arrives")).toEqual([FEBRUARY, JUNE, 8760 + FEBRUARY, 8760 + JUNE]);
    expect(await moneyOf("vessels.crane.cost")).toEqual([4 * (2 * 100 + 7)]);
  });

  test("is never ordered, even for a shared asset", async () => {
    const cable = `components { cable { ${assetFailsAt(FEBRUARY + 49)}, repair_time = 1 h, vessel = crane } }`;
    const { hours } = await trialOf(CAMPAIGN + cable, { turbines: 2, days: 365 });
    expect([hours("vessel is ordered"), hours("is done")]).toEqual([[], [JUNE + 2]]);
  });

  test("stays on for the job in hand, and starts no other", async () => {
    const long = `components { long { ${failsAt(10)}, repair_time = 70 h, vessel = crane } }`;
    const { hours, moneyOf } = await trialOf(CAMPAIGN + long, { turbines: 2, days: 365 });
    expect([hours("is done"), hours("vessel leaves")]).toEqual([
      [FEBRUARY + 71, JUNE + 71],
      [FEBRUARY + 72, JUNE + 72],
    ]);
    expect(await moneyOf("vessels.crane.cost")).toEqual([2 * (3 * 100 + 7)]);
  });
});
