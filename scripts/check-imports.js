// Holds the shape of the code: imports run one way between packages, and never in a circle between files or folders.
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { cruise, format } from "dependency-cruiser";

const MAY_IMPORT = {
  "kernel-wasm": [],
  core: ["kernel-wasm"],
  formats: ["core"],
  fleet: ["core", "formats"],
  dsl: ["core", "formats", "fleet"],
  report: ["core", "formats", "fleet"],
  lsp: ["core", "formats", "fleet", "dsl", "report"],
  cli: ["core", "formats", "fleet", "dsl", "report", "lsp"],
  "vscode-ext": ["lsp"],
};
const MAY_DO_IO = ["lsp", "cli", "vscode-ext"];

const packages = readdirSync("packages");
const inAnyOf = (names) => `^packages/(${names.join("|")})/`;

const RULES = [
  { name: "no-circle-of-files", from: {}, to: { circular: true } },
  { name: "give-the-package-a-layer", from: { pathNot: inAnyOf(Object.keys(MAY_IMPORT)) }, to: {} },
  ...Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
    name: `layer-of-${name}`,
    from: { path: inAnyOf([name]) },
    to: { path: "^packages/", pathNot: inAnyOf([name, ...allowed]) },
  })),
  {
    name: "import-a-package-by-its-name",
    from: { path: "^packages/([^/]+)/" },
    to: { path: "^packages/", pathNot: "^packages/$1/", dependencyTypes: ["local"] },
  },
  {
    name: "no-io-and-no-protocol",
    from: { pathNot: inAnyOf(MAY_DO_IO) },
    to: {
      path: "^(node:)?(fs|child_process|net|https?|worker_threads)(/|$)|(^|node_modules/(@types/)?)vscode",
      dependencyTypesNot: ["type-only"],
    },
  },
];

/**
 * For each folder, the folders that it imports, each with one import as an example. The files directly in a folder count
 * apart from its subfolders, which is what dependency-cruiser's own rule for folders cannot do.
 */
function folderGraph(modules) {
  const packageOf = (file) => file.split("/", 2).join("/");
  const imports = modules
    .flatMap(({ source, dependencies }) => dependencies.map(({ resolved }) => [source, resolved]))
    .filter(([from, to]) => packageOf(from) === packageOf(to));
  // An entry file stands above all of its package: it lies directly in `src`, and nothing in the package imports it.
  const isEntry = (file) => posix.dirname(file).endsWith("/src") && !imports.some(([, to]) => to === file);
  const graph = new Map();
  for (const [from, to] of imports) {
    const [importer, imported] = [posix.dirname(from), posix.dirname(to)];
    if (importer === imported || isEntry(from)) continue;
    if (!graph.has(importer)) graph.set(importer, new Map());
    graph.get(importer).set(imported, `${from} → ${to}`);
  }
  return graph;
}

/** Each circle is given as the imports that make it. */
function circlesIn(graph) {
  const circles = [];
  const visited = new Set();
  const visit = (folder, trail) => {
    const start = trail.findIndex((step) => step.folder === folder);
    if (start >= 0) circles.push(trail.slice(start).map(({ example }) => example));
    if (visited.has(folder)) return;
    visited.add(folder);
    for (const [next, example] of graph.get(folder) ?? []) visit(next, [...trail, { folder, example }]);
  };
  for (const folder of graph.keys()) visit(folder, []);
  return circles;
}

const { output: result } = await cruise(
  packages.map((name) => `packages/${name}/src`),
  {
    validate: true,
    ruleSet: { forbidden: RULES.map((rule) => ({ ...rule, severity: "error" })) },
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules|/build/" },
  },
  { exportsFields: ["exports"], conditionNames: ["types", "import", "node", "default"] },
);
const circles = circlesIn(folderGraph(result.modules));
if (result.summary.error > 0) console.error((await format(result, { outputType: "err" })).output);
for (const circle of circles) console.error(`  error no-circle-of-folders:\n      ${circle.join("\n      ")}\n`);
if (result.summary.error > 0 || circles.length > 0) process.exitCode = 1;
