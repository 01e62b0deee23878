// What the commands share: the flags of a run, and the way an action gives its exit code.
import { LIMITS } from "@owt/dsl";
import { InvalidArgumentError, Option, type Command } from "commander";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { progress } from "./progress.ts";
import { watch } from "./watch.ts";

export const wholeNumber = (most: number) => (text: string) => {
  const value = Number(text.replaceAll("_", ""));
  if (!Number.isInteger(value) || value < 1 || value > most)
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  return value;
};

/** `--seed 007` is `seed = 7`, as it would be in a file. */
const seed = (text: string) => (/^-?[\d_]+(\.\d+)?$/.test(text) ? String(Number(text.replaceAll("_", ""))) : text);

export const seedOption = (): Option => new Option("--seed <seed>", "the seed, in place of the file's").argParser(seed);

function folder(text: string): string {
  if (!statSync(text, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError("There is no such folder.");
  return resolve(text);
}

export const rootOption = (): Option =>
  new Option("--root <dir>", "read nothing outside this folder, whatever links lead there").argParser(folder);

/** Commander passes the command itself last. */
export const exiting =
  <A extends unknown[]>(action: (...args: A) => Promise<number>) =>
  async (...args: A): Promise<void> => {
    const once = () => action(...args).finally(() => progress.clear());
    process.exitCode = await ((args.at(-1) as Command).opts().watch ? watch(once) : once());
  };

/** The first is the default. */
export const formatOption = (...formats: string[]): Option =>
  new Option("--format <format>", "how to report").choices(formats).default(formats[0]);

/** Adds a command that runs scenarios. */
export const runningCommand = (program: Command, usage: string, description: string): Command =>
  program
    .command(usage)
    .description(description)
    .option("--trials <n>", "the number of trials, in place of the file's", wholeNumber(LIMITS.trials))
    .addOption(seedOption())
    .option("--threads <n>", "the most threads to use (default: one for each core)", wholeNumber(256))
    .addOption(rootOption());

export const watchable = (command: Command): Command =>
  command.option("--watch", "run again whenever a file that it reads changes");

export interface DataFlags {
  json?: boolean;
  csv?: boolean;
}

export const withDataFlags = (command: Command): Command =>
  command.option("--json", "print JSON").addOption(new Option("--csv", "print CSV").conflicts("json"));
