// Every block of the schema, and every name that a user gives, has each of the editor's features.
import * as fs from "node:fs/promises";
import { join } from "node:path";
import { fileHost, load, Source } from "@owt/dsl";
import { parse, Reporter, resultSteps, SCHEMA, textOf } from "@owt/dsl/editor";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describe, expect, test } from "vitest";
import { writtenBlocks } from "../src/language/schema-walk.ts";
import { PARTS, SCENARIOS } from "./every-block.ts";
import { sharedEditor } from "./support.ts";

/** These only steer figures that stand beside another block. */
const NO_FIGURE =
  `site site.waves turbine simulation risk history.columns history.categories history.ignore history.components
  history.components.*.modes history.modes study.*.where study.*.where.* study.*.costs`.split(/\s+/);
/** Lists of a log's own words, which name nothing in the scenario. */
const LOGS_WORDS = /^history\.(categories\.\w+|.*\.(names|messages))$/;
const NAME = /\bmy_\w+/g;

const editor = await sharedEditor();
const texts = { "parts.owt": PARTS };
editor.write(texts);
for (const name of ["log.csv", "turbines.csv"])
  editor.write({ [name]: await fs.readFile(join(import.meta.dirname, "../../../examples/fleet", name)) });
for (const { name, written } of SCENARIOS) {
  const loaded = (text) => (
    editor.write({ [name]: text }),
    load(join(editor.folder, name), fileHost(fs), { sweeps: false })
  );
  const { scenario } = (await loaded(written)).cases[0];
  const reads = scenario ? namedResults(scenario).map((path, i) => `let read_${i} = ${path}\n`) : [];
  // Some results are of one engine only.
  const lacking = (await loaded(written + reads.join(""))).diagnostics.filter(({ code }) => code === "missing-input");
  texts[name] =
    written + reads.filter((line) => !lacking.some(({ span }) => line.endsWith(`= ${textOf(span)}\n`))).join("");
}
editor.write(texts);
const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, editor.open(text, name)]));
for (const { name } of SCENARIOS) {
  const errors = (await files[name].diagnostics()).filter(({ severity }) => severity === 1);
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join("\n"));
}

/** From the tree of results: one path for each place in it where each name of the user's can stand. */
function namedResults(scenario) {
  const found = new Map();
  const toFigure = (steps) => {
    const figure = resultSteps(steps, scenario).find(({ unit }) => unit !== undefined);
    return [...steps, ...(figure ? [figure.name] : [])];
  };
  const walk = (steps) => {
    const place = `${steps[0]} ${steps.length} ${steps.at(-1)}`;
    if (steps.at(-1)?.startsWith("my_") && !found.has(place)) found.set(place, toFigure(steps).join("."));
    for (const { name, unit } of resultSteps(steps, scenario))
      if (unit === undefined || steps.length === 0) walk([...steps, name]);
  };
  walk([]);
  return [...found.values()];
}

const schemasIn = (schema, path) => [
  ...(path.length > 0 && !schema.namedInHead ? [{ path: path.join("."), schema }] : []),
  ...Object.entries(schema.blocks ?? {}).flatMap(([name, inner]) => schemasIn(inner, [...path, name])),
  ...(schema.members ? schemasIn(schema.members.schema, [...path, "*"]) : []),
];
const documentOf = (name) => TextDocument.create("", "owt", 0, texts[name]);
const ask = ({ file, offset }, method, more) =>
  files[file].ask(method, { position: documentOf(file).positionAt(offset), ...more });
const offersAt = async (spot) => (await ask(spot, "completion")).items;
const labelsAt = async (spot) => (await offersAt(spot)).map(({ label }) => label);
const lineOf = ({ file, offset }) => documentOf(file).positionAt(offset).line + 1;
const shown = (spot) => `${spot.file}:${lineOf(spot)}: ${texts[spot.file].split("\n")[lineOf(spot) - 1]}`;

const BLOCKS = SCENARIOS.flatMap(({ name: file }) =>
  writtenBlocks(parse(new Source(file, texts[file]), new Reporter()).statements).map((block) => ({ ...block, file })),
);
const blocksAt = (path) =>
  BLOCKS.filter((block) =>
    new RegExp(`^${path.replaceAll(".", "\\.").replaceAll("*", "\\w+")}$`).test(block.path.join(".")),
  );
const settingsOf = ({ file, statement }) =>
  statement.body
    .filter(({ kind }) => kind === "assignment")
    .map((one) => ({ ...one, file, name: one.target.steps[0].text }));

describe.each(schemasIn(SCHEMA, []))("$path", ({ path, schema }) => {
  const blocks = blocksAt(path);

  test("is completed, with all that it takes, and explained", async () => {
    expect(blocks, "Write this block in every-block.ts").not.toEqual([]);
    const { file, statement, isMember } = blocks[0];
    const head = statement.head.at(-1);
    const offers = await offersAt({ file, offset: statement.head[0].span.start });
    const fits = ({ label, detail }) => (isMember ? detail?.toLowerCase() === schema.title : label === head.text);
    expect(offers.some(fits)).toBe(true);
    expect((await ask({ file, offset: head.span.start }, "hover")).contents.value.toLowerCase()).toContain(
      schema.title,
    );

    const given = settingsOf(blocks[0]).map(({ name }) => name);
    const rivals = schema.alternatives?.flat(2) ?? [];
    const open = Object.keys(schema.properties).filter((name) => !given.includes(name) && !rivals.includes(name));
    expect(await labelsAt({ file, offset: statement.braces.start + 1 })).toEqual(expect.arrayContaining(open));
    for (const { file, target, name } of blocks.flatMap(settingsOf)) {
      const spot = { file, offset: target.span.start };
      expect(await labelsAt(spot), shown(spot)).toContain(name);
      expect((await ask(spot, "hover"))?.contents.value, shown(spot)).toContain(
        (schema.properties[name] ?? schema.anyProperty).help,
      );
    }
  });

  if (NO_FIGURE.includes(path)) return;
  test("has a figure beside it", async () => {
    const figures = blocks.map(async ({ file, statement }) =>
      (await files[file].hints()).filter((hint) =>
        hint.startsWith(`${lineOf({ file, offset: statement.span.start })}:`),
      ),
    );
    expect((await Promise.all(figures)).flat()).not.toEqual([]);
  });
});

