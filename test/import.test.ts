import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { CALM, WOMBAT } from "../packages/formats/test/wombat-sample.js";
import { project } from "./support.ts";

const IMPORT = ["import", "wombat", "project/config/base.yaml"];

it("writes a formatted scenario that runs, with paths from its own folder", () => {
  const { owt } = project({ ...WOMBAT, "weather/sea.csv": CALM, "out/keep": "" });
  expect(owt(...IMPORT, "-o", "out/farm.owt")).toMatchObject({ status: 0, stdout: "" });
  expect(owt("fmt", "--check", "out/farm.owt").status).toBe(0);
  // Two boats at 1,000 a day, each with two people at 100.
  expect(Number(owt("eval", "out/farm.owt", "vessels.ctv.cost in USD/yr").stdout)).toBeCloseTo(2 * 1200 * 365, 0);
});

it("stops a turbine from the start of its repair to the end, and not before", () => {
  const turbine = WOMBAT["turbines/t.yaml"].replace(/.*(service,|exchange).*\n/g, "");
  const files = { "turbines/t.yaml": turbine, "cables/array.yaml": "name: array", "weather/sea.csv": CALM };
  const { owt } = project({ ...WOMBAT, ...files });
  owt(...IMPORT, "-o", "farm.owt");
  // The trip takes 1 h, so work runs from 08:00 to 18:00, and the last 5 of 15 h end at 13:00 next day.
  expect(Number(owt("eval", "farm.owt", "downtime / failures in h").stdout)).toBeCloseTo(29, 0);
});

const SERVICE = "    - { description: service, time: 6,";
const tasksOnly = (tasks: string, boats = 2) => ({
  ...WOMBAT,
  "turbines/t.yaml": WOMBAT["turbines/t.yaml"].replace(/ {2}failures:[^]*/, "").replace(SERVICE, tasks),
  "project/config/base.yaml": WOMBAT["project/config/base.yaml"].replace("ctv.yaml, 2", `ctv.yaml, ${boats}`),
  "cables/array.yaml": "name: array",
  "weather/sea.csv": CALM,
});

// Oracle: WOMBAT's rule, by hand. Work runs from 08:00 to 18:00, and the turbine stands from the first hour to the last.
it.each([
  ["a task of 25 h", SERVICE.replace("6", "25"), 2 * 24 + 5],
  [
    "two tasks of 12 h, which are done in turn",
    `    - { description: check, time: 12, materials: 0, service_equipment: CTV, frequency: 365 }\n${SERVICE.replace("6", "12")}`,
    2 * 24 + 4,
  ],
])("keeps a turbine stopped through the nights of %s", (_, tasks, hours) => {
  const { owt } = project(tasksOnly(tasks, 8));
  owt(...IMPORT, "-o", "farm.owt");
  const { stdout } = owt("eval", "farm.owt", "(100 % - availability) * 10 yr in h", "failures in /yr");
  // The first year has no task, so ten years have nine.
  expect(stdout.trim().split("\n").map(Number)).toEqual([expect.closeTo(9 * hours, 0), 0]);
});

it("still warns where the crews cannot keep up with a long task", () => {
  const { owt } = project(tasksOnly(SERVICE.replace("6", "2000"), 1));
  owt(...IMPORT, "-o", "farm.owt");
  expect(owt("run", "farm.owt").stderr).toContain("[backlog]");
});

it("prints the scenario, and says where missing weather goes", () => {
  const { status, stdout, stderr } = project(WOMBAT).owt(...IMPORT);
  expect(status).toBe(0);
  expect(stdout).toContain('file = "weather/sea.csv"');
  expect(stderr).toMatch(/Put an hourly record at weather.sea\.csv, with the columns datetime, windspeed/);
});

it("never overwrites", () => {
  const { folder, owt } = project({ ...WOMBAT, "farm.owt": "mine" });
  expect(owt(...IMPORT, "-o", "farm.owt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is there already"),
  });
  expect(readFileSync(join(folder, "farm.owt"), "utf8")).toBe("mine");
});

it("fails where the scenario cannot run", () => {
  const far = WOMBAT["project/config/base.yaml"].replace("distance: 20", "distance: 200");
  const { owt } = project({ ...WOMBAT, "project/config/base.yaml": far, "weather/sea.csv": CALM });
  expect(owt(...IMPORT, "-o", "farm.owt")).toMatchObject({ status: 2, stderr: expect.stringContaining("never-done") });
});
