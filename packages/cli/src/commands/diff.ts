import { hasErrors } from "@owt/dsl";
import { diffJson, diffTables, markdownTable, markdownText, renderTable } from "@owt/report";
import type { Command } from "commander";
import { printDiagnostics } from "../diagnostics.ts";
import { EXIT } from "../exit.ts";
import { findingsOf, type RunFlags } from "../open.ts";
import { exiting, formatOption, runningCommand } from "../options.ts";
import { printJson, terminalOf } from "../terminal.ts";
import { openSession } from "../threads/session.ts";

export function addDiff(program: Command): void {
  runningCommand(program, "diff <before> <after>", "show what changed in the results, and whether it exceeds the noise")
    .addOption(formatOption("text", "markdown", "json"))
    .action(exiting(diff));
}

/** A failed `expect` is for `check` to report, and is often the very reason to look at a difference. */
async function diff(first: string, second: string, flags: RunFlags & { format: string }): Promise<number> {
  const sessions = [
    await openSession(first, flags, { sweeps: false }),
    await openSession(second, flags, { sweeps: false }),
  ];
  const [before, after] = [await findingsOf(sessions[0]!), await findingsOf(sessions[1]!)];
  const diagnostics = sessions.flatMap((session) => session.diagnostics);
  printDiagnostics(diagnostics.filter(({ severity, code }) => severity !== "hint" && code !== "expect-failed"));
  if (!before || !after || hasErrors(diagnostics)) return EXIT.badInput;

  if (flags.format === "json") printJson(diffJson(before, after));
  else if (flags.format === "markdown") {
    const tables = diffTables(before, after).map(markdownTable);
    const warnings = after.warnings.map((warning) => `**Warning:** ${markdownText(warning)}`);
    console.log([`## Results of ${markdownText(after.file)}`, ...tables, ...warnings].join("\n\n"));
  } else {
    const tables = diffTables(before, after).map((table) => renderTable(table, terminalOf(process.stdout)));
    console.log(tables.join("\n\n"));
  }
  return EXIT.fine;
}
