import { readdir, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { UsageError } from "./exit.ts";

/** The files named, and the `.owt` files under the folders named, each once. */
export async function findScenarios(paths: readonly string[]): Promise<string[]> {
  const found: string[] = [];
  for (const path of paths) {
    const stats = await stat(path).catch(() => undefined);
    if (!stats) throw new UsageError(`There is no file or folder "${path}".`);
    const files = stats.isDirectory() ? await under(path) : [path];
    if (files.length === 0) throw new UsageError(`There is no .owt file in "${path}".`);
    found.push(...files.map((file) => resolve(file)));
  }
  return [...new Set(found)];
}

/** Hidden folders and node_modules are passed over, and links to folders are not followed. */
async function under(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => {
    throw new UsageError(`The folder "${folder}" cannot be listed.`);
  });
  const visible = entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const nested = await Promise.all(
    visible.map((entry) =>
      entry.isDirectory()
        ? under(join(folder, entry.name))
        : /\.owt$/i.test(entry.name)
          ? [join(folder, entry.name)]
          : [],
    ),
  );
  return nested.flat();
}
