import { hasErrors } from "@owt/dsl";
import { csvOf } from "@owt/report";
import type { Command } from "commander";
import { exitCodeOf, printDiagnostics } from "../diagnostics.ts";
import { caseNamed, type RunFlags } from "../open.ts";
import { exiting, runningCommand, watchable, withDataFlags, type DataFlags } from "../options.ts";
import { progress } from "../progress.ts";
import { printJson } from "../terminal.ts";
import { openSession } from "../threads/session.ts";

export function addEval(program: Command): void {
  const description = "print one bare number for each expression, such as 'lcoe.p90 in USD/MWh'";
  watchable(withDataFlags(runningCommand(program, "eval <file> <expressions...>", description)))
    .option("--variant <name>", "evaluate in this variant")
    .action(exiting(evaluate));
}

async function evaluate(
  file: string,
  expressions: string[],
  flags: RunFlags & DataFlags & { variant?: string },
): Promise<number> {
  const session = await openSession(file, flags, { sweeps: false });
  progress.plan(1);
  const numbers = hasErrors(session.diagnostics)
    ? undefined
    : await session.evaluate(caseNamed(session.model, flags.variant), expressions);
  printDiagnostics(session.diagnostics.filter(({ severity }) => severity !== "hint"));
  if (!numbers) return exitCodeOf(session.diagnostics);

  const values = expressions.map((expression, i) => ({
    expression,
    value: numbers[i]!,
    unit: /\sin\s+([^\s"]+)\s*$/.exec(expression)?.[1] ?? "1",
  }));
  if (flags.json) printJson({ values });
  else if (flags.csv)
    process.stdout.write(csvOf([["expression", "value", "unit"], ...values.map((row) => Object.values(row))]));
  else process.stdout.write(numbers.map((value) => `${value}\n`).join(""));
  return exitCodeOf(session.diagnostics);
}
