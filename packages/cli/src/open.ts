import * as fs from "node:fs/promises";
import { resolve } from "node:path";
import type { Findings } from "@owt/core";
import { fileHost, load, nearest, Session, type Case, type LoadOptions, type Model } from "@owt/dsl";
import { version } from "../../../package.json";
import { UsageError } from "./exit.ts";
import { shownPath } from "./terminal.ts";

/** The flags of every command that runs a scenario. */
export interface RunFlags {
  trials?: number;
  seed?: string;
}

const host = fileHost(fs);

export async function openSession(
  file: string,
  { trials, seed }: RunFlags,
  options: LoadOptions = {},
): Promise<Session> {
  return new Session(await load(resolve(file), host, { trials, seed, ...options }));
}

export function caseNamed({ cases }: Model, variant: string | undefined): Case {
  const names = cases.flatMap(({ name }) => name ?? []);
  const near = nearest(variant ?? "", names);
  const remedy = near
    ? `Did you mean "${near}"?`
    : names.length > 0
      ? `The file has ${names.map((name) => `"${name}"`).join(", ")}.`
      : "The file has none.";
  const found = cases.find(({ name }) => name === variant);
  if (!found) throw new UsageError(`There is no variant "${variant}". ${remedy}`);
  return found;
}

export const aboutOf = ({ model }: Session): Pick<Findings, "file" | "version"> => ({
  file: shownPath(model.path),
  version,
});

export const findingsOf = (session: Session): Promise<Findings | undefined> => session.findings(aboutOf(session));
