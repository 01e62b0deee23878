// Every figure here is counted by hand.
import { changingInputs, range } from "@owt/core";
import { expect, test } from "vitest";
import { faultsOf, holds } from "../language/helpers.ts";
import { sessionOf, valuesOf } from "../support.ts";

const farm = ({ task = "every = 5 yr", age = 0, costs = "lifetime = 12 yr", horizon = 12 }) => `
site { turbines = 2, age = ${age} yr }
maintenance { overhaul { ${task}, cost = 50 EUR, duration = 87.6 h } }
costs { ${costs} }
simulation { horizon = ${horizon} yr, trials = 20_000 }
`;

/** The times that the task is done in each year. */
async function timesOf(options) {
  const years = range(Math.ceil(options.horizon ?? 12)).map((year) => `year[${year + 1}].opex in EUR/yr`);
  return (await valuesOf(farm(options), years)).map((cost) => +(cost / 100).toFixed(9));
}

test.each([
  ["at each multiple of the interval", {}, [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]],
  ["by the turbines' age", { age: 3 }, [0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0]],
  ["not on the day of the start", { age: 10 }, [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]],
  ["not on the last day", { task: "every = 6 yr" }, [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0]],
  ["in months", { task: "every = 18 mo" }, [0, 1, 0, 1, 1, 0, 1, 1, 0, 1, 1, 0]],
  ["from `first_due`, over any horizon", { task: "every = 2 yr, first_due = 0 yr", age: 7, horizon: 3 }, [1, 0, 1]],
  ["twice in a year", { task: "every = 6 mo, first_due = 1.5 yr", horizon: 3 }, [0, 1, 2]],
  [
    "in a last part-year, scaled to a whole one",
    { task: "every = 2 yr", costs: "lifetime = 2.5 yr", horizon: 2.5 },
    [0, 0, 2],
  ],
])("a task is dated %s", async (_, options, times) => expect(await timesOf(options)).toEqual(times));

test.each([
  ["the horizon is short of the life", { horizon: 6 }, 0.2],
  ["there is no lifetime", { costs: "" }, 0.2],
  ["the capital has a fixed charge rate", { costs: "fixed_charge_rate = 7 %, lifetime = 12 yr" }, 0.2],
  ["it comes every year", { task: "every = 12 mo" }, 1],
])("a task is spread where %s", async (_, options, times) =>
  expect(new Set(await timesOf(options))).toEqual(new Set([times])),
);

test("an uncertain interval is dated in each trial", async () => {
  const times = await timesOf({ task: "every = uniform(low = 7 yr, high = 9 yr)" });
  times.forEach((share, year) => expect(share).toBeCloseTo(year === 7 || year === 8 ? 0.5 : 0, 1));
});

test("a dated stop falls in its year", () =>
  holds(`${farm({})}
expect year[5].availability == 100 %
expect year[6].availability == 99 %`));

test("a contract that ends within a year pays for all or none of that year's task", () =>
  holds(`${farm({ task: "every = 5.5 yr" })}
contract { term = 5.75 yr }
expect year[6].opex < 0.001 EUR/yr
variant "shorter" {
  contract.term = 5.25 yr
  expect year[6].opex == 100 EUR/yr
}`));

test("a lifetime is of use where it dates a task, which then changes by year", async () => {
  expect(await faultsOf(farm({}))).toEqual([]);
  expect(await faultsOf(farm({ task: "every = 1 yr" }))).toEqual(["warning unused: lifetime"]);
  expect(changingInputs((await sessionOf(farm({}))).model.cases[0]!.scenario!)).toEqual(["maintenance.overhaul.every"]);
});
