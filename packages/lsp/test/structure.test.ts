import { expect, test } from "vitest";
import { FARM, sharedEditor } from "./support.ts";

const editor = await sharedEditor();

test("the outline nests blocks, and names each statement", async () => {
  const names = (symbols) =>
    symbols.map(({ name, children }) => (children?.length ? { [name]: names(children) } : name));
  const file = editor.open('let a = 1\ncomponents { yaw { mode slip { rate = 1 /yr } } }\nvariant "" { expect a > 0 }');
  expect(names(await file.ask("documentSymbol"))).toEqual([
    "a",
    { components: [{ yaw: [{ slip: ["rate"] }] }] },
    { '""': ["expect a > 0"] },
  ]);
});

test("blocks, lists and runs of comments fold", async () => {
  const file = editor.open(
    "// a\n// b\nturbine {\n  power_curve = [\n    [3 m/s, 0 kW],\n    [9 m/s, 5 MW]]\n}\nsite {}",
  );
  expect(await file.ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 1, kind: "comment" },
    { startLine: 2, endLine: 5 },
    { startLine: 3, endLine: 5 },
  ]);
});

test("files that exist are links", async () => {
  editor.write({ "a b.owt": "", "data/book.xlsx": "" });
  const file = editor.open(
    'use "a b.owt"\nuse "gone.owt"\nuse "owt:turbines/nrel-5mw"\nsite.wind.file = "data\\book.xlsx#Wind"',
  );
  expect((await file.ask("documentLink")).map(({ target }) => target)).toEqual([
    editor.uriOf("a b.owt"),
    "owt://library/turbines/nrel-5mw.owt",
    editor.uriOf("data/book.xlsx"),
  ]);
});

test("colours follow meaning, so a user's name is no keyword", async () => {
  const file = editor.open(
    "let use = 2 // two\ncomponents { yaw { rate = use * 1 /yr, system = top } }\nexpect criticality.yaw.rank == 1 within 1 %",
  );
  const { data } = await file.ask("semanticTokens/full");
  const [coloured, at] = [[], { line: 0, character: 0 }];
  for (let i = 0; i < data.length; i += 5) {
    Object.assign(at, { line: at.line + data[i], character: (data[i] ? 0 : at.character) + data[i + 1] });
    coloured.push(
      `${file.textAt({ start: at, end: { ...at, character: at.character + data[i + 2] } })}:${editor.offered.semanticTokensProvider.legend.tokenTypes[data[i + 3]]}`,
    );
  }
  expect(coloured.join(" ")).toBe(
    "let:keyword use:variable 2:number // two:comment " +
      "components:namespace yaw:class rate:property use:variable 1:number /yr:type system:property top:enumMember " +
      "expect:keyword criticality:variable yaw:class rank:variable 1:number within:keyword 1:number %:type",
  );
});

test("formatting edits only the lines that change, and leaves a broken file alone", async () => {
  const options = { tabSize: 2, insertSpaces: true };
  const file = editor.open(FARM.replace("site { gross", "site{gross"));
  const edits = await file.ask("formatting", { options });
  expect(edits).toMatchObject([{ range: { start: { line: 1 }, end: { line: 2, character: 0 } } }]);
  expect(file.after(edits)).toBe(FARM);
  for (const [text, wanted] of [
    ["site {}\n\n\n\nsite {}\n\n", "site {}\n\nsite {}\n"],
    ["site {}\r\nsite{}", "site {}\r\nsite {}\r\n"],
    ["\n\n", ""],
  ])
    expect(file.after(await file.set(text).ask("formatting", { options }))).toBe(wanted);
  expect(await file.set("site{turbines=").ask("formatting", { options })).toEqual([]);
});
