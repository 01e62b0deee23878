import type { Verdict } from "@owt/core";
import { hasErrors, type Diagnostic } from "@owt/dsl";
import { paint, plural, printable } from "@owt/report";
import { diagnosticJson, exitCodeOf, printDiagnostics } from "../diagnostics.ts";
import { EXIT } from "../exit.ts";
import { findScenarios } from "../find-files.ts";
import { openSession, type RunFlags } from "../open.ts";
import { printJson, shownPath, terminalOf } from "../terminal.ts";
import type { Command } from "commander";
import { exiting, formatOption, runningCommand } from "../options.ts";

interface Checked {
  file: string;
  status: "passed" | "failed" | "invalid";
  verdicts: (Verdict & { variant: string | null })[];
  diagnostics: Diagnostic[];
}

export function addCheck(program: Command): void {
  runningCommand(program, "check <paths...>", "validate files or folders, and run every `expect`")
    .addOption(formatOption("text", "json"))
    .action(exiting(check));
}

async function check(paths: string[], flags: RunFlags & { format: "text" | "json" }): Promise<number> {
  const files: Checked[] = [];
  for (const path of await findScenarios(paths)) {
    const checked = await checkFile(path, flags);
    files.push(checked);
    printDiagnostics(checked.diagnostics.filter(({ severity }) => severity !== "hint"));
    if (flags.format === "text") printFile(checked);
  }
  if (flags.format === "text") printSummary(files);
  else
    printJson({
      files: files.map(({ file, status, verdicts, diagnostics }) => ({
        file,
        status,
        expectations: verdicts,
        diagnostics: diagnostics.map(diagnosticJson),
      })),
    });
  return exitCodeOf(files.flatMap(({ diagnostics }) => diagnostics));
}

async function checkFile(path: string, flags: RunFlags): Promise<Checked> {
  const session = await openSession(path, flags);
  const verdicts: Checked["verdicts"] = [];
  for (const item of hasErrors(session.diagnostics) ? [] : session.model.cases) {
    verdicts.push(
      ...((await session.verdicts(item)) ?? []).map((verdict) => ({ ...verdict, variant: item.name ?? null })),
    );
  }
  const { diagnostics } = session;
  const code = exitCodeOf(diagnostics);
  return {
    file: shownPath(path),
    status: code === EXIT.fine ? "passed" : code === EXIT.failed ? "failed" : "invalid",
    verdicts,
    diagnostics,
  };
}

function printFile({ file, status, verdicts }: Checked): void {
  const terminal = terminalOf(process.stdout);
  const mark = paint(
    terminal,
    status === "passed" ? "good" : "bad",
    { passed: "ok   ", failed: "FAIL ", invalid: "ERROR" }[status],
  );
  console.log(
    `${mark} ${printable(file)}${verdicts.length > 0 ? paint(terminal, "dim", ` (${plural(verdicts.length, "expectation")})`) : ""}`,
  );
  for (const { line, text, left, right } of verdicts.filter(({ passed }) => !passed))
    console.log(printable(`      line ${line}: ${text} (${left} against ${right})`));
}

function printSummary(files: Checked[]): void {
  const verdicts = files.flatMap((file) => file.verdicts);
  const failed = verdicts.filter(({ passed }) => !passed).length;
  const count = (severity: string) =>
    files.flatMap((file) => file.diagnostics).filter((one) => one.severity === severity && one.code !== "expect-failed")
      .length;
  console.log(
    `\n${plural(files.length, "file")}: ${plural(verdicts.length - failed, "expectation")} met, ${failed} failed, ${plural(count("error"), "error")}, ${plural(count("warning"), "warning")}.`,
  );
}
