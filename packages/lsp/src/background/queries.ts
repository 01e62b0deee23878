// The background thread's answers to completion and hover.
import type { Host } from "@owt/dsl";
import { openDataFile, resultSteps } from "@owt/dsl/editor";
import { openWeather } from "@owt/formats";
import type { Files } from "../files/files.ts";
import type { Queries, Question } from "../language/queries.ts";
import { scenarioFrom } from "../language/results.ts";
import type { RunCache } from "./run.ts";

/** Logs that one pattern names have the same columns, so any of them will do. */
async function firstMatch(host: Host, from: string, written: string): Promise<string> {
  const [, folder = "", pattern] = /^(.*[\\/])?([^\\/]*\*[^\\/]*)$/.exec(written) ?? [];
  if (pattern === undefined) return written;
  const [start, end] = [pattern.split("*")[0]!, pattern.split("*").at(-1)!];
  const entries = await host.list!(host.resolve(from, folder));
  return folder + entries.find(({ name }) => name.startsWith(start) && name.endsWith(end))?.name;
}

export const queriesOver = (files: Files, caches: ReadonlyMap<string, RunCache>): Queries => ({
  async columns({ path, from, written }) {
    const host = files.hostFor(path);
    // This finds the header of any table, and also knows the preambles that weather files have.
    const { table } = await openWeather(await openDataFile(host, from, await firstMatch(host, from, written)));
    return table.columns
      .filter(({ name }) => name !== "")
      .map(({ name, index }) => ({ name, sample: table.sample.slice(0, 3).map(({ cells }) => cells[index] ?? "") }));
  },

  async steps({ path, text, steps }) {
    const scenario = (await scenarioFrom(files.hostFor(path), path, text)) ?? caches.get(path)?.scenario;
    return scenario && resultSteps(steps, scenario);
  },

  async value(question) {
    const run = finishedRun(caches, question);
    return (await run?.session.evaluate(run.item, [question.query]))?.[0];
  },

  async measure(question) {
    const run = finishedRun(caches, question);
    return run?.session.measure(run.item, question.query);
  },
});

/** Undefined unless the run is of the text that is asked about. */
function finishedRun(caches: ReadonlyMap<string, RunCache>, { path, revision, variant }: Question<"value">) {
  const finished = caches.get(path)?.finished;
  const item = finished?.session.model.cases.find(({ name }) => name === variant);
  return item && finished?.revision === revision ? { session: finished.session, item } : undefined;
}
