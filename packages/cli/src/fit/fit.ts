import * as fs from "node:fs/promises";
import { resolve } from "node:path";
import { fileHost, fullMessage, hasErrors, load, type Diagnostic } from "@owt/dsl";
import { accountTable, paint, printable, renderTable, unmappedTable } from "@owt/report";
import { printDiagnostics, TONES } from "../diagnostics.ts";
import { EXIT, UsageError } from "../exit.ts";
import { terminalOf } from "../terminal.ts";
import { componentsBlock } from "./components-block.ts";
import { asFlags, scenarioText, type FitFlags } from "./flags.ts";

export async function fit(files: string[], flags: FitFlags): Promise<number> {
  const [path, text] = [resolve("(owt fit)"), Buffer.from(scenarioText(files, flags))];
  const { cases, diagnostics } = await load(
    path,
    fileHost(fs, { overlay: (wanted) => (wanted === path ? text : undefined) }),
  );
  const terminal = terminalOf(process.stderr);
  const say = (
    { severity, code, message, remedy }: Pick<Diagnostic, "severity" | "code" | "message" | "remedy">,
    place = "",
  ) =>
    process.stderr.write(
      `${printable(place)}${paint(terminal, TONES[severity], `${severity}[${code}]`)}: ${printable(message)}\n      ${paint(terminal, "accent", "help:")} ${printable(remedy)}\n\n`,
    );

  const fromFlags = diagnostics.filter(({ span }) => span.source.path === path);
  if (fromFlags.some(({ code, message }) => code === "missing-property" && message.includes("`file`")))
    throw new UsageError(`"${files[0]}" has no \`history\` block that names a log.`);
  printDiagnostics(diagnostics.filter((diagnostic) => !fromFlags.includes(diagnostic)));
  for (const diagnostic of fromFlags) {
    const { span, message, remedy } = diagnostic;
    say(
      { ...diagnostic, message: asFlags(message), remedy: asFlags(remedy) },
      fullMessage({ ...diagnostic, span, message: "" }),
    );
  }
  const scenario = cases[0]?.scenario;
  if (hasErrors(diagnostics) || !scenario?.history) return EXIT.badInput;

  const summary = scenario.history.summary();
  const untimed = summary.components.filter(({ count, downtimes }) => count > 0 && !downtimes).map(({ name }) => name);
  if (untimed.length > 0)
    say({
      severity: "warning",
      code: "sparse-data",
      message: `The log gives no downtime for ${untimed.join(", ")}, so 0 h is printed, and would cost no energy.`,
      remedy: "Put your own figures in its place before you use the block.",
    });
  for (const table of [accountTable(summary), unmappedTable(summary, 10)])
    if (table) process.stderr.write(`${renderTable(table, terminal)}\n\n`);
  for (const { file, format, remarks } of cases[0]!.sources.filter(({ input }) => input.startsWith("history.")))
    process.stderr.write(`${printable(`Read ${file}: ${[format, ...remarks].join("; ")}`)}\n\n`);
  if (summary.all.count === 0) throw new UsageError("There are no failures to estimate anything from.");
  const running = flags.running ?? scenario.simulation.engine !== "annual";
  if (flags.running && summary.runningYears === undefined)
    throw new UsageError("--running needs a log with ends or durations.");
  process.stdout.write(
    componentsBlock(summary, {
      running: running && summary.runningYears !== undefined,
      uncertain: flags.uncertain ?? false,
    }),
  );
  return EXIT.fine;
}
