import { fileURLToPath } from "node:url";

/** Setting up the special functions took a fifth of start-up, and most runs call few. So each is set up at its first call. */
const lateSpecialFunctions = {
  name: "late special functions",
  setup(build) {
    build.onResolve({ filter: /^@stdlib\/math-base-special-/ }, ({ path, kind, resolveDir }) =>
      kind === "import-statement" ? { path, namespace: "late", pluginData: resolveDir } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "late" }, ({ path, pluginData }) => ({
      contents: `let loaded; export default (...args) => (loaded ??= require("${path}"))(...args);`,
      resolveDir: pluginData,
    }));
  },
};

/** How the command, the language server and the benchmarks are all bundled. */
export const BUNDLE = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Charts are drawn as SVG, and vega's optional canvas is a native module.
  alias: { "vega-canvas": "@owt/report/no-canvas", debug: fileURLToPath(new URL("no-debug.cjs", import.meta.url)) },
  // Some dependencies are CommonJS, and call `require` for Node's own modules.
  banner: {
    js: 'import { createRequire as __owtRequire } from "node:module"; const require = __owtRequire(import.meta.url);',
  },
  plugins: [lateSpecialFunctions],
  metafile: true,
  logLevel: "warning",
};
