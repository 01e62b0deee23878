import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { afterEach, describe, expect, test } from "vitest";
import { FARM, sharedEditor } from "./support.ts";

const editor = await sharedEditor();
editor.write({
  "farm.owt": `let wait = 3 d\n${FARM}`,
  "other/user.owt": 'use "../farm.owt"\ncomponents.gearbox.downtime = wait\n',
  "stranger.owt": "let wait = 1 d\ncomponents { gearbox { rate = 1 /yr, downtime = wait } }\n",
  "stops.csv": "Start,Turbine,Duration (h),Code,Component\n2021-01-01,T1,2,7,Yaw\n2021-02-01,T1,30,8,Yaw\n",
  "modes.csv": "component,rate (1/yr),downtime (h)\nYaw,0.1,20\nHub,0.2,30\n",
});
const file = editor.open("", "main.owt");
afterEach(() => void file.set(""));

const USE = 'use "farm.owt"\n';
const HISTORY = 'history { file = "stops.csv", turbines = 1, from = "2021-01-01", to = "2021-12-31" }\n';
const placesOf = (locations) =>
  locations.map(({ uri, range }) => `${uri.replace(`${editor.uriOf("")}/`, "")}:${range.start.line + 1}`);

describe("definition", () => {
  test.each([
    ["a name in a used file", `${USE}let a = wa|it`, ["farm.owt:1"]],
    ["the nearest of two names", "site { let a = 1 }\nlet a = 2\nlet b = |a", ["main.owt:2"]],
    ["a mode in a result", `${USE}expect criticality.pitch.min|or.rate > 0 /yr`, ["farm.owt:7"]],
    ["a tag", `${USE}components[sm|all].cost = 1 EUR`, ["farm.owt:7"]],
    ["the value that holds", `${USE}costs.price = 1 EUR/MWh\nlet a = costs.pr|ice`, ["main.owt:2"]],
    ["the value that a change replaces", `${USE}costs.pr|ice = 1 EUR/MWh`, ["farm.owt:11"]],
    ["a variant", 'variant "a" {}\nvariant "b" from "|a" {}', ["main.owt:1"]],
    ["a used file", 'use "fa|rm.owt"', ["farm.owt:1"]],
    ["a row of a table", 'components { file = "modes.csv" }\nlet a = components.h|ub.rate', ["modes.csv:3"]],
    [
      "a row of a table from a result",
      'components { file = "modes.csv" }\nlet a = criticality.h|ub.rate',
      ["modes.csv:3"],
    ],
    [
      "a row of a table from a list",
      'components { file = "modes.csv" }\ncontract { covers = [h|ub] }',
      ["modes.csv:3"],
    ],
    ["nothing for a vessel named like a property", "components { a { vessel = sal|ary } }", []],
    ["nothing for a missing file", 'use "no|ne.owt"', []],
  ])("finds %s", async (_, text, places) => expect(placesOf(await file.set(text).ask("definition"))).toEqual(places));

  test("leads into the library, whose text the server gives", async () => {
    const [{ uri, range }] = await file.set('use "owt:turbines/nrel-5mw"\nlet a = turbine.cut|_in').ask("definition");
    const { text } = await editor.request("workspace/textDocumentContent", { uri });
    expect(text.split("\n")[range.start.line]).toContain("cut_in = 3 m/s");
  });
});

describe("references", () => {
  test("reach the files that share a name, and no others", async () => {
    file.set(`${USE}expect criticality.gear|box.rank == 1`);
    expect(placesOf(await file.ask("references", { context: { includeDeclaration: true } }))).toEqual([
      "farm.owt:5",
      "main.owt:2",
      "other/user.owt:2",
    ]);
    expect(placesOf(await file.ask("references", { context: { includeDeclaration: false } }))).toEqual([
      "main.owt:2",
      "other/user.owt:2",
    ]);
  });

  test("are highlighted in the file", async () => {
    expect((await file.set("let a = 1\nlet b = |a + a").ask("documentHighlight")).map(({ kind }) => kind)).toEqual([
      3, 2, 2,
    ]);
  });
});

