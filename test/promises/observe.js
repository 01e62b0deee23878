// Puts a release's frozen files to a built checkout, through its command and its modules alone.
// The recorder keeps what the release itself gave, and the test asks the same of this checkout.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { csvFields, csvRows, gather, jsonFields, xmlFields } from "./facts.js";

export const read = (...path) => readFileSync(join(...path), "utf8");
export const readJson = (...path) => JSON.parse(read(...path));

/**
 * A release's folder holds:
 * - plan.json: the command lines with the reader of each, an input for each diagnostic code, and what else to record;
 * - scenarios/: files that use every block and property, with synthetic data;
 * - names/: the names that later releases want, and a template for each place where a user can give one;
 * - others/: inputs for exit codes and diagnostics, some faulty on purpose;
 * - recorded/: what the release gave.
 *
 * `modules` are the checkout's `owt/core` and `owt/dsl`, and `folder` is the release's.
 */
export function observer(checkout, modules, folder) {
  const { core, dsl } = modules;
  const plan = readJson(folder, "plan.json");
  const [opened, printed] = [new Map(), new Map()];
  const once = (cache, key, make) => cache.get(key) ?? cache.set(key, make()).get(key);
  const open = (file) => once(opened, file, () => dsl.load(join(folder, "scenarios", file)));
  const openText = (text) => dsl.load(join(folder, "scenarios", "text.owt"), { text });
  const owt = (line) => once(printed, line, () => runCommand(checkout, folder, line));

  async function flags() {
    const { stdout } = await owt("--help");
    const commands = [...stdout.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name).filter((name) => name !== "help");
    const pairs = commands.map((name) => ["commands", name]);
    for (const line of ["--help", ...commands.map((name) => `${name} --help`)])
      pairs.push(...flagsIn((await owt(line)).stdout).map((flag) => [line, flag]));
    return gather(pairs);
  }

  /** The exit code of a command line, and what its reader finds in the output. */
  async function command(line) {
    const { status, stdout } = await owt(line);
    const [reader, column] = plan.commands[line].split(" ");
    return gather([["exit code", status], ...READERS[reader](stdout, column)]);
  }

  /** Each row of the scenario's CSV as an expression, and the finer paths that the plan lists. */
  async function resultPaths(file) {
    const rows = csvRows((await owt(`run scenarios/${file} --csv`)).stdout).filter(({ variant }) => !variant);
    // A study's times are bare numbers, whose unit is given as the name of their column.
    const expressions = rows.map(({ result, unit }) =>
      ["1", "time"].includes(unit) ? result : `${result} in ${unit}`,
    );
    return [...new Set(expressions), ...plan.paths[file]];
  }

  /** Why a text does not mean what its `expect` lines say. Nothing, if it does. */
  async function objections(opening) {
    try {
      const verdicts = await (await opening).check();
      const failed = verdicts.filter(({ passed }) => !passed);
      return verdicts.length === 0
        ? ["No expectation was judged."]
        : failed.map(({ text, left }) => `${text}: ${left}`);
    } catch (error) {
      if (error instanceof dsl.ScenarioError) return [error.message];
      throw error;
    }
  }

  /** The codes that a text gives when it is opened, run and checked. */
  async function codesOf(text) {
    try {
      const scenario = await openText(text);
      await scenario.check();
      return (await scenario.run()).diagnostics.map(({ code }) => code);
    } catch (error) {
      if (error instanceof dsl.ScenarioError) return error.diagnostics.map(({ code }) => code);
      throw error;
    }
  }

  /** The reference is written from the code, and is the one public list. */
  function listedCodes() {
    const section = read(checkout, "docs/reference.md").split(/^#+ Diagnostics$/m)[1];
    return gather([...section.matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => ["codes", code]));
  }

  async function exported() {
    const kinds = Object.entries(modules).flatMap(([module, values]) =>
      Object.entries(values).map(([name, value]) => [`owt/${module}`, `${name}:${typeof value}`]),
    );
    const scenario = await dsl.load(join(folder, "others/warned.owt"), { trials: 200, seed: "a", root: folder });
    const error = await dsl.load(join(folder, "others/invalid.owt")).catch((thrown) => thrown);
    const refusal = await core.simulate({ modes: [], turbines: -1 }).catch((thrown) => thrown);
    return gather([
      ...kinds,
      ...jsonFields(scenario, "load()"),
      ...jsonFields(await scenario.check(), "check()"),
      ...jsonFields(await scenario.run(), "run()"),
      ...jsonFields({ name: error.name, diagnostics: error.diagnostics }, "load() of a bad file"),
      ...jsonFields(await core.simulate(plan.farms.full, { trials: 100 }), "simulate()"),
      ["simulate() of a bad farm", refusal.name],
      ["grossCapacityFactor()", core.grossCapacityFactor([2, 7, 11, 30], plan.curve, 5000).toFixed(6)],
    ]);
  }

  /** A line that holds NAME is written once for each name, with a different INDEX. */
  function named(template, names) {
    const lines = read(folder, "names", template).split("\n");
    const filled = (line) => names.map((name, i) => line.replaceAll("NAME", name).replaceAll("INDEX", i + 1));
    return openText(lines.flatMap((line) => (line.includes("NAME") ? filled(line) : line)).join("\n"));
  }

  const filesIn = (part, ending) => readdirSync(join(folder, part)).filter((name) => name.endsWith(ending));
  return {
    plan,
    scenarios: filesIn("scenarios", ".owt"),
    templates: filesIn("names", ".template"),
    names: read(folder, "names/names.txt").replace(/#.*/g, "").match(/\S+/g),
    open,
    flags,
    command,
    resultPaths,
    objections,
    codesOf,
    listedCodes,
    exported,
    named,
  };
}

/** OUT stands for an empty folder. Words are split at spaces outside single quotes. */
async function runCommand(checkout, cwd, line) {
  const out = mkdtempSync(join(tmpdir(), "owt-promises-"));
  const args = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", "").replace(/^OUT/, () => out));
  const result = await new Promise((resolve) =>
    execFile(process.execPath, [join(checkout, "bin/owt.js"), ...args], { cwd, maxBuffer: 2 ** 26 }, (error, stdout) =>
      resolve({ status: error ? error.code : 0, stdout }),
    ),
  );
  rmSync(out, { recursive: true });
  return result;
}

/** A flag that takes a value is marked so, and each of its choices counts as a flag. */
function flagsIn(help) {
  return help.split(/\n(?= {2}-)/).flatMap((entry) => {
    const [, short, long, value] = entry.match(/^ {2}(?:(-\w), )?(--[\w-]+)( [<[])?/) ?? [];
    if (!long) return [];
    const choices = entry.match(/choices:([^)]*)/)?.[1].match(/(?<=")\w+(?=")/g) ?? [];
    const spellings = [short, long].filter(Boolean).map((flag) => (value ? `${flag} VALUE` : flag));
    return [...spellings, ...choices.map((choice) => `${long} ${choice}`)];
  });
}

const matches = (text, pattern, subject) => (text.match(pattern) ?? []).map((found) => [subject, found]);

/** How a script would read a command's output. Text for people is not promised. */
const READERS = {
  text: () => [],
  json: (text) => jsonFields(JSON.parse(text)),
  csv: csvFields,
  xml: xmlFields,
  numbers: (text) => [
    [
      "output",
      text
        .trim()
        .split("\n")
        .map((line) => Number(line).toPrecision(9))
        .join(", "),
    ],
  ],
  annotations: (text) => matches(text, /^::\w+|(?<=[ ,])(?:file|line|endLine|col|endColumn)=|title=[\w-]+/gm, "parts"),
  entries: (text) => matches(text, /^owt:\S+/gm, "entries"),
  properties: (text) => matches(text, /^components|\b(?:rate|downtime|cost) =/gm, "properties"),
};
