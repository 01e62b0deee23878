// Oracles: the papers' own tables, by column in the papers' order of rows.
import { describe, expect, it } from "vitest";
import { LIBRARY, librarySummary } from "../src/index.ts";
import { diagnosticsOf, valuesOf } from "./support.ts";

const KIKUCHI_INPUTS = "cost_unit = 1 JPY\ncomponents[*].rate = 0.02 /yr";
const using = (name) => `use "${name}"\n${name.includes("kikuchi") ? KIKUCHI_INPUTS : ""}\n`;
const list = (text) => text.trim().split(/\s+/);
const column = (entry, names, property) =>
  valuesOf(
    using(`owt:reliability/${entry}`),
    list(names).map((name) => `components.${name}.${property}`),
  );
const figures = (text) => list(text).map((figure) => expect.closeTo(Number(figure), 9));

it.each([...LIBRARY.keys()])("%s loads, and says what it is and where it is from", async (name) => {
  expect((await diagnosticsOf(using(name))).filter(({ severity }) => severity === "error")).toEqual([]);
  expect(librarySummary(name)).toMatch(/^\w.{20,}\.$/);
  expect(LIBRARY.get(name)).toContain("// Source: ");
});

const OZTURK = "hub blades generator electrical sensors controls gearbox brake drive_train hydraulics yaw structure";
const CEVASCO =
  "gearbox generator pitch blades other hub controls contactor converter sensors electrical pumps grease heaters yaw tower transformer safety service_items";

