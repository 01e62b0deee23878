// Compiles assembly/ and writes it as a module, so that every bundle carries the kernel inside it.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

let compiled;
const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];
const { error } = await asc.main(["assembly/index.ts", "--outFile", "kernel.wasm", ...flags], {
  stderr: process.stderr,
  writeFile: (_name, contents) => (compiled = contents),
});
if (error) process.exit(1);

// Node 20 does not inline WASM calls, and linters cannot parse `@inline`, so small functions are inlined here.
const module = binaryen.readBinary(compiled);
module.setFeatures(
  binaryen.Features.SIMD128 |
    binaryen.Features.BulkMemory |
    binaryen.Features.BulkMemoryOpt |
    binaryen.Features.NontrappingFPToInt |
    binaryen.Features.SignExt |
    binaryen.Features.MutableGlobals,
);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
binaryen.setAlwaysInlineMaxSize(400);
module.optimize();

mkdirSync("build", { recursive: true });
writeFileSync("build/binary.js", `export default "${Buffer.from(module.emitBinary()).toString("base64")}";\n`);
