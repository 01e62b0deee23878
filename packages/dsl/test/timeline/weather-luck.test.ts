// The oracle is the meaning of a standard error: the scatter of whole runs from seed to seed.
import { average, compareResult, deviation, range } from "@owt/core";
import { expect, test } from "vitest";
import { meanWaits } from "../../../core/src/timeline/weather/waits.ts";
import { sessionOf, valuesOf } from "../support.ts";

const farm = (seed, trials = 120) => `
site { turbines = 30, distance_to_base = 40 km, waves { mean_height = 1.5 m } }
components { minor { rate = 6 /yr, repair_time = 6 h, technicians = 2, vessel = ctv } }
logistics { vessel ctv { count = 2, day_rate = 2_500 EUR/d, speed = 20 kn, seats = 12, max_wave = 1.5 m } }
simulation { horizon = 8 yr, trials = ${trials}, seed = ${seed} }
`;

test("the errors of a mean and of a difference cover the luck of synthetic weather", async () => {
  const runs = [];
  for (const seed of range(20)) {
    const session = await sessionOf(`${farm(seed)}
      variant "sturdier" { logistics.ctv.max_wave = 2 m }`);
    const { outcomes } = await session.findings({ file: "", version: "" });
    const { change, noise } = compareResult(...outcomes, "downtime");
    runs.push({ mean: outcomes[0].results.downtime.mean, se: outcomes[0].results.downtime.se, change, noise });
  }
  const column = (name) => runs.map((run) => run[name]);
  // With 19 degrees of freedom, a deviation lies within 0.6 and 1.45 of the true one in 99 % of samples.
  for (const ratio of [
    deviation(column("mean")) / average(column("se")),
    deviation(column("change")) / (average(column("noise")) / 1.96),
  ]) {
    expect(ratio).toBeGreaterThan(0.6);
    expect(ratio).toBeLessThan(1.45);
  }
}, 120_000);

test("more trials leave that error, which a formula and a P-value's margin inherit", async () => {
  const [few] = await valuesOf(farm(1), ["downtime.se in h/yr"]);
  const many = farm(1, 2000);
  const [mean, se, p90, twice, ofTwice] = await valuesOf(`${many}let twice = 2 * downtime`, [
    "downtime in h/yr",
    "downtime.se in h/yr",
    "downtime.p90 in h/yr",
    "twice in h/yr",
    "twice.se in h/yr",
  ]);
  expect(se).toBeGreaterThan(0.6 * few);
  expect([twice / mean, ofTwice / se]).toEqual([expect.closeTo(2, 6), expect.closeTo(2, 3)]);

  const session = await sessionOf(`${many}expect downtime.p90 < ${p90 + 1.5 * se} h/yr`);
  await session.verdicts(session.model.cases[0]);
  expect(session.diagnostics.map(({ code }) => code)).toContain("near-limit");
}, 120_000);

// By hand: a gap of g hours between chances to start adds g² / 2 to the year's waiting.
test("the mean wait for a calm, round the clock and by shift", () => {
  const spells = new Int16Array(8760).map((_, hour) => (hour < 240 ? hour - 240 : 8760 - hour));
  expect(meanWaits(spells, 10)).toEqual([250 ** 2 / 2 / 8760]);
  // A shift of 12 h leaves 8 h in which 4 h of work can start, and so 16 h in which it cannot.
  const byShift = meanWaits(spells, 4, { shiftStartHours: 7, shiftHours: 12 });
  expect(byShift[0]).toBeCloseTo((354 * 16 ** 2 + 256 ** 2) / 2 / 8760, 10);
});
