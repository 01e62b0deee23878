import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, test } from "vitest";

// The engine that VS Code itself colours with.
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(join(import.meta.dirname, "../assets/owt.tmLanguage.json"), "utf8")),
}).loadGrammar("source.owt");

const scopesOf = (line) =>
  Object.fromEntries(
    grammar
      .tokenizeLine(line, null)
      .tokens.map(({ startIndex, endIndex, scopes }) => [
        line.slice(startIndex, endIndex).trim(),
        scopes.at(-1).replace(".owt", ""),
      ]),
  );

test.each([
  [
    'use "C:\\data\\" // note',
    { use: "keyword.control", '"C:\\data\\"': "string.quoted.double", "// note": "comment.line.double-slash" },
  ],
  [
    'site "A" { größe = 2_300 JPY/kW/yr }',
    {
      site: "storage.type",
      größe: "variable.other.property",
      "2_300": "constant.numeric",
      "JPY/kW/yr": "keyword.other.unit",
    },
  ],
  [
    "vessel ctv { rate = .5/yr, remote = true }",
    {
      vessel: "keyword.control",
      ctv: "entity.name.type",
      ".5": "constant.numeric",
      "/yr": "keyword.other.unit",
      true: "constant.language",
    },
  ],
  [
    "let a = min(old, 6 / b2)",
    {
      let: "keyword.control",
      min: "entity.name.function",
      old: "variable.language",
      "/": "keyword.operator",
      b2: "variable.other",
    },
  ],
  [
    'variant "a" from "b" { expect base.lcoe.p90 == 1 within 2 % }',
    {
      variant: "keyword.control",
      from: "keyword.control",
      expect: "keyword.control",
      base: "variable.language",
      p90: "variable.other",
      within: "keyword.control",
      "%": "keyword.other.unit",
    },
  ],
  [
    "rate = by_year(steps) * 1.01^year * 2 /years",
    { by_year: "entity.name.function", year: "variable.language", "/years": "keyword.other.unit" },
  ],
  ["expect year[3].aep > first_years[2].aep", { year: "variable.other", first_years: "variable.other" }],
  ["sweep = 1, from = 2", { sweep: "variable.other.property", from: "variable.other.property" }],
])("the grammar colours `%s`", (line, scopes) => expect(scopesOf(line)).toMatchObject(scopes));
