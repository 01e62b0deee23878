// Data that cannot give a right figure is named, with the column at fault.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, range } from "@owt/core";
import { STUDY_METHODS, survivalAt } from "../../src/index.ts";
import { refusal } from "../../../formats/test/support.ts";
import { INTERVALS, messages, study, TIMES, turbine } from "./support.ts";

const table = (more = () => ({}), length = 60) =>
  range(length).map((i) => ({
    days: 1 + ((i * 37) % 101),
    failed: Number(i % 5 > 0),
    y: Number(i % 7 < 3),
    x: (i * 13) % 17,
    g: "abc"[i % 3],
    ...more(i),
  }));
const Y = { outcome: "y" };

test.each([
  ["cox", { ...TIMES, factors: ["x", "c"] }, table(() => ({ c: 5 })), /"c" is 5 in all 60 rows/],
  ["svm", { ...Y, factors: ["c"] }, table(() => ({ c: "same" })), /"c" is same/],
  [
    "cox",
    { ...TIMES, factors: ["x", "g", "c"] },
    table((i) => ({ c: 3 * ((i * 13) % 17) + 1 })),
    /"c" is collinear with "x":/,
  ],
  [
    "logistic",
    { ...Y, factors: ["g", "c"] },
    table((i) => ({ c: i % 3 ? "q" : "p" })),
    /"c=q" is collinear with "g=b", "g=c"/,
  ],
  [
    "cox",
    { ...TIMES, factors: ["g"] },
    table((i) => ({ failed: Number(i % 3 > 0) })),
    /Monotone likelihood: "g=a" \(20 rows\) has no failure/,
  ],
  [
    "cox",
    { ...TIMES, factors: ["x", "c"] },
    table((i) => ({ days: i + 1, c: Number(i < 20) })),
    /Monotone likelihood: "c"/,
  ],
  ["cox", { ...TIMES, factors: ["x", "c"] }, table((i) => ({ days: i + 1, c: -i })), /Monotone likelihood: "c"/],
  [
    "weibull",
    { ...TIMES, factors: ["x", "c"] },
    table((i) => ({ c: Number(i % 5 === 0) })),
    /Monotone likelihood: "c"/,
  ],
  [
    "cox",
    { ...TIMES, factors: ["x", "c"] },
    table((i) => (i < 3 ? { days: 0.5, failed: 0, c: i } : { c: 0 })),
    /say nothing of "c"/,
  ],
  ["logistic", { ...Y, factors: ["g"] }, table((i) => (i % 3 ? {} : { y: 1 })), /Separation: "g=a"/],
  ["logistic", { ...Y, factors: ["g", "x"] }, table((i) => ({ y: Number((i * 13) % 17 > 8) })), /Separation: "x"/],
  [
    "logistic",
    { ...Y, factors: ["x", "c"] },
    table((i) => (i < 3 ? { y: 1, c: 1 } : { c: 0 }), 5000),
    /Separation: "c"/,
  ],
  ["weibull", TIMES, table(() => ({ days: 7 })), /does not converge: "days"/],
  ["weibull", TIMES, table((i) => ({ days: Math.abs(i - 1) })), /"days" is 0 in 1 row/],
  ["kaplan_meier", TIMES, table(() => ({ failed: 0 })), /None of the 60 rows used ends in a failure, by "failed"/],
  ["kaplan_meier", TIMES, table((i) => ({ failed: 1 + (i % 2) })), /"failed" holds "1", "2"/],
  ["kaplan_meier", TIMES, table((i) => ({ days: i - 1 })), /cannot be negative/],
  ["kaplan_meier", { ...TIMES, factors: ["x"] }, table(), /"x" has 17 different values/],
  ["kaplan_meier", { ...TIMES, entry: "x" }, table(), /after its time/],
  ["cox", { ...TIMES, factors: ["x", "g"] }, table(undefined, 4), /too few rows: 3 failures cannot support 3 terms/],
  ["cox", { ...TIMES, factors: ["days"] }, table(), /"days" is the study's `time`/],
  [
    "cox",
    { ...TIMES, factors: ["c"] },
    table((i) => ({ c: i % 5 ? "pq"[i % 2] : "" })),
    /"c" is known only for rows that failed/,
  ],
  [
    "cox",
    { ...TIMES, factors: ["x"] },
    table((i) => (i === 9 ? { x: "7..1" } : {})),
    /"7..1" in column "x" is not a number/,
  ],
  ["cox", { ...TIMES, factors: ["wnd"] }, table(), /no column "wnd"/],
  ["cox", TIMES, table(), /needs `factors`/],
  ["cox", TIMES, undefined, /nothing to learn from/],
  ["knn", { outcome: "g", factors: ["x"] }, table(), /"g" has 3 different values/],
  ["knn", { ...Y, factors: ["x"] }, table(() => ({ y: 1 })), /"y=0" has 0 of the 60 rows/],
  ["cox", { ...TIMES, factors: ["g"], predict: turbine({ g: "z" }) }, table(), /knows no "g" of "z"/],
  ["cox", { ...TIMES, factors: ["g", "x"], predict: turbine({ g: "a" }) }, table(), /"x" is not given/],
  ["cox", { ...TIMES, factors: ["g"], predict: turbine({ g: "a", h: 1 }) }, table(), /`h` is not a factor/],
])("%s refuses, case %#", async (method, options, rows, message) => {
  const problem = await refusal(study(method, options, rows));
  expect(problem.message).toMatch(message);
  expect(problem.input).toMatch(/^study\.s\./);
});

test.each([
  ["kaplan_meier", TIMES, table((i) => ({ failed: Number(i < 5) })), /median is never reached/],
  ["kaplan_meier", { time: "days" }, table(), /every row is taken to end in a failure/],
  [
    "kaplan_meier",
    { ...TIMES, entry: "e" },
    table((i) => (i ? { days: 10 + i, e: 5 } : { days: 1, failed: 1, e: 0 })),
    /from 1 to 5[^]*falls to zero at 1/,
  ],
  [
    "logistic",
    { ...TIMES, factors: ["x"] },
    table(),
    /censored too early to be classed, \d+ % of the rest are frequent/,
  ],
  ["cox", { ...TIMES, factors: ["g"] }, table((i) => (i === 1 ? { g: "b." } : {})), /"g=b." has only 1 row/],
  ["bayes", { time: "x", event: "failed" }, table((i) => ({ x: i + 1 })), /"x" does not say its unit/],
  ["cox", { ...TIMES, factors: ["g"], cluster: "g" }, table(), /not clustered by "g"/],
  [
    "cox",
    { ...TIMES, factors: ["c"], cluster: "x" },
    table((i) => ({ c: Number((i * 13) % 17 === 3) })),
    /"c=1" occurs in only one/,
  ],
  ["cox", { ...TIMES, factors: ["g"], cluster: "x" }, table(), /there are only 17/],
  ["cox", { ...TIMES, factors: ["x"], predict: turbine({ x: 99 }) }, table(), /runs from 0 to 16/],
  ["svm", { ...Y, factors: ["g"], folds: 2 }, table(undefined, 2100), /a random 2,000 of the 2,100 rows/],
])("%s notes, case %#", async (method, options, rows, message) => {
  expect(messages(await study(method, options, rows))).toMatch(message);
});

test("rows with an empty cell are counted, and the first is pointed to", async () => {
  const result = await study(
    "cox",
    { ...TIMES, factors: ["x", "g"] },
    table((i) => ({ 3: { x: "" }, 4: { g: "NA" }, 5: { g: "" } })[i]),
  );
  expect(result).toMatchObject({
    rows: 57,
    dropped: { 'with no "x"': 1, 'with no "g"': 2 },
    notes: [{ code: "dropped-rows", line: 5 }],
  });
});

test("a curve says nothing past its last time, unless it has reached zero", async () => {
  const at = async (last) => survivalAt((await study("kaplan_meier", TIMES, `days,failed\n1,1\n2,${last}`)).curve, 3);
  expect([await at(0), await at(1)]).toEqual([undefined, 0]);
});

describe("a table", () => {
  const options = { ...TIMES, factors: ["design", "geography", "wind"] };

  test("as a spreadsheet in another land writes it gives the same terms", async () => {
    const other = INTERVALS.replaceAll(",", ";")
      .replaceAll(".", ",")
      .replaceAll("high_inland", "High Inland")
      .replace("wind", "Wind (m/s)")
      .replace(/;1(;\d+;\d\n)/g, ";TRUE$1")
      .replace(/;0(;\d+;\d\n)/g, ";FALSE$1");
    expect((await study("cox", options, `Fleet export\n\n${other}`)).regression).toEqual(
      (await study("cox", options, INTERVALS)).regression,
    );
  });

  test("may label its levels with numbers, or with none", async () => {
    const { regression } = await study(
      "cox",
      { ...TIMES, factors: ["site", "cms"], categories: ["site"] },
      table((i) => ({ site: [10, 2, 1][i % 3], cms: i % 2 ? "None" : "full" })),
    );
    expect(regression.terms.map(({ name }) => name)).toEqual(["site=2", "site=10", "cms=none"]);
  });
});

test("any small table gives finite figures or a refusal", async () => {
  const row = fc.record({
    days: fc.nat(120),
    failed: fc.nat(1),
    entry: fc.constantFrom(0, 0, 0, 0.5),
    x: fc.integer({ min: -3, max: 3 }),
    g: fc.constantFrom("a", "b"),
    id: fc.nat(7),
    hours: fc.nat(40),
  });
  const options = fc.record(
    {
      factors: fc.subarray(["x", "g"]),
      entry: fc.constant("entry"),
      cluster: fc.constant("id"),
      eliminate: fc.constant(0.3),
    },
    { requiredKeys: ["factors"] },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...STUDY_METHODS),
      fc.array(row, { minLength: 1, maxLength: 40, size: "max" }),
      options,
      async (method, rows, chosen) => {
        const predict = turbine(Object.fromEntries(chosen.factors.map((name) => [name, rows[0][name]])));
        const data = rows.map((one) => ({ ...one, days: one.days + 1 }));
        const result = await study(
          method,
          { ...TIMES, ...chosen, repair: "hours", costs: [1, 2, 3, 4], folds: 3, predict },
          data,
        ).catch((error) => (error instanceof InputError ? {} : Promise.reject(error)));
        JSON.stringify(result, (key, value) =>
          typeof value === "number" && !Number.isFinite(value) ? expect.fail(`${key} is ${value}`) : value,
        );
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
