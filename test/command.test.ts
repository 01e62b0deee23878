import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { OWT, owtIn, project, ROOT } from "./support.ts";

const FARM = "components { a { rate = 2 /yr, downtime = lognormal(mean = 50 h, cov = 1), cost = 1 kEUR } }\n";

function started(folder, ...args) {
  const child = spawn(process.execPath, [OWT, ...args], { cwd: folder });
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (data) => (seen[name] += data));
  onTestFinished(() => void child.kill());
  return { child, seen };
}

test.each(["test/cases", "examples"])("%s pass", (folder) => {
  expect(owtIn(ROOT, "check", folder)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(" 0 failed, 0 errors"),
  });
});

test("run prints a table with no colour, and JSON with a unit on each figure", () => {
  const { stdout, status } = owtIn(ROOT, "run", "examples/papua.owt");
  expect([status, stdout.includes("\u001b")]).toEqual([0, false]);
  expect(stdout).toMatch(/Cost of energy \*† +USD\/kWh +0\.10\d\d/);
  expect(stdout).toContain("under the price");
  const { schema, scenarios } = JSON.parse(owtIn(ROOT, "run", "examples/papua.owt", "--json").stdout);
  expect([schema, scenarios[0].results.lcoe]).toMatchObject([
    1,
    { unit: "USD/MWh", mean: expect.closeTo(104, 0), spread: "failures only" },
  ]);
});

test("bad input exits 2 with its file, line and remedy, and prints no result", () => {
  expect(project({ "a.owt": `${FARM}costs { price = 1,5 EUR/MWh }` }).owt("run", "a.owt")).toEqual({
    status: 2,
    stdout: "",
    stderr: `a.owt:2:17: error[number-format]: \`1,5\` is not a number here: decimals follow a point, and \`_\` groups thousands.
    2 | costs { price = 1,5 EUR/MWh }
      |                 ^^^
      help: Write \`1.5\`.\n\n`,
  });
});

test.each([
  [["run"]],
  [["run", "absent.owt"]],
  [["run", "a.owt", "--trials", "0"]],
  [["run", "a.owt", "--root", "absent"]],
  [["eval", "a.owt", "downtime"]],
  [["eval", "a.owt", "availability", "--variant", "x"]],
  [["events", "a.owt"]],
  [["nothing"]],
])("%j is refused with no stack trace", (args) => {
  const { status, stdout, stderr } = project({ "a.owt": FARM }).owt(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/error/);
  expect(stderr).not.toMatch(/\n +at |has a bug/);
});

test.each([
  ["trials", `${FARM}simulation { trials = 12_000_000 }`],
  [
    "a sweep",
    `${FARM}simulation { trials = 200_000 }\nsweep components.a.rate = [${Array.from({ length: 30 }, (_, i) => `${1 + i / 10} /yr`)}]`,
  ],
  ["the timeline", `${FARM}site { turbines = 500 }\nlogistics {}\nsimulation { horizon = 20 yr }`],
])("threads give the same bits for %s", (_, text) => {
  const { owt } = project({ "a.owt": text });
  const [one, three] = ["1", "3"].map((threads) => owt("run", "a.owt", "--json", "--threads", threads));
  expect(one.status).toBe(0);
  expect(three).toEqual(one);
});

test("threads give the same report of many files", () => {
  const files = Array.from({ length: 40 }, (_, i) => [
    `${i}.owt`,
    `${FARM}simulation { trials = 300_000 }\nexpect downtime < ${5 * i} h/yr`,
  ]);
  const { owt } = project(Object.fromEntries(files));
  expect(owt("check", ".", "--threads", "3")).toEqual(owt("check", ".", "--threads", "1"));
});

test("the event log has each failure of its trial", () => {
  const { owt } = project({ "a.owt": `${FARM}site { turbines = 10 }\nlogistics {}` });
  const failures = owt("events", "a.owt").stdout.match(/,fails,components\.a,/g).length;
  expect(Number(owt("eval", "a.owt", "failures in /yr", "--trials", "1").stdout)).toBeCloseTo(failures / 10, 9);
});

test("--watch runs again when a used file changes, and outlives an error", async () => {
  const { folder } = project({ "a.owt": 'use "./b.owt"\nsimulation { failures = expected }' });
  const { seen } = started(folder, "eval", "a.owt", "failures in /yr", "--watch");
  const shows = (name, text) => vi.waitFor(() => expect(seen[name]).toContain(text), { timeout: 30_000 });
  await shows("stderr", "Watching");
  for (const rate of [2, 3]) {
    writeFileSync(join(folder, "b.owt"), FARM.replace("2 /yr", `${rate} /yr`));
    await shows("stdout", `${rate}\n`);
  }
});

test("Ctrl-C ends a run that would take minutes", async () => {
  const { child, seen } = started(
    project({ "a.owt": FARM.replace("2 /yr", "40 /yr") }).folder,
    "run",
    "a.owt",
    "--trials",
    "1000000000",
  );
  setTimeout(() => child.kill("SIGINT"), 1500);
  expect([(await once(child, "exit"))[1], seen.stdout]).toEqual(["SIGINT", ""]);
});

test("the exit code is true though the reader has closed the pipe", async () => {
  const files = Array.from({ length: 12 }, (_, i) => [
    `${10 + i}.owt`,
    `${FARM}expect downtime < ${i < 11 ? 500 : 5} h/yr`,
  ]);
  const { child } = started(project(Object.fromEntries(files)).folder, "check", ".");
  child.stdout.destroy();
  expect((await once(child, "exit"))[0]).toBe(1);
});
