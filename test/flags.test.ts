// A flag that is dropped on its way gives no error, only the figures of another run.
import { expect, test } from "vitest";
import { project } from "./support.ts";

const FARM = "components { a { rate = 20 /yr, downtime = 10 h } }\nsimulation { trials = 50 }\n";

test("events gives the log of the variant named", () => {
  const { owt } = project({
    "a.owt": `${FARM}logistics {}\nvariant "sound" { components.a.rate = 0 /yr }`,
  });
  expect(owt("events", "a.owt").stdout).toContain(",fails,");
  expect(owt("events", "a.owt", "--variant", "sound")).toMatchObject({
    status: 0,
    stdout: expect.not.stringContaining(",fails,"),
  });
});

test("diff gives its seed and its trials to both files", () => {
  const { stdout } = project({ "a.owt": FARM }).owt("diff", "a.owt", "a.owt", "--seed", "7", "--trials", "20");
  expect(stdout).toContain("No result changed.");
});

test("check gives its seed to each of many files, as it does to one", () => {
  // So many files are shared out between threads.
  const files = Array.from({ length: 20 }, (_, i) => [`${i}.owt`, `${FARM}expect downtime < 1000 h/yr`]);
  const { owt } = project(Object.fromEntries(files));
  const found = (...args) =>
    JSON.parse(owt("check", ...args, "--format", "json").stdout).files.map((file) => file.expectations[0].left);
  const [seeded] = found("0.owt", "--seed", "7");
  expect(found("0.owt")).not.toEqual([seeded]);
  expect(found(".", "--seed", "7")).toEqual(files.map(() => seeded));
});

test("--format junit counts the expectations that fail", () => {
  const limits = [1, 1000, 2000, 3000].map((hours) => `expect downtime < ${hours} h/yr\n`);
  const { stdout } = project({ "a.owt": FARM + limits.join("") }).owt("check", "a.owt", "--format", "junit");
  expect(stdout.match(/failures="\d+"/g)).toEqual(['failures="1"', 'failures="1"']);
});

test("fit --uncertain gives a rate the spread of its count", () => {
  // A Poisson count of 9 has a deviation of 3, and there are 4 turbine-years.
  const rows = Array.from({ length: 9 }, (_, i) => `T1,2021-0${i + 1}-15 10:00,2,Yaw`);
  const { owt } = project({ "log.csv": ["turbine,start,duration (h),component", ...rows].join("\n") });
  expect(owt(..."fit log.csv --uncertain --turbines 4 --from 2021-01-01 --to 2021-12-31".split(" ")).stdout).toContain(
    "gamma(mean = 2.25 /yr, sd = 0.75 /yr)",
  );
});
