// What completion and hover ask of the background thread, which alone holds the data and the results.
import type { Host } from "@owt/dsl";
import { openDataFile, resultSteps } from "@owt/dsl/editor";
import { openWeather } from "@owt/formats";
import { scenarioFrom } from "../language/results.ts";
import type { Files } from "../workspace/files.ts";
import type { Memory } from "./run.ts";

export type Queries = ReturnType<typeof queriesOver>;

/** Logs that one pattern names have the same columns, so any of them will do. */
async function firstMatch(host: Host, from: string, written: string): Promise<string> {
  const [, folder = "", pattern] = /^(.*[\\/])?([^\\/]*\*[^\\/]*)$/.exec(written) ?? [];
  if (pattern === undefined) return written;
  const [start, end] = [pattern.split("*")[0]!, pattern.split("*").at(-1)!];
  return (
    folder +
    (await host.list!(host.resolve(from, folder))).find(({ name }) => name.startsWith(start) && name.endsWith(end))
      ?.name
  );
}

export const queriesOver = (files: Files, memories: ReadonlyMap<string, Memory>) => ({
  /** Of the data file that is `written` in the file `from`. */
  async columns({ path, from, written }: { path: string; from: string; written: string }) {
    const host = files.hostFor(path);
    // This finds the header of any table, and also knows the preambles that weather files have.
    const { table } = await openWeather(await openDataFile(host, from, await firstMatch(host, from, written)));
    return table.columns
      .filter(({ name }) => name !== "")
      .map(({ name, index }) => ({ name, sample: table.sample.slice(0, 3).map(({ cells }) => cells[index] ?? "") }));
  },

  /** `text` is the scenario without the statement that is being typed. */
  async steps({ path, text, steps }: { path: string; text: string; steps: string[] }) {
    const scenario = (await scenarioFrom(files.hostFor(path), path, text)) ?? memories.get(path)?.scenario;
    return scenario && resultSteps(steps, scenario);
  },

  /** As `owt eval` would print it. */
  async value({ path, revision, variant, query }: { path: string; revision: number; variant?: string; query: string }) {
    const finished = memories.get(path)?.finished;
    const item = finished?.session.model.cases.find(({ name }) => name === variant);
    return item && finished?.revision === revision ? (await finished.session.evaluate(item, [query]))?.[0] : undefined;
  },
});
