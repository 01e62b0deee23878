// The server and its background thread, self-contained, for both the command and the extension.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { server: "src/server.ts", worker: "src/background/worker.ts" },
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  splitting: true,
  minify: true,
  alias: { "vega-canvas": "@owt/report/no-canvas" },
  format: "esm",
  platform: "node",
  target: "node20",
  banner: {
    js: 'import { createRequire as __owtRequire } from "node:module"; const require = __owtRequire(import.meta.url);',
  },
  logLevel: "warning",
});
