// The figures of Ozturk's thesis.
import { expect, test } from "vitest";
import { range, total } from "@owt/core";
import { APPENDIX_I } from "../../src/studies/appendix-i.ts";
import { expectClose, messages, R, study, TIMES, turbine } from "./support.ts";

test("Table 8.2", async () => {
  const rows = [173, 35, 17, 7, 3, 1, 2].flatMap((failures, month) =>
    range(failures).map((i) => ({ days: 30 * month + 1 + (i % 30), failed: 1 })),
  );
  const { failure } = (await study("bayes", TIMES, rows)).bayes[0];
  expect(failure.map(({ alpha }) => alpha)).toEqual([174, 209, 226, 233, 236, 237, 239]);
  expect(failure.map(({ beta }) => beta)).toEqual([66, 31, 14, 7, 4, 3, 1]);
  expect(failure.map(({ probability }) => +probability.toFixed(2))).toEqual([0.73, 0.87, 0.95, 0.97, 0.99, 0.99, 1]);
  expectClose([failure[0].low, failure[0].high], R.beta);
});

const EXAMPLE = {
  design: "direct",
  climate: "Cfb",
  geography: "coastal",
  failure_history: "0-20",
  wind_class: "high",
  capacity_class: "high",
};
const costs = [2000, 3500, 5000, 15_000];

test("the forecast of 2,973 USD, in Tables 8.3 to 8.5", async () => {
  const { forecast } = (await study("cost_forecast", { costs, predict: turbine(EXAMPLE) })).predictions[0];
  expect(forecast).toMatchObject({ probability: 0.82, repair: [0.71, 0.13, 0.05, 0.1] });
  expect(forecast.cost).toBeCloseTo(2972.5, 8);
});

test("Appendix I has every combination, and owns up to those with no data", async () => {
  const rows = Object.values(APPENDIX_I).flat();
  expect(rows).toHaveLength(144);
  for (const [, ...repair] of rows) expect(Math.abs(total(repair) - 100)).toBeLessThanOrEqual(1);
  expect(
    messages(
      await study("cost_forecast", { costs, predict: turbine({ ...EXAMPLE, design: "geared", climate: "cold" }) }),
    ),
  ).toMatch(/no geared turbine in a cold/);
});

async function frequent(design, geography, failure_history, wind_class, capacity_class) {
  return (
    await study("logistic", { predict: turbine({ design, geography, failure_history, wind_class, capacity_class }) })
  ).predictions[0].probability;
}

test.each([
  [97, "direct", "high inland", "0-20", "high", "high"],
  [76, "geared", "low inland", "21-more", "high", "high"],
  [49, "geared", "high inland", "0-20", "low", "medium"],
  [16, "geared", "low inland", "0-20", "low", "medium"],
])("Table 7.6: %d %%", async (percent, ...levels) => {
  expect(Math.round(100 * (await frequent(...levels)))).toBe(percent);
});

// Direct drive at high, medium and low capacity factor; then geared.
test.each([
  [["coastal", "low inland"], "low", "0-20", [757, 426, 426, 437, 156, 156]],
  [["coastal", "low inland"], "low", "more", [876, 626, 626, 636, 293, 293]],
  [["coastal", "low inland"], "high", "more", [926, 747, 747, 755, 423, 423]],
  [["coastal", "low inland"], "high", "0-20", [846, 567, 567, 578, 245, 245]],
  [["high inland"], "low", "0-20", [942, 794, 794, 802, 489, 489]],
  [["high inland"], "low", "more", [973, 897, 897, 901, 684, 684]],
  [["high inland"], "high", "more", [985, 939, 939, 941, 792, 792]],
  [["high inland"], "high", "0-20", [966, 872, 872, 877, 628, 628]],
])("Appendix H: %s, %s wind, %s failures", async (places, wind, history, thousandths) => {
  for (const place of places) {
    const found = ["direct", "geared"].flatMap((design) =>
      ["high", "medium", "low"].map((capacity) => frequent(design, place, history, wind, capacity)),
    );
    expect((await Promise.all(found)).map((p) => Math.round(1000 * p))).toEqual(thousandths);
  }
});
