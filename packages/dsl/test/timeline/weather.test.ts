import { describe, expect, test } from "vitest";
import { weatherPool } from "../../../core/src/timeline/weather/pool.ts";
import { sessionOf } from "../support.ts";
import { outcomeOf, TURBINE, weatherCsv } from "./support.ts";

const FARM = `${TURBINE}components { a { rate = 5 /yr, repair_time = 5 h, vessel = v } }\nlogistics { vessel v { max_wave = 1.5 m, transfer_time = 1 h } }\n`;
const poolOf = async (site, files = {}) =>
  weatherPool((await sessionOf(`${FARM}site {\n${site}\n}`, files)).model.cases[0].scenario);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function correlation(a, b) {
  const [x, y] = [mean(a), mean(b)];
  const moment = (term) => mean(Float64Array.from(a, (_, i) => term(a[i] - x, b[i] - y)));
  return moment((p, q) => p * q) / Math.sqrt(moment((p) => p * p) * moment((_, q) => q * q));
}

describe("synthetic weather", () => {
  // Oracle: a Weibull of shape 3.6 is all but normal, so its correlations are those of the Gaussian series behind it.
  test("has the means, the persistence and the correlation asked for", async () => {
    const heights = Array.from({ length: 12 }, (_, month) => `${month === 0 ? 2 : 1} m`);
    const level = await poolOf(
      "wind { mean_speed = 9 m/s, weibull_shape = 3.6, persistence = 10 h }\nwaves { mean_height = 1 m, weibull_shape = 3.6, wind_correlation = 0.6 }",
    );
    expect(mean(level.windMs)).toBeCloseTo(9, 1);
    expect(correlation(level.windMs.subarray(10), level.windMs.subarray(0, -10))).toBeCloseTo(Math.exp(-1), 1);
    expect(correlation(level.windMs, level.wavesM)).toBeCloseTo(0.6, 1);
    const { wavesM } = await poolOf(`waves { mean_height = [${heights}] }`);
    expect(mean(wavesM.filter((_, hour) => hour % 8760 < 744))).toBeCloseTo(2, 2);
  });

  // Oracle: the Rayleigh distribution's share under its mean is 1 − e^(−π/4).
  test("is within a limit as often as its distribution says", async () => {
    const { timeline } = await outcomeOf(
      `${FARM}site { waves { mean_height = 1.5 m, weibull_shape = 2 } }\nlogistics.v.round_the_clock = true`,
    );
    expect(timeline.vessels[0].access).toBeCloseTo(1 - Math.exp(-Math.PI / 4), 2);
  });
});

describe("a record", () => {
  const site = 'wind { file = "w.csv" }';
  const varied = (hour) => `${5 + (hour % 7)},${1 + (hour % 5) / 10}`;

  test.each([
    ["a leap year", weatherCsv(8784, varied, Date.UTC(2004, 0)), 1],
    ["two years from July", weatherCsv(17_520, varied, Date.UTC(2001, 6)), 2],
    ["a year and a half", weatherCsv(13_000, varied), 1],
    ["steps of three hours", weatherCsv(8760, varied, undefined, 3), 1],
  ])("of %s gives whole years with no gap", async (_, text, years) => {
    const pool = await poolOf(site, { "w.csv": text });
    expect(pool).toMatchObject({ years, windIsRecorded: true, wavesAreRecorded: true, notes: [] });
    expect([...pool.windMs, ...pool.wavesM].every((value) => value >= 1)).toBe(true);
  });

  test("with a year too thin to draw names that year", async () => {
    const pool = await poolOf(site, {
      "w.csv": weatherCsv(17_520, (hour) => (hour >= 8760 && hour < 10_200 ? `${5 + (hour % 7)},` : varied(hour))),
    });
    expect([pool.years, pool.notes]).toMatchObject([1, [{ message: expect.stringContaining("has of 2002") }]]);
  });

  test("under a year long is made up to years, with a warning", async () => {
    const pool = await poolOf(site, { "w.csv": weatherCsv(3000, varied) });
    expect([pool.windIsRecorded, pool.notes.length]).toEqual([false, 2]);
    expect(mean(pool.windMs)).toBeCloseTo(8, 0);
  });

  test("is drawn by whole years, so a trial has one year's energy or the other's", async () => {
    const { gross_aep, windVaries } = await outcomeOf(`${FARM}site { ${site} }`, {
      "w.csv": weatherCsv(17_520, (hour) => (hour < 8760 ? "10,1" : "14,1")),
    });
    expect([windVaries, gross_aep.worst, gross_aep.best]).toEqual([
      true,
      expect.closeTo(4380, 3),
      expect.closeTo(6132, 3),
    ]);
  });

  test("gives access only on days with time to work after the trips", async () => {
    // Every other day has a calm of three hours in the shift, and the rest one of two.
    const calm = (hour) => hour % 24 >= 10 && hour % 24 < (Math.floor(hour / 24) % 2 ? 13 : 12);
    const { timeline } = await outcomeOf(`${FARM}site { ${site} }`, {
      "w.csv": weatherCsv(8760, (hour) => (calm(hour) ? "8,1.5" : "9,1.6")),
    });
    expect(timeline.vessels[0].access).toBeCloseTo(182 / 365, 9);
  });
});

test("a mean wave that sets aside the wind file's own waves is warned of", async () => {
  const files = { "weather.csv": weatherCsv(8760, () => "8,1") };
  const warningsOf = async (waves) =>
    (await sessionOf(`${FARM}site {\nwind { file = "weather.csv" }\n${waves}\n}`, files)).model.diagnostics
      .filter(({ code }) => code === "unused")
      .map(({ message }) => message);
  expect(await warningsOf("waves { mean_height = 1 m }")).toEqual([expect.stringContaining("has wave heights")]);
  expect(await warningsOf("")).toEqual([]);
});
