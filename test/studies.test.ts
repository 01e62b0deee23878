import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STUDY_METHODS } from "../packages/fleet/src/index.ts";
import { owtIn, project, ROOT } from "./support.ts";

// Synthetic, with a level that would be markup if it were not escaped.
const TABLE = readFileSync(join(ROOT, "packages/fleet/test/studies/intervals.csv"), "utf8")
  .replace("noise", "hours")
  .replaceAll("coastal", "<b>coast</b>");
const COSTS = "costs { within_8h = 1 kEUR, within_16h = 2 kEUR, within_24h = 3 kEUR, longer = 9 kEUR }";

const EXTRA = { bayes: ', repair = "hours"', cost_forecast: `, repair = "hours", ${COSTS}` };
const ALL = STUDY_METHODS.map(
  (method) =>
    `study ${method} { method = ${method}, data = "t.csv", time = "days", event = "failed", factors = ["design", "geography"], predict { design = geared, geography = low_inland }${EXTRA[method] ?? ""} }`,
).join("\n");

const everyMethod = () => project({ "t.csv": TABLE, "a.owt": ALL });

test("the figures of R hold", () => {
  expect(owtIn(ROOT, "check", "test/cases/history/studies.owt")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("12 expectations met"),
  });
});

test("the terminal shows every method, and the classifiers side by side", () => {
  const { status, stdout } = everyMethod().owt("run", "a.owt");
  expect(status).toBe(0);
  for (const method of STUDY_METHODS) expect(stdout).toContain(`Study ${method}: `);
  expect(stdout).toMatch(
    /Classifiers of "frequent" in "t.csv"\n(.*\n){3}( {2}(logistic|neural_network|knn|svm) .*\n){4}/,
  );
  expect(stdout).not.toMatch(/NaN|undefined|Infinity/);
});

test("every path in the CSV can be read in the language, and JSON agrees", () => {
  const { owt } = everyMethod();
  const rows = [...owt("run", "a.owt", "--csv").stdout.matchAll(/^,"?(study\..*?)"?,(1|days|EUR),([-\d.e]+),/gm)].map(
    ([, path, unit, value]) => ({
      path: path.replaceAll('""', '"') + (unit === "EUR" ? " in EUR" : ""),
      value: Number(value),
    }),
  );
  expect(new Set(rows.map(({ path }) => path.split(".")[1])).size).toBe(STUDY_METHODS.length);
  const read = owt("eval", "a.owt", ...rows.map(({ path }) => path))
    .stdout.trim()
    .split("\n")
    .map(Number);
  expect(read).toEqual(rows.map(({ value }) => expect.closeTo(value, 9)));

  const { studies } = JSON.parse(owt("run", "a.owt", "--json").stdout).scenarios[0];
  const figure = (path) => rows.find((row) => row.path === path).value;
  expect(studies[0].median).toMatchObject({
    value: figure("study.kaplan_meier.median"),
    unit: "days",
    low: figure("study.kaplan_meier.median.low"),
  });
  expect(studies[1].terms[0]).toMatchObject({
    name: "design=geared",
    ratio: figure('study.cox.terms["design=geared"].ratio'),
  });
  expect(studies[9].prediction.cost).toEqual({
    value: figure("study.cost_forecast.prediction.cost in EUR"),
    unit: "EUR",
  });
});

test("the report draws curves, ratios and profiles, and keeps levels as text", () => {
  const { owt, folder } = everyMethod();
  expect(owt("report", "a.owt", "-o", "a.html").status).toBe(0);
  const page = readFileSync(join(folder, "a.html"), "utf8");
  for (const caption of [
    "Survival",
    "Hazard ratios",
    "Odds ratios",
    "The share of each cluster",
    "Time to repair",
    "The forecast",
  ])
    expect(page).toContain(`<figcaption>${caption}`);
  expect(page).toContain("Confusion table");
  expect(page).not.toMatch(/<b>coast|NaN/);
  expect(owt("report", "a.owt", "-o", "a.xlsx").status).toBe(0);
});

test("a study that cannot be fitted stops the run with no figures", () => {
  const { owt } = project({
    "t.csv": "y,x\n0,1\n0,2\n0,3\n1,4\n1,5\n1,6",
    "a.owt": 'study s { method = logistic, data = "t.csv", outcome = "y", factors = ["x"] }',
  });
  expect(owt("run", "a.owt")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('Separation: "x"'),
  });
});
