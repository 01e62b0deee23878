import { expect, it } from "vitest";
import { CONFIG, filesOf, WOMBAT } from "../../formats/test/wombat-sample.js";
import { importWombat } from "../src/import/scenario.ts";
import { load } from "../src/index.ts";

const BASE = "project/config/base.yaml";
const LAYOUT = "project/plant/layout.csv";
const swap = (name, from, to) => ({ [name]: WOMBAT[name].replace(from, to) });
const plus = (name, text) => ({ [name]: WOMBAT[name] + text });

/** The scenario with its blocks on one line, and its list of differences. Only the weather may be at fault. */
async function imported(changes = {}, library = WOMBAT, config = CONFIG) {
  const files = { ...library, ...changes };
  const { text, differences } = await importWombat(config, filesOf(files), (path) => path.slice(1));
  const calm = text
    .replace(/wind +\{[^}]*\}/, "wind { mean_speed = 9 m/s }")
    .replace(/waves +\{.*/, "waves { mean_height = 1 m }");
  const { diagnostics } = await load("/farm.owt", filesOf({ ...files, "farm.owt": calm }));
  expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  const code = text.replace(/(^| ) *\/\/.*/gm, "").replace(/[\s,]+/g, " ");
  return { code, listed: differences.flatMap(({ items }) => items).join("\n") };
}

it("carries over failures, tasks, vessels and costs", async () => {
  const { code } = await imported();
  expect(code).toContain("turbines = 4 distance_to_base = 20 km");
  expect(code).toContain(
    "mode repair { rate = 1 / 0.5 yr repair_time = 15 h vessel = ctv cost = 1_000 USD detected = 100 %",
  );
  // A tenth of 2,000 kW at 1,000 a kW.
  expect(code).toContain(
    "life = weibull(shape = 2 scale = 20 yr) repair_time = 40 h vessel = hlv cost = 10 % * 2_000_000 USD }",
  );
  // Each string has two sections.
  expect(code).toContain("array_cable { shared_by = 2 in_series = true mode fault { rate = 2 / 50 yr");
  expect(code).toContain("service { every = 1 yr first_due = 1 yr duration = 6 h");
  expect(code).toContain("vessel ctv { count = 2 day_rate = 1_000 USD/d + 200 USD/d");
  expect(code).toContain(
    "round_the_clock = true charter = 10 d mobilisation_time = 20 d mobilisation_cost = 100_000 USD",
  );
  // `insurance` sets `brokers_fee` aside.
  expect(code).toContain("fixed_opex = marine_management + insurance + labor");
});

it.each([
  [
    "a derate",
    swap("turbines/t.yaml", "reduction: 0,", "reduction: 0.3,"),
    "derate = 30 %",
    // Two repairs a year of 15 h, each with one night of 14 h: 28 h of 8,760.
    "by any storms. (gearbox.repair: 0.3 points)",
  ],
  [
    "a task of several shifts",
    swap("turbines/t.yaml", "time: 6,", "time: 25,"),
    "duration = 25 h stays_stopped = true",
    "",
  ],
  [
    "a task that stops its turbine while it waits",
    swap("turbines/t.yaml", "frequency: 365", "frequency: 365, operation_reduction: 1"),
    "duration = 6 h",
    "A task loses no power while it waits",
  ],
  [
    "a task of several shifts whose boats lie up in winter",
    {
      ...swap("turbines/t.yaml", "time: 6,", "time: 25,"),
      ...plus(BASE, "non_operational_start: 12/1\nnon_operational_end: 2/28\n"),
    },
    "duration = 25 h vessel = ctv",
    // Two nights of 14 h.
    "by any storms. (service: 0.3 points)",
  ],
  [
    "a cable fault that stops no turbine",
    swap("cables/array.yaml", "reduction: 1", "reduction: 0"),
    "array_cable { mode fault { rate = 1 / 50 yr",
    "(array_cable.fault: under 0.01 points)",
  ],
  [
    "a cable with faults of both kinds",
    plus(
      "cables/array.yaml",
      "  2: { description: wear, scale: 5, shape: 1, time: 90, materials: 0, service_equipment: lcn, operation_reduction: 0 }\n",
    ),
    "cost = 20_000 USD } } array_cable_section { mode wear { rate = 1 / 5 yr",
    "(array_cable_section.wear: 0.2 points)",
  ],
  [
    "a downtime vessel that WOMBAT never calls",
    {
      ...swap("vessels/hlv.yaml", /requests\n.*/, "downtime\nstrategy_threshold: 0.5"),
      ...swap("turbines/t.yaml", "reduction: 1", "reduction: 0"),
      ...swap("cables/array.yaml", "reduction: 1", "reduction: 0"),
    },
    "call_at = 2",
    "WOMBAT never calls",
  ],
  ["wide bins", swap("turbines/t.yaml", "bin_width: 0.5", "bin_width: 1"), "", "Energy is higher here, by about 8 %"],
  ["a count before its name", swap(BASE, "[ctv.yaml, 2]", "[3, ctv.yaml]"), "count = 3", ""],
  ["a threshold of requests", swap("vessels/hlv.yaml", "threshold: 1", "threshold: 2"), "call_at = 2", "at once"],
  [
    "a threshold of downtime",
    swap("vessels/hlv.yaml", /requests\n.*/, "downtime\nstrategy_threshold: 0.5"),
    "call_at = 2",
    "downtime vessel",
  ],
  [
    "a yearly visit",
    swap("vessels/hlv.yaml", "requests", "scheduled\nstart_month: 6\nstart_day: 10\nend_month: 7\nend_day: 9"),
    "campaign = [june] charter = 30 d",
    "first of its month",
  ],
  [
    "a closed winter",
    plus(BASE, "non_operational_start: 11/1\nnon_operational_end: 2/28\n"),
    "season = [march october]",
    "whole months",
  ],
  ["a port of its own", plus("vessels/hlv.yaml", "port_distance: 80\n"), "speed = 10 km/h * 20 km / 80 km", "scaled"],
  [
    "a dated task",
    swap("turbines/t.yaml", "frequency: 365", "frequency: 6, frequency_basis: date-months, start_date: 3/1/2001"),
    "every = 6 mo first_due = 59 d",
    "",
  ],
  ["costs by the year", plus("project/config/costs.yaml", "units: $/yr\n"), "let labor = 10 USD/farm/yr", ""],
  ["a stated capacity", swap(BASE, "capacity: 8", "capacity: 9"), "let labor = 90_000 USD/farm/yr", ""],
  ["hourly pay", swap("vessels/ctv.yaml", "0, n_hourly_rate: 0", "40, n_hourly_rate: 3"), "15 h * 120 USD/h", "labour"],
  [
    "two types of turbine",
    { ...swap(LAYOUT, "1,t.yaml", "1,u.yaml"), "turbines/u.yaml": WOMBAT["turbines/t.yaml"] },
    "rate = 0.25 / 0.5 yr",
    "commonest type, t.",
  ],
  ["an electrolyzer", plus(LAYOUT, "\nE,OSS,electrolyzer,,e.yaml,export.yaml"), "turbines = 4", "(electrolyzer)"],
  ["work with no vessel", swap("turbines/t.yaml", "[LCN]", "DSV"), "mode repair", "No vessel has DSV"],
  ["an unknown key", plus("vessels/ctv.yaml", "colour: red\n"), "", "left out: colour. (ctv.yaml)"],
  ["inflation", plus(BASE, "inflation_rate: 0.02\n"), "", "inflation_rate (0.02)"],
  ["names that are taken", swap("turbines/t.yaml", "exchange", "Cost"), "mode failure_cost {", ""],
  ["text that would be code", swap(BASE, "Small Bank", '"a\\" }\\nuse \\"b"'), `site "a' } use 'b" {`, ""],
])("imports %s", async (_, changes, written, difference) => {
  const { code, listed } = await imported(changes);
  expect(code).toContain(written);
  expect(listed).toContain(difference);
});

