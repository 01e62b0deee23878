import { expect, test } from "vitest";
import { FARM, sharedEditor, windFile, WINDY } from "./support.ts";

const editor = await sharedEditor();
editor.write({ "mast.csv": windFile(9) });

test.each([
  [
    "meaning, default and value",
    "components { yaw { rate = 1 /yr, repair_time = 1 h, de|lay = 3 d } }",
    ["components.yaw.delay = 3 d // 72 h", "The wait for parts", "Default: `0 h`"],
  ],
  [
    "a vessel in a list",
    "logistics { vessel a {}, vessel b {} }\ncomponents { c { rate = 1 /yr, repair_time = 1 h, vessel = [a, |b] } }",
    ["**b**: a vessel"],
  ],
  ["a share in per cent", "site { lo|sses = 1 - 0.9 }", ["1 - 0.9 // 10 %"]],
  ["the mean of a distribution", "let a| = uniform(low = 2 m, high = 4 m)", ["// mean 3 m"]],
  [
    "a name's value where it is used",
    "let a = 2 * 3 km\nsite { distance_to_base = |a }",
    ["let a = 2 * 3 km // 6 km", "line 1"],
  ],
  [
    "a library value, with its source",
    'use "owt:turbines/nrel-5mw"\nlet a = turbine.hub_h|eight',
    ["= 90 m", "owt:turbines/nrel-5mw, line", "Source: NREL"],
  ],
  ["a default that holds", "let a = site.turb|ines", ["site.turbines = 1", "the default holds"]],
  [
    "what a variant's change comes to",
    `${FARM}variant "a" { costs.pri|ce = old * 2 }`,
    ["// 200 EUR/MWh", "Replaces **100 EUR/MWh**"],
  ],
  [
    "that a value is changed later",
    "site { ag|e = 1 yr }\nsite.age = 2 yr",
    ["site.age = 1 yr", "Changed to **2 yr**"],
  ],
  [
    "each mode of a selection",
    `${FARM}components[pitch].ra|te = old * 2`,
    ["minor.rate = old * 2 // 4 /yr", "major.rate = old * 2 // 0.2 /yr"],
  ],
  [
    "a library component's inputs",
    'use "owt:reliability/cevasco-2018"\ncomponents.gear|box.delay = 1 d',
    ["rate = 0.633 /yr", "Cevasco"],
  ],
  ["what a tag selects", `${FARM}components[sm|all].cost = 1 EUR`, ["components.pitch.minor"]],
  ["what was read from a data file", WINDY("ma|st.csv"), ['column "speed 90 m (m/s)"', "8,760 rows", "coverage 100"]],
  [
    "a result's meaning and value",
    `${FARM}expect avail|ability > 90 %`,
    ["availability = 99.000 %", "The share of time"],
  ],
  ["a P-value", `${FARM}expect downtime.p9|5 < 100 h/yr`, ["downtime.p95 = 87.600 h/yr", "95 % of trials"]],
  ["a figure of a component", `${FARM}expect criticality.gearbox.ra|nk == 1`, ["rank = 1\n", "1 for the highest cost"]],
  ["a block", "si|te {}", ["Where the farm stands"]],
  ["a function", "let a = pe|rt(low = 1, mode = 2, high = 3)", ["pert(low, mode, high)"]],
  ["a keyword", "swe|ep site.age = [1 yr]", ["Several sweeps make a grid"]],
])("hover gives %s", async (_, text, phrases) => {
  const file = editor.open(text);
  await file.reaches("ready");
  // On a busy machine, a hover answers without a result's value before it would keep the user waiting.
  const shown = async () => (await file.ask("hover")).contents.value;
  for (const phrase of phrases) await expect.poll(shown, { timeout: 20_000 }).toContain(phrase);
  file.close();
});

test("hover keeps a user's text from becoming markup", async () => {
  editor.write({ "[a](b).csv": windFile(9, 48) });
  expect((await editor.open(WINDY("[a]|(b).csv")).ask("hover")).contents.value).toContain("\\[a\\](b).csv");
});

test("hover has nothing to say of a comment", async () => {
  expect(await editor.open("// use|").ask("hover")).toBeNull();
});