test("every property that takes names says of what, and is completed and explained", async () => {
  const takers = schemasIn(SCHEMA, []).flatMap(({ path, schema }) =>
    [...Object.entries(schema.properties), ...(schema.anyProperty ? [["*", schema.anyProperty]] : [])]
      .filter(([name, { type }]) => (/^names?$/.test(type) || name === "*") && !LOGS_WORDS.test(`${path}.${name}`))
      .map(([name, property]) => ({ path, name, property })),
  );
  expect(takers.filter(({ property }) => !property.refersTo).map(({ path, name }) => `${path}.${name}`)).toEqual([]);
  for (const referent of new Set(takers.map(({ property }) => property.refersTo))) {
    const settings = takers
      .filter(({ property }) => property.refersTo === referent)
      .flatMap(({ path, name }) =>
        blocksAt(path)
          .flatMap(settingsOf)
          .filter((one) => name === "*" || one.name === name),
      );
    expect(settings, `Write a property that refers to ${referent} in every-block.ts`).not.toEqual([]);
    // A tag or a system is given where it is written, so there is nothing to choose from.
    for (const { file, value } of referent === "groups" ? [] : settings) {
      const { kind, span } = value.items?.[0] ?? value;
      const spot = { file, offset: span.start + +(kind === "string") };
      const word = texts[file].slice(span.start, span.end).replaceAll('"', "");
      expect((await labelsAt(spot)).join(" "), shown(spot)).toContain(word);
      expect(await ask(spot, "hover"), shown(spot)).not.toBeNull();
    }
  }
});

test.each([
  ["where {\n", "where {\ncl|\n", "climate"],
  ["design = direct", "design = |", "geared"],
  ["[my_drive, my_hub]", "[my_drive, m|]", "my_rest"],
  ["by = [design]", "by = [cl|]", "climate"],
  ['weibull, factors = ["design"]', 'weibull, factors = ["|"]', "geography"],
])("a log's names are offered while the scenario is at fault: %#", async (whole, halfTyped, label) => {
  const file = editor.open(SCENARIOS[1].written.replace(whole, halfTyped));
  const { items } = await file.ask("completion");
  file.close();
  expect(items.map((item) => item.label)).toContain(label);
});

const SPOTS = Object.entries(texts).flatMap(([file, text]) =>
  [...text.matchAll(NAME)].map(({ 0: name, index: offset }) => ({ name, file, offset })),
);
const keyOf = ({ file, offset }) => `${file} ${offset}`;
const keyAt = ({ uri, range }) => {
  const file = uri.split("/").at(-1);
  return keyOf({ file, offset: documentOf(file).offsetAt(range.start) });
};

describe.each([...new Set(SPOTS.map(({ name }) => name))])("%s", (name) => {
  const spots = SPOTS.filter((spot) => spot.name === name);
  const keys = spots.map(keyOf).sort();

  test("is found, explained and completed wherever it stands", async () => {
    for (const spot of spots) {
      const references = await ask(spot, "references", { context: { includeDeclaration: true } });
      expect(references.map(keyAt).sort(), shown(spot)).toEqual(keys);
      const definitions = (await ask(spot, "definition")).map(keyAt);
      expect(definitions.length > 0 && definitions.every((key) => keys.includes(key)), shown(spot)).toBe(true);
      expect((await ask(spot, "hover"))?.contents.value.replaceAll("\\", ""), shown(spot)).toContain(name);
      // A text in a `let` could be anything, and what `none` has removed is no longer there to offer.
      const isFree = /: +(let )?my_\w+ = \["|= none$/.test(shown(spot));
      if (!definitions.includes(keyOf(spot)) && !isFree)
        expect((await labelsAt(spot)).join(" "), shown(spot)).toContain(name);
    }
  });

  test("is renamed everywhere, from anywhere", async () => {
    for (const spot of spots) {
      const { changes } = await ask(spot, "rename", { newName: "a_new_name" });
      const edits = Object.entries(changes).flatMap(([uri, some]) => some.map((edit) => ({ ...edit, uri })));
      expect(edits.map(keyAt).sort(), shown(spot)).toEqual(keys);
    }
  });
});

// Last, since it changes the files.
test.each(SCENARIOS)("$name says the same under other names", async ({ name, draws }) => {
  const said = async () => {
    const problems = (await files[name].diagnostics()).map(({ severity, code }) => ({ severity, code }));
    const figures = [...(await files[name].hints()), ...(await files[name].lenses())];
    return { problems, figures: draws ? figures.map((figure) => parseInt(figure)) : figures };
  };
  files[name].set(texts[name]);
  const before = await said();
  const renamed = (text) => text.replace(NAME, (word) => [...word].reverse().join(""));
  if (texts[name].includes("parts.owt")) files["parts.owt"].set(renamed(PARTS));
  files[name].set(renamed(texts[name]));
  expect(await said()).toEqual(before);
});
