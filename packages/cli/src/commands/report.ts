import { extname } from "node:path";
import { Option, type Command } from "commander";
import { plural } from "@owt/core";
import { hasErrors, sensitivityOf, type Session } from "@owt/dsl";
import type { Findings } from "@owt/fleet";
import { printable } from "@owt/report";
import { exitCodeOf, printDiagnostics } from "../diagnostics.ts";
import { UsageError } from "../exit.ts";
import { findingsOf, pathsRead, type RunFlags } from "../open.ts";
import { exiting, runningCommand } from "../options.ts";
import { progress } from "../progress.ts";
import { openSession } from "../threads/session.ts";
import { checkWritable, refuseToReplace, writeWhole } from "../write-file.ts";

interface Flags extends RunFlags {
  output: string;
  result?: string;
  sensitivity: boolean;
}

/** A sensitivity of more runs than this is worth a word on why the command is slow. */
const MANY_RUNS = 200;

export function addReport(program: Command): void {
  runningCommand(program, "report <file>", "write a report with charts, or a workbook")
    .requiredOption("-o, --output <file>", "the .html or .xlsx file to write")
    .addOption(
      new Option(
        "--result <path>",
        "the tornado's result, such as lcoe.p90 (default: as in owt sensitivity)",
      ).conflicts("sensitivity"),
    )
    .option("--no-sensitivity", "leave out the tornado, which takes two runs for each input")
    .action(exiting(report));
}

async function report(file: string, flags: Flags): Promise<number> {
  const { output } = flags;
  const extension = extname(output).toLowerCase();
  if (![".html", ".htm", ".xlsx"].includes(extension) || /[\\/]$/.test(output))
    throw new UsageError(
      `"${output}" is not the name of a report. End it in .html for a page, or .xlsx for a workbook.`,
    );
  await checkWritable(output);

  const session = await openSession(file, flags);
  const findings = await findingsOf(session);
  // A workbook of failure modes is an easy name to give to -o.
  await refuseToReplace(output, pathsRead);
  const sensitivity = findings && flags.sensitivity ? await tornadoOf(session, findings, flags.result) : undefined;

  const { diagnostics } = session;
  printDiagnostics(diagnostics);
  if (findings && !hasErrors(diagnostics)) {
    const { reportPage, reportWorkbook } = await import("@owt/report/documents");
    await writeWhole(output, await (extension === ".xlsx" ? reportWorkbook : reportPage)({ ...findings, sensitivity }));
    console.log(`wrote ${printable(output)}`);
  }
  return exitCodeOf(diagnostics);
}

function tornadoOf(session: Session, { outcomes }: Findings, result: string | undefined) {
  return sensitivityOf(session, {
    // An infinite cost of energy has no tornado, and that is no reason to withhold the report.
    result: result ?? (outcomes[0]!.results.lcoe?.mean === Infinity ? "availability" : undefined),
    planned(runs) {
      progress.clear();
      progress.plan(runs);
      if (runs > MANY_RUNS) console.error(`The tornado takes ${plural(runs, "run")}. --no-sensitivity leaves it out.`);
    },
  });
}