describe.each([
  [
    "budisetyawan-2025",
    "generator gearbox brake converter blades yaw electrical auxiliary",
    {
      "rate in /yr": "0.183 0.150 0.073 0.121 0.135 0.076 0.296 0.206",
      "downtime in h": "143.710 264.250 105.200 75.333 196.177 68.643 72.310 51.400",
      "cost in USD": "124222.53 268689.10 14033.91 38876.60 151460.23 72915.83 22106.62 17335.51",
    },
  ],
  [
    "cevasco-2018",
    CEVASCO,
    {
      "rate in /yr":
        "0.633 0.999 1.076 0.52 1.005 0.235 0.428 0.43 0.18 0.346 0.435 0.346 0.471 0.213 0.189 0.185 0.065 0.392 0.125",
      "cost in EUR": "56184 6908 490 351 199 771 449 549 2847 613 211 514 164 458 281 599 1259 148 79",
    },
  ],
  [
    "li-2026",
    "blade hub generator gearbox converter transformer pitch yaw controller",
    {
      "rate in /yr": "0.0849 0.0014 0.0986 0.1136 0.2341 0.001 0.2465 0.0342 0.003",
      "cost in EUR": "77000 5000 14000 34000 39000 13000 96000 51000 4000",
      "repair_time in h": "288 298 81 231 57 1 25 49 30",
    },
  ],
  [
    "ozturk-direct-500kw",
    OZTURK,
    {
      "rate in /yr": "0.54 0.28 0.54 0.74 0.49 1.06 0.00 0.02 0.02 0.02 0.20 0.26",
      "downtime in h": "20 55 39 14 14 12 0 31 43 13 28 47",
      "cost in USD": "38200 51262 120463 59804 25000 10000 13097 1185 13997 6114 16260 228095",
    },
  ],
  [
    "ozturk-geared-200kw",
    OZTURK,
    {
      "rate in /yr": "0.10 0.09 0.10 0.32 0.05 0.36 0.09 0.01 0.03 0.11 0.09 0.04",
      "downtime in h": "10 16 8 19 13 16 39 6 6 9 8 16",
    },
  ],
  [
    "ozturk-geared-300kw",
    OZTURK,
    {
      "rate in /yr": "0.15 0.08 0.15 1.15 0.30 0.52 0.15 0.13 0.08 0.40 0.38 0.19",
      "downtime in h": "12 75 90 17 15 20 138 23 52 15 28 26",
    },
  ],
  [
    "ozturk-geared-500kw",
    OZTURK,
    {
      "rate in /yr": "0.30 0.26 0.30 0.56 0.23 0.53 0.30 0.08 0.05 0.48 0.13 0.05",
      "downtime in h": "7 22 163 23 14 23 11 22 6 21 13 5",
      "cost in USD": "38271 47584 43298 59804 25000 10000 51750 1185 13912 6114 15900 132257",
    },
  ],
  [
    "kikuchi-2021",
    `blade.minor blade.surface blade.bearing blade.failure hub.minor hub.misalignment hub.failure
    gearbox.minor gearbox.oil_pump gearbox.gear gearbox.shaft main_shaft.minor main_shaft.pump main_shaft.misalignment
    main_shaft.bearing generator.minor generator.fault generator.failure pitch.minor pitch.cylinder electrical.minor
    electrical.controller electrical.igbt hydraulics.minor hydraulics.cylinder yaw.minor yaw.bolt`,
    {
      "downtime in h":
        "21 780 682 2724 21 266 1517 21 267 943 1299 21 263 1810 1410 21 595 1179 21 292 21 310 289 21 319 21 323",
      "cost in JPY":
        "140 340 464 3032 42 76 5938 145 72 419 1388 95 15 1813 4917 257 234 1982 94 91 155 119 609 134 83 285 146",
    },
  ],
])("%s", (entry, names, columns) => {
  it.each(Object.entries(columns))("has the paper's %s", async (property, printed) => {
    expect(await column(entry, names, property)).toEqual(figures(printed));
  });

  it("has no other modes", () => {
    expect(LIBRARY.get(`owt:reliability/${entry}`).match(/\{ .*(downtime|repair_time) =/g)).toHaveLength(
      list(names).length,
    );
  });
});

it("gives back Cevasco's columns of production (105 EUR/h) and labour (70 EUR/h), to the euro or 0.01 %", async () => {
  const hours = await column("cevasco-2018", CEVASCO, "repair_time in h");
  const teams = await column("cevasco-2018", CEVASCO, "technicians");
  const labour = list("68807 6455 1981 2587 967 4116 1569 1452 2312 1233 918 733 587 886 1026 568 1782 267 1109");
  expect(hours.map((time) => String(Math.round(time * 105)))).toEqual(
    list("6534 2083 1163 1213 637 1654 948 692 1227 787 587 515 420 549 636 371 979 213 746"),
  );
  hours.forEach((time, i) =>
    expect(Math.abs(time * teams[i] * 70 - labour[i])).toBeLessThan(Math.max(1, 1e-4 * labour[i])),
  );
});

it("tags Kikuchi's modes with their failure type categories", () => {
  const tags = [...LIBRARY.get("owt:reliability/kikuchi-2021").matchAll(/ftc(\d+), (\w+)/g)];
  expect(tags.map(([, category]) => category)).toEqual(
    list("2 4 6 14 2 3 13 2 6 6 14 2 6 6 14 2 6 12 2 4 2 4 8 2 4 2 6"),
  );
  for (const [, category, size] of tags) expect(size).toBe(category <= 4 ? "small" : "large");
});

it.each([
  ["components[*].rate = 0.02 /yr", "cost_unit"],
  ["cost_unit = 1 JPY", "`rate`"],
])("asks for what Kikuchi does not print, given only %s", async (line, missing) => {
  const diagnostics = await diagnosticsOf(`use "owt:reliability/kikuchi-2021"\n${line}`);
  expect(diagnostics.find(({ severity }) => severity === "error").message).toContain(missing);
});

// NREL's turbine-models archive and windIO's example. The generic turbines' rated speeds are those of Cp = 0.44.
it.each([
  ["generic-2mw", "2 92.5 80 3 10.3 25"],
  ["iea-3.35mw", "3.35 130 110 4 9.8 25"],
  ["nrel-5mw", "5 126 90 3 11.4 25"],
  ["generic-8mw", "8 180 112 4 10.5 25"],
  ["dtu-10mw", "10 178.3 119 4 11.4 25"],
  ["nrel-12mw", "12 214 136 4 11 25"],
  ["iea-15mw", "15 240 150 3 10.6 25"],
])("has the ratings of %s", async (name, ratings) => {
  const properties = [
    "rated_power in MW",
    "rotor_diameter in m",
    "hub_height in m",
    "cut_in in m/s",
    "rated_speed in m/s",
    "cut_out in m/s",
  ];
  const values = await valuesOf(
    using(`owt:turbines/${name}`),
    properties.map((property) => `turbine.${property}`),
  );
  expect(values).toEqual(figures(ratings));
  const [megawatts, diameter, , , speed] = values;
  if (name.startsWith("generic"))
    expect(Math.cbrt((megawatts * 1e6) / (0.5 * 1.225 * 0.44 * Math.PI * (diameter / 2) ** 2))).toBeCloseTo(speed, 1);
});
