// What is refused before a run, what is warned of, and what is rightly left alone.
import { describe, expect, test } from "vitest";
import { diagnosticsOf } from "../support.ts";
import { outcomeOf, TURBINE, weatherCsv } from "./support.ts";

/** Calm for the first 10 h of each day and for all of every fifth, so the longest calm is 34 h. The trip takes 1 h. */
const FILES = {
  "sea.csv": weatherCsv(8760, (hour) => `8,${hour % 24 < 10 || Math.floor(hour / 24) % 5 === 1 ? 1 : 3}`),
};
const FARM = `site { turbines = 10, distance_to_base = 40 km, waves { file = "sea.csv" } }
components { a { rate = 0.5 /yr, repair_time = 5 h, technicians = 3, vessel = v } }
maintenance { s { every = 1 yr, duration = 8 h, technicians = 3, vessel = boat } }
logistics {
  technicians = 6
  salary = 60 kEUR/yr
  vessel v { speed = 40 km/h, day_rate = 1 kEUR/d, max_wave = 2 m }
  vessel boat { speed = 40 km/h, day_rate = 1 kEUR/d }
}
simulation { horizon = 10 yr, trials = 20 }
`;
/** `v.`, `boat.`, `a.` and `s.` stand for their whole paths. */
const changed = (change) =>
  FARM +
  change
    .replace(/(^| )(v|boat)\./g, "$1logistics.$2.")
    .replace(/(^| )a\./g, "$1components.a.")
    .replace(/(^| )s\./g, "$1maintenance.s.");
const said = async (change, severity) =>
  (await diagnosticsOf(changed(change), FILES))
    .filter((one) => one.severity === severity)
    .map(({ code, message }) => ({ code, message }));
const LIFT = "v.round_the_clock = true, a.unbroken = true";
const TUG = "v.tow_speed = 4 km/h";

