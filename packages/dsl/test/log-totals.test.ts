// Small synthetic logs, added up by hand.
import { expect, test } from "vitest";
import { valuesOf } from "./support.ts";

test.each([
  ["EUR", 2],
  ["kEUR", 2000],
  ["MEUR", 2_000_000],
])("a cost of 2 in a column of %s is %i EUR", async (unit, euros) => {
  const log = `turbine,start,duration (h),component,cost (${unit})\nT1,2021-03-01 10:00,4,Gearbox,2`;
  const [cost] = await valuesOf(
    'history { file = "log.csv", turbines = 1, from = "2021-01-01", to = "2021-12-31" }',
    ["history.gearbox.cost in EUR"],
    { files: { "log.csv": log } },
  );
  expect(cost).toBeCloseTo(euros, 6);
});

/** In Greenbyte's layout, which says what time the export covers. */
const exportOf = (from, to, stop) =>
  [
    "# This file was exported by Greenbyte at 2024-02-01 08:00:00.",
    "# Turbine: T1",
    `# Time interval: ${from} 00:00:00 - ${to} 00:00:00`,
    "#",
    "Timestamp start,Timestamp end,Duration,Status,Code,Message,Comment,Service contract category,IEC category",
    `${stop} 10:00:00,${stop} 14:00:00,04:00:00,Stop,1,Gearbox fault,,,Forced outage`,
  ].join("\n");

test("an export of one month does not cut short the export of its whole year", async () => {
  const files = {
    "year.csv": exportOf("2021-01-01", "2022-01-01", "2021-02-10"),
    "march.csv": exportOf("2021-03-01", "2021-04-01", "2021-03-10"),
  };
  const [rate] = await valuesOf('history { file = ["year.csv", "march.csv"] }', ["history.unmapped.rate in /yr"], {
    files,
  });
  expect(rate).toBeCloseTo(2, 9);
});
