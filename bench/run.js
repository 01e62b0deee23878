// Bundles each file of suites/ as the product is bundled, and runs it. Names given as arguments choose among them.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { build } from "esbuild";

const all = readdirSync(`${import.meta.dirname}/suites`).map((file) => file.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
if (chosen.some((name) => !all.includes(name))) throw new Error(`The suites are ${all.join(", ")}.`);

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of chosen) {
  await build({
    entryPoints: [`${import.meta.dirname}/suites/${name}.ts`],
    outfile: `${import.meta.dirname}/build/${name}.js`,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    banner: {
      js: 'import { createRequire as __owtRequire } from "node:module"; const require = __owtRequire(import.meta.url);',
    },
    logLevel: "warning",
  });
  console.log(`\n${name}`);
  await (await import(`./build/${name}.js`)).default();
}
