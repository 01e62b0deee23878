// Writes library/ as a module, so that every bundle carries the built-in library inside it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const entries = readdirSync("library", { recursive: true })
  .filter((name) => name.endsWith(".owt"))
  .sort()
  .map((name) => [name.replaceAll("\\", "/").replace(/\.owt$/, ""), readFileSync(`library/${name}`, "utf8")]);

mkdirSync("build", { recursive: true });
writeFileSync("build/library.js", `export default ${JSON.stringify(entries, null, 2)};\n`);
