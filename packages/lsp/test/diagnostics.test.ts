import { describe, expect, test } from "vitest";
import { startEditor } from "../../../test/editor/client.ts";
import { FARM, sharedEditor, windFile } from "./support.ts";

const editor = await sharedEditor();

async function actionsFor(file) {
  const [diagnostic] = await file.diagnostics();
  return file.ask("codeAction", { range: diagnostic.range, context: { diagnostics: [diagnostic] } });
}

describe("diagnostics", () => {
  test("mark the fault, say what to do, and go when it is mended", async () => {
    const file = editor.open('site "風 🌬" { turbins = 4 }');
    const [diagnostic, ...others] = await file.diagnostics();
    expect(others).toEqual([]);
    expect(diagnostic).toMatchObject({
      code: "unknown-name",
      severity: 1,
      source: "owt",
      message: expect.stringContaining("Did you mean `turbines`?"),
    });
    expect(file.textAt(diagnostic.range)).toBe("turbins");
    expect(await file.set("site { turbines = 4 }").diagnostics()).toEqual([]);
  });

  test("show a used file's fault on the `use` that leads to it", async () => {
    editor.write({ "parts/outer.owt": 'use "inner.owt"', "parts/inner.owt": "\nsite { age = 4 }" });
    const file = editor.open('use "parts/outer.owt"');
    const [diagnostic] = await file.diagnostics();
    expect(file.textAt(diagnostic.range)).toBe('"parts/outer.owt"');
    expect(diagnostic.message).toMatch(/^inner.owt:2: `age` needs a unit/);
    expect(diagnostic.relatedInformation[0].location).toMatchObject({
      uri: editor.uriOf("parts/inner.owt"),
      range: { start: { line: 1 } },
    });
  });

  test("include a failed `expect`, a fault in a large data file, and one at a point of a sweep", async () => {
    expect(await editor.open(`${FARM}expect availability > 99.5 %`).diagnostics()).toMatchObject([
      { code: "expect-failed" },
    ]);
    editor.write({ "large.csv": windFile(9) });
    expect(await editor.open('site { wind { file = "large.csv", column = "gust" } }').diagnostics()).toMatchObject([
      { code: "unreadable-data" },
    ]);
    const swept = editor.open(`${FARM}sweep site.losses = [5 %, 500 %]`);
    await swept.reaches("invalid");
    expect(await swept.diagnostics()).toMatchObject([{ code: "out-of-range" }]);
  });

  test("are cleared when the file is closed", async () => {
    const file = editor.open("site {");
    expect(await file.diagnostics()).toHaveLength(1);
    file.mark();
    file.close();
    expect((await file.next("textDocument/publishDiagnostics")).params.diagnostics).toEqual([]);
  });

  test("are given for a file that was never saved", async () => {
    const file = editor.open("site { turbins = 4 }", "new.owt", "untitled:Untitled-1");
    expect((await actionsFor(file))[0].edit.changes).toHaveProperty([file.uri]);
  });
});

describe("a quick fix", () => {
  test.each([
    ["a misspelt name", "site { turbins = 4 }", "site { turbines = 4 }"],
    ["a missing unit", "turbine { hub_height = 90 }", "turbine { hub_height = 90 m }"],
    ["a misspelt unit", "turbine { rated_power = 5 mw }", "turbine { rated_power = 5 MW }"],
    ["a unit of the wrong kind", "turbine { rated_power = 5 MWh }", "turbine { rated_power = 5 MW }"],
    ["a unit where none belongs", "site { turbines = 4 m }", "site { turbines = 4 }"],
    ["a comma in a number", "turbine { rated_power = 1,200 kW }", "turbine { rated_power = 1_200 kW }"],
    ["a currency sign", "costs { price = $90/MWh }", "costs { price = 90 USD/MWh }"],
  ])("mends %s", async (_, text, mended) => {
    const file = editor.open(text);
    expect(file.after((await actionsFor(file))[0].edit.changes[file.uri])).toBe(mended);
    expect(await file.set(mended).diagnostics()).toEqual([]);
  });

  test("is not preferred where a number could be read two ways", async () => {
    expect(
      (await actionsFor(editor.open("turbine { rated_power = 1,200 kW }"))).map(({ isPreferred }) => isPreferred),
    ).toEqual([false, false]);
  });

  test("starts a missing property, and leaves the number to the user", async () => {
    const file = editor.open("components { yaw { downtime = 5 h } }");
    expect(file.after((await actionsFor(file))[0].edit.changes[file.uri])).toBe(
      "components { yaw { downtime = 5 h, rate =  /yr } }",
    );
  });

  test("puts the cursor where that number goes, in an editor that can", async () => {
    const able = await startEditor({ capabilities: { workspace: { workspaceEdit: { snippetEditSupport: true } } } });
    const [action] = await actionsFor(able.open("components {\n  yaw {\n    downtime = 5 h\n  }\n}"));
    await able.stop();
    expect(action.edit.documentChanges[0].edits[0].snippet.value).toBe("\nrate = $0 /yr");
  });
});
