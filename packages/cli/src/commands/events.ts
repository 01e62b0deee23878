import { timelineEvents } from "@owt/core";
import { hasErrors } from "@owt/dsl";
import { eventsCsv } from "@owt/report";
import type { Command } from "commander";
import { printDiagnostics } from "../diagnostics.ts";
import { EXIT, UsageError } from "../exit.ts";
import { caseNamed, type RunFlags } from "../open.ts";
import { exiting, rootOption, seedOption, wholeNumber } from "../options.ts";
import { openSession } from "../threads/session.ts";

export function addEvents(program: Command): void {
  program
    .command("events <file>")
    .description("print the event log of one trial of the timeline, as CSV")
    .option("--trial <n>", "which trial, from 1", wholeNumber(1e6), 1)
    .option("--variant <name>", "of this variant")
    .addOption(seedOption())
    .addOption(rootOption())
    .action(exiting(events));
}

async function events(file: string, flags: RunFlags & { trial: number; variant?: string }): Promise<number> {
  const { model } = await openSession(file, flags, { sweeps: false });
  printDiagnostics(model.diagnostics.filter(({ severity }) => severity !== "hint"));
  if (hasErrors(model.diagnostics)) return EXIT.badInput;
  const scenario = caseNamed(model, flags.variant).scenario!;
  if (!scenario.logistics)
    throw new UsageError(`Only the timeline engine has events. Add a \`logistics\` block to "${file}".`);
  process.stdout.write(eventsCsv(timelineEvents(scenario, scenario.logistics, flags.trial - 1)));
  return EXIT.fine;
}
