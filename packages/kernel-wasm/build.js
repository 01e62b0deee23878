// Compiles assembly/ and writes it as a module, so that every bundle carries the kernel inside it.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { buildSync } from "esbuild";

/** The kernel's side of src/layout.ts. */
async function layoutSource() {
  const contents = 'export * from "./layout.ts"; export * from "./records.ts";';
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: "src" },
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles;
  const { ACCOUNTS, ENUMERATIONS, NONE, SHAPES } = await import(
    `data:text/javascript,${encodeURIComponent(bundle.text)}`
  );
  const camel = (words) => words.replace(/ (.)/g, (_, letter) => letter.toUpperCase());
  const pascal = (words) => camel(` ${words}`);
  const classOf = (name, fields) => `@unmanaged\nexport class ${name} {\n  ${fields.join(";\n  ")};\n}`;
  const shapes = Object.entries(SHAPES);
  return [
    "// Written by build.js from src/layout.ts.",
    `export const NONE = ${NONE};`,
    ...Object.entries(ENUMERATIONS).map(([name, all]) => `export const enum ${name} { ${all.map(pascal).join(", ")} }`),
    ...shapes.map(([record, { fields }]) =>
      classOf(
        record,
        fields.map(({ name, type }) => `${name}: ${type}`),
      ),
    ),
    ...Object.entries(ACCOUNTS).map(([account, entries]) =>
      classOf(
        account,
        entries.map((entry) => `${camel(entry)}: f64`),
      ),
    ),
    ...shapes.flatMap(([record, { fields }]) =>
      fields.map(({ name, offset }) => `if (offsetof<${record}>("${name}") != ${offset}) ERROR("${name} has moved");`),
    ),
  ].join("\n");
}

/** These seldom run. Inlined, they would scatter the code of a crew boat's day, which is most of a trial's time. */
const OUT_OF_LINE = {
  accounts: ["closeMonth", "closeYear"],
  charters: ["callCharter", "releaseBoats", "turnMonth"],
  "crew-boats": ["makeRoom"],
  dispatch: ["callForPassedOver", "sendOnCall"],
  draws: ["sortFailures"],
  "event-queue": ["cancel*", "insert"],
  failures: ["forestall"],
  log: ["write*"],
  parts: ["renew", "stopPart*"],
  queues: ["rankAsRepair", "taskGoesBefore"],
  stops: ["handOver", "setDerating", "shareDerates", "stopAsset"],
  tasks: ["openTask"],
  tow: ["serveAtBerth"],
  transfers: ["lastAboard", "planFetches"],
  trial: ["happen"],
  visits: ["resumeVisit"],
};

function keepOutOfLine(module) {
  for (const [file, names] of Object.entries(OUT_OF_LINE))
    for (const name of names) {
      binaryen.setPassArgument("no-inline", `assembly/timeline/${file}/${name}`);
      module.runPasses(["no-inline"]);
    }
}

/** The bytes that hold the constant vectors, below the kernel's own data. */
const POOL = { start: 1024, end: 8192 };
const FEATURES = ["SIMD128", "BulkMemory", "BulkMemoryOpt", "NontrappingFPToInt", "SignExt", "MutableGlobals"].reduce(
  (all, name) => all | binaryen.Features[name],
  0,
);

/** V8 builds a constant vector anew at each use, in three instructions. A load takes one, which speeds the samplers by a third. */
function withConstantsPooled(module) {
  const offsets = new Map();
  const text = module.emitText().replace(/\(v128\.const i32x4 ((?:0x[\da-f]{8} ?){4})\)/g, (constant, words) => {
    if (/^(0x0+ ?)+$/.test(words)) return constant;
    if (!offsets.has(words)) offsets.set(words, POOL.start + 16 * offsets.size);
    return `(v128.load offset=${offsets.get(words)} (i32.const 0))`;
  });
  if (POOL.start + 16 * offsets.size > POOL.end) throw new Error("The pool of constants is full");
  const bytes = Buffer.from(Uint32Array.from([...offsets.keys()].join(" ").split(" "), Number).buffer);
  const data = `(data (i32.const ${POOL.start}) "${bytes.toString("hex").replace(/../g, "\\$&")}")`;
  const pooled = binaryen.parseText(text.replace(/\)\s*$/, `${data})`));
  pooled.setFeatures(FEATURES);
  return pooled;
}

/** It keeps the names of functions. Warning 112 is about vectors in exports, and ours go only from file to file. */
async function compile(...more) {
  let compiled;
  const flags = [
    "--enable",
    "simd",
    "--runtime",
    "stub",
    "--use",
    "abort=",
    "--disableWarning",
    "112",
    "--memoryBase",
    `${POOL.end}`,
    "--debug",
    ...more,
  ];
  const { error } = await asc.main(["assembly/index.ts", "--outFile", "kernel.wasm", ...flags], {
    stderr: process.stderr,
    transforms: [{ afterCompile: keepOutOfLine }],
    writeFile: (_name, contents) => (compiled = contents),
  });
  if (error) process.exit(1);
  return compiled;
}

/** Node 20 does not inline WASM calls, and linters cannot parse `@inline`, so small functions are inlined here. */
function inlined(compiled) {
  const module = binaryen.readBinary(compiled);
  module.setFeatures(FEATURES);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(false);
  binaryen.setAlwaysInlineMaxSize(1500);
  keepOutOfLine(module);
  module.optimize();
  return withConstantsPooled(module).emitBinary();
}

const write = (name, binary) =>
  writeFileSync(`build/${name}.js`, `export default "${Buffer.from(binary).toString("base64")}";\n`);

mkdirSync("build", { recursive: true });
writeFileSync("build/layout.ts", await layoutSource());
// The tests run this one. A failed assertion traps, and the stack names the function.
write("checked", await compile("-O1"));
write("binary", inlined(await compile("-O3", "--noAssert")));
