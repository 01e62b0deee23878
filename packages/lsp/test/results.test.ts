import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { startEditor } from "../../../test/editor/client.ts";
import { FARM, sharedEditor, windFile, WINDY } from "./support.ts";

const editor = await sharedEditor();
const LIVE = { workspace: { inlayHint: { refreshSupport: true }, codeLens: { refreshSupport: true } } };
const ENDLESS = FARM.replace("failures = expected", "trials = 1_000_000_000");

async function ownEditor(options) {
  const own = await startEditor(options);
  onTestFinished(() => own.stop());
  return own;
}

describe("inline results", () => {
  // By hand: a stopped hour loses 2 MWh, or 200 EUR; 87.6 h are 1 % of the year; 1,005,300 EUR over 17,344.8 MWh is 57.96.
  test("stand beside the site, each component and mode, the costs and each expect", async () => {
    expect(await editor.open(`${FARM}expect availability > 98 %\nexpect lcoe > costs.price`).hints()).toEqual([
      "2: 17,345 MWh/yr net",
      "3: 2.60 failures/yr · 87.6 h/yr",
      "4: 50.0 h/yr · 15,000 EUR/yr · rank 1",
      "5: 37.6 h/yr · 7,820 EUR/yr · rank 2",
      "6: 20.0 h/yr · 4,200 EUR/yr",
      "7: 17.6 h/yr · 3,620 EUR/yr",
      "10: LCOE 57.96 EUR/MWh · P90 57.96",
      "12: ✓ pass: 99 %",
      "13: ✗ fail: 57.96 EUR/MWh against 100 EUR/MWh",
    ]);
  });

  // By hand: a 20 h service takes the boat out on 2 days of 365, and stops no turbine unplanned.
  test("stand beside the logistics and each vessel", async () => {
    const text =
      "maintenance { s { every = 1 yr, duration = 20 h, vessel = ctv } }\nlogistics {\n  vessel ctv { day_rate = 100 EUR/d }\n}";
    expect(await editor.open(text).hints()).toEqual([
      "1: 36,500 EUR/yr for the farm · loses 0.23 % of the energy · rank 1",
      "2: backlog 0.0",
      "3: 36,500 EUR/yr · in use 1 %",
    ]);
    const failing = await editor
      .open(`${text}\ncomponents { a { rate = 5 /yr, repair_time = 2 h, vessel = ctv } }`)
      .hints();
    expect(failing[1]).toMatch(/^2: downtime: shift [\d.]+ h\/yr · work [\d.]+ h\/yr · backlog/);
  });

  test("stand beside a history and a study", async () => {
    const fleet = join(import.meta.dirname, "../../../examples/fleet");
    const hints = await editor
      .open(
        `history { file = "${fleet}/log.csv", turbines = "${fleet}/turbines.csv", from = "2019-01-01", to = "2023-12-31" }\nstudy life { method = weibull }`,
      )
      .hints();
    expect(hints).toEqual([
      expect.stringMatching(/^1: 655 failures of 48 turbines/),
      expect.stringMatching(/^2: shape [\d.]+/),
    ]);
  });

  test("give each of several described turbines its own figure, and the study none of theirs", async () => {
    const text = readFileSync(join(import.meta.dirname, "../../../examples/fleet/studies.owt"), "utf8");
    const fleet = join(import.meta.dirname, "../../../examples/fleet/fleet.owt");
    const hints = await editor.open(text.replace("./fleet.owt", fleet)).hints();
    const [whole, exposed, sheltered] = hints
      .flatMap((hint) => /([\d,]+) EUR in 60 days/.exec(hint)?.[1].replace(",", "") ?? [])
      .map(Number);
    expect(sheltered).toBeLessThan(whole);
    expect(whole).toBeLessThan(exposed);
  });

  test("count the failures of a history's components and modes", async () => {
    const rows = ["1,T1,2", "2,T1,30", "3,T2,40", "4,T2,3"].map((row) => row.replace(/^\d/, "2021-0$&-01") + ",7");
    editor.write({ "four.csv": ["Start,Turbine,Duration (h),Code", ...rows, "2021-05-01,T1,1,8"].join("\n") });
    const hints = await editor
      .open(
        `history { file = "four.csv", turbines = 2, from = "2021-01-01", to = "2021-12-31"
        components { yaw { codes = [8] }
          pitch { codes = [7]
            modes { short { downtime_below = 35 h }
              long {} } } }
        modes { short { downtime_below = 9 h }
          long {} } }`,
      )
      .hints();
    expect(hints.slice(1)).toEqual([
      "2: 1 failure · 0.500 /yr for a turbine",
      "3: 4 failures · 2.00 /yr for a turbine",
      "4: 3 failures · 1.50 /yr for a turbine",
      "5: 1 failure · 0.500 /yr for a turbine",
      "6: 1 failure",
      "7: 0 failures",
    ]);
  });

  test("stand beside the blocks of a variant, and are the variant's", async () => {
    const hints = await editor
      .open(
        `${FARM}variant "a" {
        components { gearbox { rate = 1 /yr } }
        maintenance { service { every = 6 mo, cost = 700 EUR } } }`,
      )
      .hints();
    expect(hints.filter((hint) => /^(4|13|14):/.test(hint))).toEqual([
      "4: 50.0 h/yr · 15,000 EUR/yr · rank 1",
      "13: 100.0 h/yr · 30,000 EUR/yr · rank 1",
      "13: 3.10 failures/yr · 138 h/yr",
      "14: all tasks 1,400 EUR/yr for the farm",
    ]);
  });

  test("stand on the `use` line of a vessel that is not written in the file", async () => {
    editor.write({ "boat.owt": "logistics { vessel ctv { day_rate = 100 EUR/d } }" });
    const text = 'use "boat.owt"\nmaintenance.s.every = 1 yr\nmaintenance.s.vessel = ctv\n';
    expect(await editor.open(text).hints()).toEqual([expect.stringMatching(/^1: 36,500 EUR\/yr/)]);
    const hints = await editor.open(`${text}logistics { vessel ctv { count = 2 } }`).hints();
    expect(hints.filter((hint) => hint.includes("in use"))).toEqual([expect.stringMatching(/^4: 73,000 EUR\/yr/)]);
  });

  test("give each variant's difference in a lens", async () => {
    const file = editor.open(
      `${FARM}variant "a" { components[*].rate = old * 2 }\nvariant "b" {}\nvariant "c" { costs.price = old * 2 }`,
    );
    expect(await file.lenses()).toEqual([
      "1: Cost of energy 57.96 EUR/MWh · Availability 99.00 % · Net energy 17,345 MWh/yr",
      "12: Against the base: Cost of energy +0.90 EUR/MWh (worse) · Availability -1.00 points",
      "13: Against the base: No result changes",
      "14: Against the base: Cost of energy: no verdict, another price",
    ]);
  });

  test("say what the cost of energy lacks, and when its P90 leaves out the wind", async () => {
    expect(await editor.open(FARM.replace("capex = 10 MEUR, ", "")).hints()).toContain("10: LCOE needs costs.capex");
    expect((await editor.open(FARM.replace("expected", "poisson")).hints()).at(-1)).toMatch(
      /P90 [\d.]+ of a single year \(failures only\)$/,
    );
  });

  test("give a component's whole cost on the timeline, with its vessels and waits", async () => {
    const hints = await editor
      .open(readFileSync(join(import.meta.dirname, "../../../examples/crew-boats.owt"), "utf8"))
      .hints();
    expect(hints).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/with waits$/),
        expect.stringMatching(/^\d+: 1\d\.\d+ MGBP\/yr for the farm · rank 1$/),
      ]),
    );
  });

  test("all come as lenses to an editor that has no inlay hints", async () => {
    const old = await ownEditor({ capabilities: {} });
    expect(await old.open(FARM).lenses()).toContain("10: LCOE 57.96 EUR/MWh · P90 57.96");
  });

  test("go as soon as the scenario has an error", async () => {
    const file = editor.open(`${FARM}variant "a" {}`);
    expect(await file.hints()).not.toEqual([]);
    expect(await file.set(`${FARM}variant "a" { site.age = 1 }`).hints()).toEqual([]);
    expect(await file.lenses()).toEqual([1, 12].map((line) => `${line}: No results until the errors are mended`));
  });
});

