import { hasErrors } from "@owt/dsl";
import { JSON_SCHEMA } from "@owt/report";
import { exitCodeOf, printDiagnostics } from "../diagnostics.ts";
import { caseNamed, openSession, type RunFlags } from "../open.ts";
import { printJson } from "../terminal.ts";
import type { Command } from "commander";
import { exiting, runningCommand } from "../options.ts";

export function addEval(program: Command): void {
  runningCommand(
    program,
    "eval <file> <expressions...>",
    "print one bare number for each expression, such as 'lcoe.p90 in USD/MWh'",
  )
    .option("--variant <name>", "evaluate in this variant")
    .option("--json", "print JSON")
    .action(exiting(evaluate));
}

async function evaluate(
  file: string,
  expressions: string[],
  flags: RunFlags & { variant?: string; json?: boolean },
): Promise<number> {
  const session = await openSession(file, flags, { sweeps: false });
  const values = hasErrors(session.diagnostics)
    ? undefined
    : await session.evaluate(caseNamed(session.model, flags.variant), expressions);
  printDiagnostics(session.diagnostics.filter(({ severity }) => severity !== "hint"));
  if (values && flags.json) {
    const unitOf = (expression: string) => /\sin\s+([^\s"]+)\s*$/.exec(expression)?.[1] ?? "1";
    printJson({
      schema: JSON_SCHEMA,
      values: expressions.map((expression, i) => ({ expression, value: values[i], unit: unitOf(expression) })),
    });
  } else if (values) process.stdout.write(values.map((value) => `${value}\n`).join(""));
  return exitCodeOf(session.diagnostics);
}
