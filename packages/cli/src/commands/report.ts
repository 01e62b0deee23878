import * as fs from "node:fs/promises";
import { extname, resolve } from "node:path";
import { fileHost, load, Session } from "@owt/dsl";
import { printable } from "@owt/report";
import type { Command } from "commander";
import { exitCodeOf, printDiagnostics } from "../diagnostics.ts";
import { UsageError } from "../exit.ts";
import { findingsOf, type RunFlags } from "../open.ts";
import { exiting, runningCommand } from "../options.ts";
import { checkWritable, refuseToReplace, writeWhole } from "../write-file.ts";

export function addReport(program: Command): void {
  runningCommand(program, "report <file>", "write a report with charts, or a workbook")
    .requiredOption("-o, --output <file>", "the .html or .xlsx file to write")
    .action(exiting(report));
}

async function report(file: string, { output, trials, seed }: RunFlags & { output: string }): Promise<number> {
  const extension = extname(output).toLowerCase();
  if (![".html", ".htm", ".xlsx"].includes(extension) || /[\\/]$/.test(output))
    throw new UsageError(
      `"${output}" is not the name of a report. End it in .html for a page, or .xlsx for a workbook.`,
    );
  await checkWritable(output);

  // A workbook of failure modes is an easy name to give to -o, so every file that is read is noted.
  const inputs = new Set<string>();
  const host = fileHost(fs, { overlay: (path) => void inputs.add(path) });
  const session = new Session(await load(resolve(file), host, { trials, seed }));
  await refuseToReplace(output, inputs);

  const findings = await findingsOf(session);
  printDiagnostics(session.diagnostics);
  if (findings) {
    const { reportPage, reportWorkbook } = await import("@owt/report/documents");
    await writeWhole(output, await (extension === ".xlsx" ? reportWorkbook : reportPage)(findings));
    console.log(`wrote ${printable(output)}`);
  }
  return exitCodeOf(session.diagnostics);
}
