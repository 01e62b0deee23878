// Finds a name in all the files that can mean the same thing by it: those that the scenario uses, and their other users.
import { join } from "node:path";
import { readDocuments, Reporter } from "@owt/dsl/editor";
import { occurrencesIn, type Occurrence } from "../language/occurrences.ts";
import type { Files } from "../files/files.ts";
import { isLibrary } from "../files/places.ts";
import type { View } from "../language/view.ts";
import type { Workspace } from "./workspace.ts";

const MOST_FOLDERS = 5000;

export interface Related {
  /** Each place is listed once. */
  occurrences: Occurrence[];
  /** The scenarios that have any of them, each with all its names. */
  scenarios: { path: string; all: Occurrence[] }[];
}

/** With `linked`, whatever shares a selection with it comes too, as two modes do in `components[minor]`. */
export async function findRelated(
  from: Occurrence,
  view: View,
  workspace: Workspace,
  linked: boolean,
): Promise<Related> {
  const paths = new Set([
    ...[...workspace.scenarios.values()].map(({ path }) => path),
    ...(await scenarioFiles(workspace.files, workspace.folders)),
  ]);
  const candidates = [{ path: view.path, all: view.occurrences }];
  for (const path of paths) {
    const documents =
      path === view.path ? [] : (await readDocuments(path, workspace.files.hostFor(path), new Reporter())).documents;
    if (documents.some(({ source }) => source.text.normalize().includes(from.text)))
      candidates.push({ path, all: occurrencesIn(documents) });
  }

  const [symbols, files] = [new Set(from.symbols), new Set([view.path])];
  const [found, reached] = [new Map<string, Occurrence>(), new Set<Related["scenarios"][number]>()];
  for (let size = -1; size !== found.size + symbols.size;) {
    size = found.size + symbols.size;
    for (const candidate of candidates) {
      const matches = candidate.all.filter((one) => one.symbols.some((symbol) => symbols.has(symbol)));
      if (!matches.some(({ span }) => files.has(span.source.path))) continue;
      reached.add(candidate);
      for (const match of matches) {
        const { source, start } = match.span;
        found.set(`${source.path} ${start}`, match);
        // Two scenarios have nothing to do with each other merely because both use the library.
        if (!isLibrary(source.path)) files.add(source.path);
        if (linked) for (const symbol of match.symbols) symbols.add(symbol);
      }
    }
  }
  return {
    occurrences: [...found.values()].sort(
      (a, b) => a.span.source.path.localeCompare(b.span.source.path) || a.span.start - b.span.start,
    ),
    scenarios: [...reached],
  };
}

async function scenarioFiles(files: Files, roots: readonly string[]): Promise<string[]> {
  const [folders, found] = [[...roots], [] as string[]];
  for (let i = 0; i < Math.min(folders.length, MOST_FOLDERS); i++) {
    for (const { name, isFolder } of await files.list(folders[i]!)) {
      if (isFolder) folders.push(join(folders[i]!, name));
      else if (/\.owt$/i.test(name)) found.push(join(folders[i]!, name));
    }
  }
  return found;
}
