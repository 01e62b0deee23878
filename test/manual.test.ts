import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { load } from "owt/dsl";
import { describe, expect, test } from "vitest";
import { project, ROOT } from "./support.ts";
import { MANUAL_FILES } from "./manual-files.ts";
import { renewQuote } from "./manual-quotes.ts";

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A block marked `step` goes on from the page's earlier steps. */
function snippetsOf(page) {
  let steps = "";
  return [...read(page).matchAll(/^```owt(.*)\n([^]*?)^```/gm)].map(({ 1: marks, 2: text, index }) => ({
    place: `${page}:${read(page).slice(0, index).split("\n").length}`,
    index,
    text: marks.includes("step") ? (steps += text) : text,
  }));
}

test.each(PAGES.flatMap(snippetsOf))("$place runs, and its expectations hold", async ({ text }) => {
  const namesFiles = /"[^"]+\.(csv|wtg|xlsx)/.test(text);
  const scenario = await load(join(project(namesFiles ? MANUAL_FILES : {}).folder, "snippet.owt"), { text });
  await scenario.run();
  expect((await scenario.check()).filter(({ passed }) => !passed)).toEqual([]);
  // A stand-in for a data file may draw a warning that the real one would not.
  if (!namesFiles) expect(scenario.diagnostics.filter(({ severity }) => severity === "warning")).toEqual([]);
});

/** A block marked `text owt run farm.owt` quotes what that command prints. */
const QUOTE = /(?<=^```text owt (.*)\n)[^]*?(?=^```)/gm;

/** `farm.owt` is the last scenario above the quote. A block marked `text file=NAME` is a file of that name. */
function printedBy(command, page, place) {
  const above = read(page).slice(0, place);
  const named = [...above.matchAll(/^```text file=(.*)\n([^]*?)^```/gm)].map(([, name, text]) => [name, text]);
  const scenario = snippetsOf(page).findLast(({ index }) => index < place)?.text ?? "";
  const { owt } = project({ ...MANUAL_FILES, "farm.owt": scenario, ...Object.fromEntries(named) });
  const words = [...command.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const { status, stdout, stderr } = owt(...words.map((word) => word.replace(/^examples\//, `${ROOT}/examples/`)));
  expect(status, stderr).toBe(0);
  return stdout;
}

// `npm run docs` writes the new figures into the pages. The sentences around a quote that changes then need reading.
test.each(PAGES.filter((page) => read(page).match(QUOTE)))("the output that %s quotes is current", async (page) => {
  const renewed = read(page).replace(QUOTE, (quote, command, place) =>
    renewQuote(quote, printedBy(command, page, place)),
  );
  await expect(renewed).toMatchFileSnapshot(join(ROOT, page));
});

test("the scripts of the manual run", () => {
  const scripts = [...read("docs/scripting.md").matchAll(/^```js\n([^]*?)^```/gm)].map((match, i) => [
    `${i}.mjs`,
    match[1],
  ]);
  const { folder } = project({ "farm.owt": read("packages/cli/starter/farm.owt"), ...Object.fromEntries(scripts) });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/owt"), "junction");
  for (const [name] of scripts)
    expect(execFileSync(process.execPath, [name], { cwd: folder, encoding: "utf8" })).toMatch(/^[\d. \n]+$/);
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map((match) =>
      match[1]
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [
    ...read(page)
      .replace(/`[^`]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ].filter(([, path, anchor]) => {
    const file = path === "" ? join(ROOT, page) : join(ROOT, dirname(page), path);
    return !existsSync(file) || (anchor !== "" && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

describe("our figures beside the papers'", () => {
  const tables = read("docs/papers.md")
    .split(/^From /m)
    .slice(1)
    .map((part) => [/`(.*?)`/.exec(part)[1], [...part.matchAll(/^\| `(.*)` +\|(.*?)\|.*\| +([\d.,]+) \|$/gm)]]);

  test.each(tables)("are what %s gives", async (file, rows) => {
    const scenario = await load(join(ROOT, file));
    expect(rows.length).toBeGreaterThan(0);
    for (const [, expression, variant, printed] of rows) {
      const value = await scenario.evaluate(expression, { variant: variant.trim() || undefined });
      expect(value.toFixed(printed.split(".")[1]?.length ?? 0), expression).toBe(printed.replaceAll(",", ""));
    }
  });
});
