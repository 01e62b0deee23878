// The server and its background thread, self-contained, for both the command and the extension.
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { BUNDLE } from "../../scripts/bundle.js";

rmSync("dist", { recursive: true, force: true });
await build({
  ...BUNDLE,
  entryPoints: { server: "src/server.ts", worker: "src/background/worker.ts" },
  outdir: "dist",
  outExtension: { ".js": ".mjs" },

  splitting: true,
  minify: true,
});
