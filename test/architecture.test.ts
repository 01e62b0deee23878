import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support.ts";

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

function importsOf(name) {
  const folder = join(ROOT, "packages", name, "src");
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => {
      // A type is no I/O.
      const text = readFileSync(join(folder, file), "utf8").replace(/^import type [^;]*"node:.*/gm, "");
      return ts.preProcessFile(text).importedFiles.map(({ fileName }) => ({
        file,
        module: fileName,
        reaches: relative(ROOT, join(folder, dirname(file), fileName)).split(sep),
      }));
    });
}

test("every package has its place", () => {
  expect(readdirSync(join(ROOT, "packages")).sort()).toEqual(Object.keys(MAY_IMPORT).sort());
});

test.each(Object.entries(MAY_IMPORT))("%s imports only from %j", (name, allowed) => {
  const wrong = importsOf(name).filter(({ module, reaches: [top, other] }) =>
    module.startsWith(".")
      ? top === "packages" && other !== name
      : module.startsWith("@owt/") && !allowed.includes(module.split("/")[1]),
  );
  expect(wrong).toEqual([]);
});

test.each(["kernel-wasm", "core", "formats", "fleet", "dsl", "report"])(
  "%s does no I/O and knows no protocol",
  (name) => {
    expect(
      importsOf(name).filter(({ module }) =>
        /^(node:)?(fs|child_process|net|https?|worker_threads)\b|^vscode/.test(module),
      ),
    ).toEqual([]);
  },
);