test.each([
  ["v.call_at = 2", "missing-property", "`call_at` needs `charter`"],
  ["v.max_wait = 2 mo", "missing-property", "`max_wait` needs `charter`"],
  ["v.campaign = [may]", "missing-property", "`campaign` needs `charter`"],
  ["v.charter = 1 wk, v.campaign = [may, may]", "duplicate", "may twice"],
  ["v.charter = 1 wk, v.campaign = []", "wrong-type", "never comes"],
  ["v.charter = 1 wk, v.campaign = [may], v.season = [june, july]", "inconsistent", "wholly outside"],
  ["v.endurance = 2 wk, v.round_the_clock = true", "alternatives", "keeps shifts"],
  [`${TUG}, v.endurance = 2 wk`, "alternatives", "cannot both"],
  [`${TUG}, v.round_the_clock = false`, "alternatives", "cannot keep shifts"],
  [`${TUG}, s.vessel = v`, "inconsistent", "not for a scheduled task"],
  [`${TUG}, a.vessel = [boat, v]`, "inconsistent", "one choice among several"],
  ["a.vessel = [v, boat, v]", "duplicate", "twice"],
  ["a.vessel = []", "wrong-type", "no vessel"],
  ["a.vessel = [v, baot]", "unknown-name", "no vessel `baot`"],
  ["a.in_series = true", "missing-property", "needs `shared_by`"],
  ["s.shared_by = 11", "inconsistent", "the farm has 10"],
  [
    "components { b { rate = 1 /yr, downtime = 5 h, detected = 50 %, warning_time = 1 mo } }",
    "alternatives",
    "no work",
  ],
  ["simulation.engine = annual, a.detected = 50 %, a.warning_time = 1 mo", "inconsistent", "needs the timeline"],
  ["simulation.engine = annual, a.derate = 0 %", "inconsistent", "needs the timeline"],
  ["simulation.warm_up = 18 mo", "out-of-range", "whole"],
  ["a.rate = 20_000 /yr, simulation.warm_up = 20 yr", "too-large", "five million"],

  [`${LIFT}, a.repair_time = 33.5 h`, "never-done", "lasts 34 h"],
  [`${LIFT}, a.repair_time = uniform(low = 20 h, high = 40 h)`, "never-done", "in 35 % of its draws"],
  ["a.unbroken = true, a.repair_time = 10.5 h", "never-done", "a shift lasts 12 h"],
  ["s.unbroken = true, s.duration = 11 h", "never-done", "a shift lasts 12 h"],
  [`${TUG}, v.hookup_time = 24 h`, "never-done", "needs 35 h on end"],
  [`${LIFT}, v.max_wave = none, v.season = [june, june], a.repair_time = 30 d`, "never-done", "lasts 720 h"],
  ["boat.charter = 1 wk, boat.call_at = 11", "never-done", "more than 10 waiting"],
  [`${TUG}, v.berths = 0`, "never-done", "no berths"],
  ["v.min_window = 13 h", "never-done", "within a shift of 12 h"],
  ["v.round_the_clock = true, v.min_window = 35 h", "never-done", "never sails"],
  ["boat.season = [november, february], s.season = [march, october]", "never-done", "never meets the `season`"],
  ["boat.charter = 31 d, boat.campaign = [may], s.season = [june, july]", "never-done", "never meets the `campaign`"],
  ["v.crew = 2", "never-done", "`crew` of 2"],
  ["a.vessel = [v, boat], v.seats = 2, boat.crew = 2", "never-done", "None of the vessels"],
  ["v.charter = 1 wk, v.call_at = 11", "never-done", "never comes"],
])("%s is refused", async (change, code, words) => {
  expect(await said(change, "error")).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

test.each([
  ["v.charter = 1 wk, v.campaign = [may], v.call_at = 2", "`call_at` has no effect"],
  ["v.charter = 45 d, v.campaign = [may], v.season = [april, may]", "14 days outside"],
  ["v.charter = 1 wk, v.max_wait = 1 mo", "`max_wait` has no effect"],
  // Five failures a year, and the first of eight waits for seven more.
  ["v.charter = 1 wk, v.call_at = 8", "about 1.4 years"],
  ["v.charter = 1 wk, v.call_at = 2, a.shared_by = 5", "order it at once"],
  ["v.charter = 40 d, v.campaign = [may, june]", "overlap"],
  ["v.charter = 60 d, v.campaign = [january, december]", "overlap"],
  ["v.port_time = 1 d", "without `endurance`"],
  ["v.berths = 2", "without `tow_speed`"],
  ["v.round_the_clock = true, v.teams = 2", "one job at a time"],
  ["boat.min_window = 4 h", "without `max_wave`"],
  ["v.crew = 12, v.seats = 6", "only 6 of them"],
  ["v.crew = 3, v.teams = 4", "never serves 4"],
  ["v.crew = 3, boat.crew = 3", "paid but never works"],
  ["a.warning_time = 1 mo", "without `detected`"],
  ["a.detected = 50 %, a.warning_time = 1 mo, a.detected_downtime = 2 h", "`detected_downtime` has no effect"],
  ["a.detected = 50 %, a.detected_downtime = 2 h", "no `warning_time`"],
  ["components { b { rate = 1 /yr, downtime = 5 h, unbroken = true } }", "beside `downtime`"],
  [`${TUG}, a.unbroken = true`, "with a tug"],
  // One in twenty of the trial's 50 lifts takes over 33 h.
  [`${LIFT}, a.repair_time = uniform(low = 14 h, high = 34 h)`, "A trial has 2.5 of them"],
  // The tail beyond 33 h is e^-8.25, or 0.026 %.
  [`${LIFT}, a.repair_time = exponential(mean = 4 h)`, "0.026 % of its draws"],
])("%s is warned of", async (change, words) => {
  expect(await said(change, "error")).toEqual([]);
  expect(await said(change, "warning")).toMatchObject([{ message: expect.stringContaining(words) }]);
});

test.each([
  "",
  `${LIFT}, a.repair_time = 33 h`,
  `${LIFT}, a.repair_time = exponential(mean = 2 h)`,
  `${LIFT}, a.repair_time = 50 h, boat.round_the_clock = true, a.vessel = [v, boat]`,
  "a.unbroken = true, a.repair_time = 10 h",
  `${TUG}, v.hookup_time = 23 h`,
  "v.min_window = 12 h",
  "a.vessel = [v, boat], v.count = 0",
  "v.crew = 8, a.technicians = 8",
  "site.distance_to_base = 300 km, v.endurance = 2 wk, boat.endurance = 2 wk",
  "v.charter = 31 d, v.campaign = [may, july, august]",
  "v.charter = 1 wk, v.call_at = 11, v.max_wait = 3 mo",
  "boat.charter = 60 d, boat.campaign = [december], s.season = [january, february]",
  "a.detected = 50 %, a.warning_time = 1 mo",
  "components { c { mode unbroken { rate = 1 /yr, downtime = 1 h }, mode in_series { rate = 1 /yr, downtime = 1 h }, mode warning_time { rate = 1 /yr, downtime = 1 h } } }",
  "logistics { vessel crew { speed = 9 kn } }, a.vessel = [crew, v]",
])("%s is accepted in silence", async (change) => {
  expect([...(await said(change, "error")), ...(await said(change, "warning"))]).toEqual([]);
});

test.each([
  `${LIFT}, a.repair_time = 33 h`,
  `${TUG}, v.hookup_time = 23 h`,
  "a.unbroken = true, a.repair_time = 10 h",
  "v.min_window = 12 h",
  "v.round_the_clock = true, v.min_window = 34 h",
])("%s only just fits its window, and the trials do such jobs", async (change) => {
  // Were they never done, all ten turbines would stand within a few years.
  const { availability } = await outcomeOf(changed(change), FILES);
  expect(availability.mean).toBeGreaterThan(0.9);
});

test("the annual engine says that it has no warm-up", async () => {
  expect(await diagnosticsOf("simulation { warm_up = 1 yr }")).toMatchObject([{ code: "unused" }]);
});

describe("a fresh start", () => {
  const WINTER = `site {
      turbines = 80
      distance_to_base = 50 km
      waves { mean_height = [2.1 m, 2 m, 1.6 m, 1.2 m, 1.1 m, 1.1 m, 1.1 m, 1.2 m, 1.4 m, 1.7 m, 2 m, 2.2 m] }
    }
    components { minor { rate = 10 /yr, repair_time = 4 h, technicians = 2, vessel = ctv } }
    logistics { technicians = 12, salary = 80 kEUR/yr, vessel ctv { speed = 20 kn, max_wave = 1.5 m } }
    simulation { trials = 40 }
  `;
  const CAMPAIGN = "logistics { vessel crane { day_rate = 1 kEUR/d, charter = 60 d, campaign = [december] } }\n";
  const GUARANTEE = `${WINTER}site { age = 5 yr, gross_capacity_factor = 40 % }, turbine { rated_power = 5 MW }
    costs { price = 80 EUR/MWh }, contract { fee = 1 MEUR/farm/yr, guarantee = 95 % }, simulation.horizon = 10 yr\n`;
  const notes = async (text) => (await outcomeOf(text)).diagnostics.filter(({ code }) => code === "short-horizon");

  test.each([
    ["a winter's queue", WINTER, "still open"],
    ["a charter that outlasts the year", CAMPAIGN, "outlast"],
    ["the first year's damages", GUARANTEE, "damages"],
  ])("flatters %s, unless there is a warm-up", async (_, text, words) => {
    expect(await notes(text)).toMatchObject([
      {
        severity: "warning",
        message: expect.stringContaining(words),
        remedy: expect.stringContaining("warm_up = 1 yr"),
      },
    ]);
    expect(await notes(`${text}simulation.warm_up = 1 yr`)).toEqual([]);
  });

  test("is no matter over a long horizon, or for a campaign in summer", async () => {
    expect(await notes(`${WINTER}simulation.horizon = 10 yr`)).toEqual([]);
    expect(await notes(`${CAMPAIGN}logistics.crane.campaign = [june]`)).toEqual([]);
  });

  test("is still warned of where the warm-up is shorter than the wait", async () => {
    const text =
      "site { turbines = 20 }, logistics {}, components { a { rate = 0.1 /yr, repair_time = 1 h, delay = 18 mo } }\n";
    expect(await notes(`${text}simulation.warm_up = 1 yr`)).toHaveLength(1);
    expect(await notes(`${text}simulation.warm_up = 5 yr`)).toEqual([]);
  });
});

test.each([
  ["30 mo", "27 mo", ["50 % of that year's `s`, where its dates would give 100 %"]],
  ["30 mo", "33 mo", ["where its dates would give 0 %"]],
  ["30 mo", "1 yr", []],
  ["3 yr", "27 mo", []],
])("a term of %s beside a task first due after %s", async (term, first, words) => {
  const change = `s.every = 5 yr, s.first_due = ${first}, contract { term = ${term} }`;
  expect(await said(change, "warning")).toMatchObject(
    words.map((some) => ({ message: expect.stringContaining(some) })),
  );
});

describe("the wind of a record of five years", () => {
  const files = { "wind.csv": weatherCsv(5 * 8766, (hour) => `${7 + Math.floor(hour / 8766) / 2 + (hour % 7)},1`) };
  const SITE = 'site { wind { file = "wind.csv" } }, simulation { trials = 100 }\n';
  const run = async (text) => {
    const { diagnostics, windVaries } = await outcomeOf(SITE + text, files);
    return { windVaries, isHinted: diagnostics.some(({ code }) => code === "wind-variability") };
  };

  test("is the same in every trial of the annual engine, and spreads the timeline's", async () => {
    expect(await run(TURBINE)).toEqual({ windVaries: false, isHinted: true });
    expect(await run(`${TURBINE}logistics {}`)).toEqual({ windVaries: true, isHinted: false });
  });

  test("cannot spread the energy without a power curve", async () => {
    const text = "turbine { rated_power = 1 MW, hub_height = 100 m }, site.gross_capacity_factor = 40 %, logistics {}";
    expect(await run(text)).toMatchObject({ windVaries: false });
  });
});
