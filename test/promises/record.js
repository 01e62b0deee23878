// Pins a release: node test/promises/record.js BUILT_CHECKOUT RELEASE
//
// First make a folder for the release beside this file, laid out as 0.1 is, with what the release added.
// A released folder is frozen: where a test of it fails, mend the code.
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gather, jsonFields } from "./facts.js";
import { observer, readJson } from "./observe.js";

if (process.argv.length !== 4) {
  console.error("Usage: node test/promises/record.js BUILT_CHECKOUT RELEASE");
  process.exit(2);
}
const [checkout, folder] = [resolve(process.argv[2]), join(import.meta.dirname, process.argv[3])];
const { exports } = readJson(checkout, "package.json");
const importOf = (name) => import(pathToFileURL(join(checkout, exports[`./${name}`].default)).href);
const modules = { core: await importOf("core"), dsl: await importOf("dsl") };
const release = observer(checkout, modules, folder);
const { plan } = release;

/** Saves what `observe` gives for each key. */
async function save(name, keys, observe) {
  const found = {};
  for (const key of keys) found[key] = await observe(key);
  writeFileSync(join(folder, "recorded", `${name}.json`), `${JSON.stringify(found, null, 1)}\n`);
}

/** The mean and its error, for each result that has them. */
function headlines(results) {
  const sampled = Object.entries(results).filter(([, { se }]) => se !== undefined);
  return Object.fromEntries(sampled.map(([name, { mean, se, p90 }]) => [name, { mean, se, p90 }]));
}

async function filter(items, isKept) {
  const kept = [];
  for (const item of items) if (await isKept(item)) kept.push(item);
  return kept;
}

mkdirSync(join(folder, "recorded"), { recursive: true });
for (const name of Object.keys(modules))
  copyFileSync(join(checkout, exports[`./${name}`].types), join(folder, "recorded", `${name}.d.ts`));

await save("surface", ["flags", "listedCodes", "exported"], (part) => release[part]());
await save("commands", Object.keys(plan.commands), release.command);
await save("runs", plan.runs, async (file) => gather(jsonFields(await (await release.open(file)).run())));

await save("figures", plan.figures, async (file) => {
  const { scenarios } = await (await release.open(file)).run();
  return Object.fromEntries(scenarios.map(({ variant, results }) => [variant ?? "", headlines(results)]));
});

await save("simulate", Object.keys(plan.farms), async (name) =>
  headlines(await modules.core.simulate(plan.farms[name], plan.simulation)),
);

// A row of the CSV, such as `skewed`, need not be a path of the language.
await save("paths", Object.keys(plan.paths), async (file) => {
  const scenario = await release.open(file);
  const paths = await release.resultPaths(file);
  const readable = await filter(paths, (path) => scenario.evaluate(path).then(Number.isFinite, () => false));
  for (const path of paths) if (!readable.includes(path)) console.log(`${file}: cannot evaluate ${path}`);
  return readable;
});

await save("names", release.templates, async (template) => {
  const holds = async (name) => (await release.objections(release.named(template, [name]))).length === 0;
  const accepted = await filter(release.names, holds);
  console.log(`${template}: refuses ${release.names.filter((name) => !accepted.includes(name)).join(" ") || "none"}`);
  return accepted.join(" ");
});
