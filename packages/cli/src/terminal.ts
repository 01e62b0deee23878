import { isAbsolute, relative } from "node:path";
import type { Terminal } from "@owt/report";

export function terminalOf(stream: NodeJS.WriteStream): Terminal {
  const { NO_COLOR, TERM } = process.env;
  return {
    columns: stream.isTTY ? Math.max(40, Math.min(stream.columns || 100, 140)) : 120,
    colour: stream.isTTY === true && !NO_COLOR && TERM !== "dumb",
  };
}

/** Gives the shorter of the absolute path and the path from the current folder. */
export function shownPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const near = relative(process.cwd(), path);
  return near.length < path.length ? near || "." : path;
}

/** Of every command's JSON. It rises only if a field ever has to change its meaning. */
export const JSON_SCHEMA = 1;

export const printJson = (value: object): void =>
  void process.stdout.write(`${JSON.stringify({ schema: JSON_SCHEMA, ...value }, null, 2)}\n`);