describe("a change elsewhere refreshes the figures", () => {
  const speedIn = async (file) => (await file.hints())[0].match(/[\d.]+ m\/s/)[0];

  test("in a used file's buffer, until it is closed unsaved", async () => {
    editor.write({ "used.owt": FARM });
    const file = editor.open('use "used.owt"\ncosts {}');
    expect(await file.hints()).toEqual(["2: LCOE 57.96 EUR/MWh · P90 57.96"]);
    const used = editor.open(FARM.replace("10 MEUR", "20 MEUR"), "used.owt");
    expect(await file.hints()).toEqual(["2: LCOE 115.6 EUR/MWh · P90 115.6"]);
    used.close();
    expect(await file.hints()).toEqual(["2: LCOE 57.96 EUR/MWh · P90 57.96"]);
  });

  test("in a data file's buffer", async () => {
    editor.write({ "buffered.csv": windFile(9) });
    const file = editor.open(WINDY("buffered.csv"));
    expect(await speedIn(file)).toBe("9.000 m/s");
    editor.open(windFile(7), "buffered.csv");
    expect(await speedIn(file)).toBe("7.000 m/s");
  });

  test("in the folder of a pattern", async () => {
    editor.write({ "logs/notes.txt": "" });
    const file = editor.open('history { file = "logs/*.csv", turbines = 1, from = "2021-01-01", to = "2021-12-31" }');
    await file.reaches("invalid");
    editor.write({ "logs/a.csv": "turbine,start,end,component\nT1,2021-03-01 10:00,2021-03-01 14:00,Gearbox\n" });
    expect((await file.reaches("ready")).params.reads).toContain(editor.uriOf("logs/a.csv"));
  });

  test("on disk, with no word from the editor, as a file comes, changes and goes", async () => {
    const file = editor.open(WINDY("later.csv"));
    await file.reaches("invalid");
    for (const speed of [9, 8]) {
      file.mark();
      editor.write({ "later.csv": windFile(speed, 48) });
      await file.reaches("ready");
      expect(await speedIn(file)).toBe(`${speed}.000 m/s`);
    }
    file.mark();
    rmSync(join(editor.folder, "later.csv"));
    await file.reaches("invalid");
    expect(await file.hints()).toEqual([]);
  });
});

