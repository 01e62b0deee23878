import { runJson, runText } from "@owt/report";
import { diagnosticJson, exitCodeOf, printDiagnostics } from "../diagnostics.ts";
import { findingsOf, openSession, type RunFlags } from "../open.ts";
import { printJson, terminalOf } from "../terminal.ts";
import type { Command } from "commander";
import { exiting, runningCommand } from "../options.ts";

export function addRun(program: Command): void {
  runningCommand(program, "run <file>", "print a scenario's results")
    .option("--json", "print JSON")
    .action(exiting(run));
}

async function run(file: string, flags: RunFlags & { json?: boolean }): Promise<number> {
  const session = await openSession(file, flags);
  const findings = await findingsOf(session);
  const { diagnostics } = session;
  printDiagnostics(diagnostics);
  if (findings && flags.json) printJson({ ...runJson(findings), diagnostics: diagnostics.map(diagnosticJson) });
  else if (findings) process.stdout.write(runText(findings, terminalOf(process.stdout)));
  return exitCodeOf(diagnostics);
}
