import { expect, test } from "vitest";
import { reportBody } from "../../src/documents.ts";
import { findingsOf } from "./support.ts";

const FARM = `turbine { rated_power = 1 MW, hub_height = 100 m, power_curve = [[0 m/s, 0 MW], [20 m/s, 1 MW], [25 m/s, 1 MW]] }
components { a { rate = 5 /yr, downtime = 10 h } }
logistics {}
`;
/** A synthetic record of two years, of which the second is windier. */
const RECORD = [
  "time,wind speed 100 m (m/s)",
  ...Array.from({ length: 2 * 8760 }, (_, hour) => {
    const time = new Date(Date.UTC(2001, 0, 1, hour)).toISOString().slice(0, 16);
    return `${time},${5 + Math.floor(hour / 8760) + (hour % 7)}`;
  }),
].join("\n");

test.each([
  ['file = "wind.csv"', ["only 2 recorded years"]],
  ['file = "wind.csv", annual_variability = 6 %', []],
  ["mean_speed = normal(mean = 8 m/s, sd = 0.3 m/s)", ["does not vary from year to year"]],
])("on the timeline, a lender is told what a wind of %s is worth", async (wind, said) => {
  const body = await reportBody(await findingsOf(`${FARM}site { wind { ${wind} } }`, { "wind.csv": RECORD }));
  expect(body.match(/only \d+ recorded years|does not vary from year to year/g) ?? []).toEqual(said);
});
