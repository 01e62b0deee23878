// Finds which files use which, so that one made only to be used is not faulted for what its users supply.
import { dirname } from "node:path";
import { isInside, usedFiles } from "@owt/dsl";
import { scenariosUnder } from "../find-files.ts";
import { hostFor, type RunFlags } from "../open.ts";

/** Looking for a file's users must not turn into a search of the whole disk. */
const MOST_FOLDERS = 2000;

/** Looks among `known`, and under the current folder or else the file's own. The answer does not depend on the shard. */
export function userFinder(known: string[], flags: RunFlags): (path: string) => Promise<string[]> {
  const uses = new Map<string, Promise<string[]>>();
  const nearby = new Map<string, Promise<string[]>>();
  return async (path) => {
    const home =
      [flags.root, process.cwd()].find((folder) => folder !== undefined && isInside(folder, path)) ?? dirname(path);
    if (!nearby.has(home))
      nearby.set(
        home,
        scenariosUnder(home, MOST_FOLDERS).catch(() => []),
      );
    const direct = async (used: string) => {
      const found = [];
      for (const file of new Set([...known, ...(await nearby.get(home)!)])) {
        if (!uses.has(file)) uses.set(file, usedFiles(file, hostFor(flags)));
        if (file !== path && (await uses.get(file)!).includes(used)) found.push(file);
      }
      return found;
    };
    // A user may be a fragment too, so it is the outermost ones that count.
    const all = new Set(await direct(path));
    const outermost = [];
    for (const user of all) {
      const above = await direct(user);
      if (above.length === 0) outermost.push(user);
      for (const file of above) all.add(file);
    }
    return outermost;
  };
}
