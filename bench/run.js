// Bundles each file of suites/ as the product is bundled, and runs it. Names given as arguments choose among them.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { build } from "esbuild";
import { BUNDLE } from "../scripts/bundle.js";

const all = readdirSync(`${import.meta.dirname}/suites`).map((file) => file.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
if (chosen.some((name) => !all.includes(name))) throw new Error(`The suites are ${all.join(", ")}.`);

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of chosen) {
  await build({
    ...BUNDLE,
    entryPoints: [`${import.meta.dirname}/suites/${name}.ts`],
    outfile: `${import.meta.dirname}/build/${name}.js`,
  });
  console.log(`\n${name}`);
  await (await import(`./build/${name}.js`)).default();
}
