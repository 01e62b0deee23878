import { hasErrors, sensitivityOf } from "@owt/dsl";
import { renderTable, sensitivityCsv, sensitivityJson, tornadoTable, varianceTable } from "@owt/report";
import { InvalidArgumentError, type Command } from "commander";
import { printDiagnostics } from "../diagnostics.ts";
import { EXIT } from "../exit.ts";
import { aboutOf, caseNamed, type RunFlags } from "../open.ts";
import { exiting, runningCommand, wholeNumber, withDataFlags, type DataFlags } from "../options.ts";
import { progress } from "../progress.ts";
import { printJson, terminalOf } from "../terminal.ts";
import { openSession } from "../threads/session.ts";

interface Flags extends RunFlags, DataFlags {
  result?: string;
  variant?: string;
  step?: number;
  top: number;
}

function share(text: string): number {
  const percent = Number(text.replace(/\s*%$/, ""));
  // A bare 0.1 may well mean 10 %.
  if (!(percent > 0 && percent < 100) || (percent < 1 && !text.endsWith("%")))
    throw new InvalidArgumentError("Give a percentage under 100, such as 10%.");
  return percent / 100;
}

export function addSensitivity(program: Command): void {
  withDataFlags(runningCommand(program, "sensitivity <file>", "rank the inputs by their effect on a result"))
    .option(
      "--result <path>",
      "the result, such as lcoe.p90 (default: npv, else lcoe, or the nearest that the inputs allow)",
    )
    .option("--variant <name>", "in this variant")
    .option("--step <percent>", "how far to move each input (default: 10%)", share)
    .option("--top <n>", "how many inputs to list", wholeNumber(1e6), 40)
    .action(exiting(sensitivity));
}

async function sensitivity(file: string, flags: Flags): Promise<number> {
  const session = await openSession(file, flags, { sweeps: false });
  const item = hasErrors(session.diagnostics) ? undefined : caseNamed(session.model, flags.variant);
  const found =
    item &&
    (await sensitivityOf(session, {
      result: flags.result,
      step: flags.step,
      of: item,
      planned: (runs) => progress.plan(runs),
    }));
  printDiagnostics(session.diagnostics.filter(({ severity, code }) => severity !== "hint" && code !== "expect-failed"));
  if (!found) return EXIT.badInput;

  const findings = {
    ...aboutOf(session),
    outcomes: [(await session.outcome(item))!],
    units: session.model.units,
    sensitivity: found,
    warnings: [],
  };
  const tables = [tornadoTable(findings, flags.top), varianceTable(findings, flags.top)];
  if (flags.json) printJson(sensitivityJson(findings));
  else if (flags.csv) process.stdout.write(sensitivityCsv(findings));
  else
    console.log(tables.flatMap((table) => (table ? renderTable(table, terminalOf(process.stdout)) : [])).join("\n\n"));
  return EXIT.fine;
}