describe("rename", () => {
  const renamed = async (text, newName) =>
    file.after((await file.set(text).ask("rename", { newName })).changes[file.uri]);
  const mode = "{ rate = 1 /yr, downtime = 1 h }";

  test("changes every file that shares the name", async () => {
    const { changes } = await file.set(`${USE}let a = wa|it`).ask("rename", { newName: "待ち" });
    expect(Object.keys(changes)).toEqual(["farm.owt", "main.owt", "other/user.owt"].map(editor.uriOf));
    const user = TextDocument.create("", "", 0, readFileSync(join(editor.folder, "other/user.owt"), "utf8"));
    expect(TextDocument.applyEdits(user, changes[editor.uriOf("other/user.owt")])).toContain("downtime = 待ち\n");
  });

  test.each([
    [
      "a component",
      `components { |§ ${mode} } // hub\ncomponents[§].cost = 1 EUR\nvariant "hub" { expect base.risk.§.probability < components["§"].rate * 1 yr }`,
    ],
    [
      "a tag",
      "components { a { rate = 1 /yr, downtime = 1 h, tags = [b, |§] } }\ncomponents[§].cost = 1 EUR\nexpect criticality.§.rate > 0 /yr",
    ],
    ["a vessel in a list", "logistics { vessel b {}, vessel § {} }\ncomponents { a { vessel = [b, |§] } }"],
    ["a vessel", "logistics { vessel |§ {} }\nmaintenance { a { every = 1 yr, vessel = § } }\nlogistics.§.count = 2"],
    [
      "a vessel, and not a component of its name",
      `logistics { vessel |§ {} }\ncomponents { hub ${mode} }\nlet a = vessels.§.days`,
    ],
    ["a let, and not a log's word like it", `let |§ = 1\n${HISTORY}history.ignore.names = [hub]\nsite.turbines = §`],
    ["a variant", 'variant "|§" {}\nvariant "b" from "§" {}'],
    ["a name that a variant changes", 'let |§ = 1\nvariant "a" { § = old + 1 }'],
    [
      "both modes that one selection takes",
      `components { a { mode |§ ${mode} }, b { mode § ${mode} } }\ncomponents[§].cost = 1 EUR`,
    ],
    [
      "one of two modes that nothing ties",
      `components { a { mode |§ ${mode} }, b { mode hub ${mode} } }\ncomponents.a.§.cost = 1 EUR`,
    ],
  ])("follows %s", async (_, text) => {
    expect(await renamed(text.replaceAll("§", "hub"), "rotor")).toBe(text.replace("|", "").replaceAll("§", "rotor"));
  });

  test.each([
    ["a property", "site { a|ge = 1 yr }", "years", /Only a name of your own/],
    [
      "a component of the library",
      'use "owt:reliability/cevasco-2018"\ncomponents.h|ub.delay = 1 d',
      "rotor",
      /cannot be changed/,
    ],
    [
      "a component of a table",
      'components { file = "modes.csv" }\ncomponents.h|ub.cost = 1 EUR',
      "rotor",
      /table modes.csv/,
    ],
    ["a component beside a history", `components { |a ${mode} }\nhistory { file = "log.csv" }`, "b", /history's logs/],
    [
      "a component that is also the log's own",
      `${HISTORY}history { components { |yaw { codes = [7] } } }`,
      "b",
      /would change the figures/,
    ],
    [
      "a component that is compared with a table's",
      `${HISTORY}history { compare_with = "modes.csv", components { |hub { codes = [7] } } }`,
      "b",
      /compared with/,
    ],
    [
      "a component that is a level of a study",
      `${HISTORY}history { components { |a { codes = [7] } } }\nstudy s { method = weibull, where { component = [a, yaw] } }`,
      "b",
      /a level in a study/,
    ],
    ["a column", "study s { where { a|ge { above = 1 } } }", "b", /column of a table/],
    [
      "to the name of a let that a list would then read",
      `let b = "c"\ncomponents { |a ${mode}, c ${mode} }\ncontract { term = 1 yr, covers = [a] }`,
      "b",
      /would change the figures/,
    ],
    ["to what is no name", "let |a = 1", "two words", /starts with a letter/],
    ["to a name in use", `components { |a ${mode}, b { cost = 1 EUR } }`, "b", /in use already/],
    ["to a result that the file reads", `let |a = 1 %\nexpect availability > a`, "availability", /in use already/],
    ["to a name that would be an error", `components { a { mode |b ${mode} } }`, "cost", /would be an error/],
  ])("refuses %s", (_, text, name, reason) => expect(renamed(text, name)).rejects.toThrow(reason));

  test("starts from the name without its quotes", async () => {
    const { range } = await file.set('variant "tw|o words" {}').ask("prepareRename");
    expect(file.textAt(range)).toBe("two words");
  });
});