it("tows to port", async () => {
  const { code } = await imported({
    ...swap("turbines/t.yaml", "[LCN]", "TOW"),
    ...plus(BASE, "port: p.yaml\n"),
    "project/port/p.yaml": "tugboats: [[tug.yaml, 2]]\nmax_operations: 3\nmonthly_fee: 1000\ndaily_use_fee: 70\n",
    "vessels/tug.yaml": `${WOMBAT["vessels/hlv.yaml"].replace("LCN", "TOW")}tow_speed: 5\nunmoor_hours: 2\nreconnection_hours: 6\n`,
  });
  // The port keeps the project's shift of 12 h.
  expect(code).toContain("repair_time = 40 h * 24 h / 12 h vessel = tug");
  expect(code).toContain("tow_speed = 5 km/h hookup_time = 4 h berths = 3 berth_rate = 70 USD/d");
  expect(code).toContain("let port_fee = 12_000 USD/farm/yr");
});

it("does not send a crew boat with no distance as far as a distant port", async () => {
  const { code } = await imported({
    ...swap(BASE, "port_distance: 20", ""),
    ...plus("vessels/hlv.yaml", "port_distance: 50\n"),
  });
  // The crane's trip takes 5 h, which at the least plausible speed of 3 km/h is 15 km.
  expect(code).toContain("distance_to_base = 15 km");
  expect(code).toContain("speed = 10 km/h * 15 km / 50 km");
});

it("reads the folders of older versions, and a configuration that holds its own definitions", async () => {
  const { code } = await imported();
  const moved = (name) =>
    name
      .replace("project/config/base", "config/base")
      .replace(/^(project\/\w+|turbines|cables|substations)/, "windfarm")
      .replace("vessels", "repair/transport");
  const older = Object.fromEntries(Object.entries(WOMBAT).map(([name, text]) => [moved(name), text]));
  expect((await imported({}, older, "/config/base.yaml")).code).toBe(code.replace("turbines/", "windfarm/"));

  const own = `${WOMBAT[BASE].replace("hlv.yaml", "hlv")}vessels:\n  hlv:\n${WOMBAT["vessels/hlv.yaml"].replace(/^/gm, "    ")}`;
  expect((await imported({ [BASE]: own, "vessels/hlv.yaml": undefined })).code).toBe(code);
});

it.each([
  [swap("turbines/t.yaml", "time: 40", "time: long"), "/turbines/t.yaml", 10, '`time` cannot be "long"'],
  [swap("vessels/hlv.yaml", "requests", "often"), "/vessels/hlv.yaml", 4, "one of scheduled"],
  [{ "vessels/hlv.yaml": undefined }, CONFIG, 5, "Put it at /vessels/hlv.yaml"],
  [swap(LAYOUT, "turbine,1", "turbine,n/a"), `/${LAYOUT}`, 5, "no number of a string"],
  [swap(LAYOUT, "B2", "B1"), `/${LAYOUT}`, 6, "used twice"],
])("names the file and line of a fault", async (changes, file, line, message) => {
  await expect(imported(changes)).rejects.toMatchObject({
    file,
    problem: { line },
    message: expect.stringContaining(message),
  });
});