describe("a long run", () => {
  test("shows a marked estimate in place of the old figures, holds nothing up, and is ended by the next edit", async () => {
    const live = await ownEditor({ capabilities: LIVE });
    const file = live.open(FARM);
    await file.reaches("ready");
    file.set(`${ENDLESS}expect availability > 98 %\n|`);
    expect((await file.hints()).filter((hint) => !hint.endsWith("(estimate)"))).toEqual([]);
    await file.reaches("estimate");
    expect(await file.hints()).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^10: ≈ LCOE 5\d\.\d\d .*\(estimate\)$/),
        expect.stringMatching(/^12: ≈ 9[\d.]+ % \(estimate\)$/),
      ]),
    );
    expect((await file.ask("completion")).items).not.toEqual([]);
    expect(live.heard.map(({ method }) => method)).toContain("workspace/inlayHint/refresh");

    await file.set(FARM.replace("10 MEUR", "20 MEUR")).reaches("ready");
    expect(await file.hints()).toContain("10: LCOE 115.6 EUR/MWh · P90 115.6");
  });

  test("gives way to another file, and is taken up again", async () => {
    const live = await ownEditor({ capabilities: LIVE });
    const slow = live.open(ENDLESS);
    await slow.reaches("estimate");
    slow.mark();
    await live.open(FARM).reaches("ready");
    expect((await slow.reaches("estimate", "ready")).params.state).toBe("estimate");
  });

  test("of a large sweep does not hold up the next edit", async () => {
    const values = (unit) => Array.from({ length: 100 }, (_, i) => `${i / 10 + 1} ${unit}`).join(", ");
    const file = editor.open(
      `use "owt:reliability/cevasco-2018"\nsweep site.age = [${values("yr")}]\nsweep site.losses = [${values("%")}]`,
    );
    await editor.notify("owt/follow", { uri: file.uri });
    await file.reaches("ready");
    // Past the lull, so that the sweep is under way.
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect(await file.set(FARM).hints()).toContain("10: LCOE 57.96 EUR/MWh · P90 57.96");
  });
});

describe("the report", () => {
  test("follows the edits of the scenario on show", async () => {
    const file = editor.open(FARM);
    await editor.notify("owt/follow", { uri: file.uri });
    expect((await file.next("owt/report")).params).toMatchObject({
      estimate: false,
      body: expect.stringContaining("57.96"),
    });
    file.set(`${FARM.replace("10 MEUR", "20 MEUR")}sweep site.losses = [1 %, 2 %]`);
    expect((await file.next("owt/report")).params.body).toContain("115.6");
    await editor.notify("owt/follow", {});
  });

  test("is exported from the unsaved text, unless that has errors", async () => {
    const file = editor.open(FARM);
    const exported = (format) => editor.request("owt/export", { uri: file.uri, format });
    expect(Buffer.from(await exported("html"), "base64").toString()).toMatch(/^<!doctype html>[^]*57\.96/);
    expect(
      Buffer.from(await exported("xlsx"), "base64")
        .subarray(0, 2)
        .toString(),
    ).toBe("PK");
    file.set("site {");
    expect(await exported("html")).toBeNull();
  });
});

test("an untrusted workspace reads nothing outside itself", async () => {
  const wary = await ownEditor({ options: { trusted: false } });
  wary.write({ "../outside.owt": FARM, "../outside.csv": windFile(9), "inside.owt": FARM });
  symlinkSync(join(wary.folder, ".."), join(wary.folder, "link"), "junction");
  wary.open(FARM, "../open.owt");
  const file = wary.open('use "inside.owt"');
  expect(await file.diagnostics()).toEqual([]);
  for (const text of [
    'use "../outside.owt"',
    'use "link/outside.owt"',
    'use "../open.owt"',
    'site.wind.file = "../outside.csv"',
  ]) {
    expect(await file.set(text).diagnostics()).toMatchObject([
      { message: expect.stringContaining("outside the folder") },
    ]);
    expect(await file.ask("documentLink")).toEqual([]);
  }
  for (const text of ['use "../|', 'use "link/|', 'site { wind { file = "../outside.csv", column = "|" } }'])
    expect((await file.set(text).ask("completion")).items).toEqual([]);

  editor.write({ "../outside.owt": FARM });
  expect(await editor.open('use "../outside.owt"').diagnostics()).toEqual([]);
});
