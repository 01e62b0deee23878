// The background thread's answers to completion, hover and rename.
import type { Host } from "@owt/dsl";
import { openDataFile, resultSteps } from "@owt/dsl/editor";
import { dataName, openWeather } from "@owt/formats";
import type { Files } from "../files/files.ts";
import type { Queries, Question } from "../language/queries.ts";
import { scenarioFrom } from "../language/results.ts";
import { objectionTo } from "./rename-check.ts";
import type { RunCache } from "./run.ts";

/** What any history can be grouped by, beside the columns of its table of turbines. */
const GROUPINGS = ["turbine", "cause", "effect", "month", "year", "age"];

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
      .map(({ name, index }) => ({
        name,
        key: dataName(name),
        sample: table.sample.slice(0, 3).map(({ cells }) => cells[index] ?? ""),
      }));
  },

  async steps({ path, text, steps }) {
    const scenario = (await scenarioFrom(files.hostFor(path), path, text)) ?? caches.get(path)?.scenario;
    return scenario && resultSteps(steps, scenario);
  },

  async fieldNames({ path, text, study }) {
    const { history, studies } =
      (await scenarioFrom(files.hostFor(path), path, text)) ?? caches.get(path)?.scenario ?? {};
    const table =
      study === undefined ? undefined : (studies?.find(({ name }) => name === study)?.table ?? history?.intervals());
    const columns = [...(table?.columns ?? [])];
    return {
      logged: history?.history.components ?? [],
      groupings: [...(history?.history.attributes.map(({ name }) => name) ?? []), ...GROUPINGS],
      columns: new Map(columns.map(([name, column]) => [name, column.kind === "category" ? column.levels : []])),
    };
  },

  rename: async (renaming) => ({ objection: await objectionTo(renaming, files.hostFor(renaming.path)) }),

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
