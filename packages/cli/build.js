// One self-contained bundle. Readers of rare formats become chunks that load only when such a file is met.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { owt: "src/main.ts", worker: "src/threads/worker.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  minify: true,
  loader: { ".owt": "text", ".yml": "text" },
  alias: { "vega-canvas": "@owt/report/no-canvas" },
  format: "esm",
  platform: "node",
  target: "node20",
  banner: {
    js: 'import { createRequire as __owtRequire } from "node:module"; const require = __owtRequire(import.meta.url);',
  },
  logLevel: "warning",
});
