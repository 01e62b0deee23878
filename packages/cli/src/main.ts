import { LIMITS } from "@owt/dsl";
import { printable } from "@owt/report";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../../package.json";
import { check } from "./commands/check.ts";
import { evaluate } from "./commands/eval.ts";
import { init } from "./commands/init.ts";
import { library } from "./commands/library.ts";
import { run } from "./commands/run.ts";
import { EXIT, UsageError } from "./exit.ts";

const wholeNumber = (most: number) => (text: string) => {
  const value = Number(text.replaceAll("_", ""));
  if (!Number.isInteger(value) || value < 1 || value > most)
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  return value;
};

/** `--seed 007` is `seed = 7`, as it would be in a file. */
const seed = (text: string) => (/^-?[\d_]+(\.\d+)?$/.test(text) ? String(Number(text.replaceAll("_", ""))) : text);

const exiting =
  <A extends unknown[]>(command: (...args: A) => Promise<number>) =>
  async (...args: A) =>
    void (process.exitCode = await command(...args));

const program = new Command("owt")
  .description("Wind turbine reliability and cost, as code.")
  .version(version)
  .showHelpAfterError("Run `owt --help` for usage.")
  .exitOverride();

/** A command that runs scenarios. */
const running = (usage: string, description: string) =>
  program
    .command(usage)
    .description(description)
    .option("--trials <n>", "the number of trials, in place of the file's", wholeNumber(LIMITS.trials))
    .option("--seed <seed>", "the seed, in place of the file's", seed);

running("run <file>", "print a scenario's results").option("--json", "print JSON").action(exiting(run));

running("check <paths...>", "validate files or folders, and run every `expect`")
  .addOption(new Option("--format <format>", "how to report").choices(["text", "json"]).default("text"))
  .action(exiting(check));

running("eval <file> <expressions...>", "print one bare number for each expression, such as 'lcoe.p90 in USD/MWh'")
  .option("--variant <name>", "evaluate in this variant")
  .option("--json", "print JSON")
  .action(exiting(evaluate));

program
  .command("library [entry]")
  .description("list the built-in turbines and reliability tables, or print one")
  .action(exiting(library));

program
  .command("init [folder]")
  .description("start a repository with a scenario and a CI workflow")
  .action(exiting(init));

// A reader such as `head` may close the pipe early, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? process.exitCode : EXIT.badInput),
  );
}

program.parseAsync().catch((error: unknown) => {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
  if (error instanceof UsageError) console.error(`error: ${printable(error.message)}`);
  else if (process.env.OWT_DEBUG) console.error(error);
  else if (!(error instanceof CommanderError))
    console.error(
      `error: owt has a bug: ${String(error)}\nPlease report it, with the file and the output of a run with OWT_DEBUG=1.`,
    );
});
