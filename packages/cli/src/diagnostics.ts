// Diagnostics as a person sees them: the place, the line with the fault marked, and what to do.
import { plural } from "@owt/core";
import { fullMessage, hasErrors, type Diagnostic, type Severity, type Span } from "@owt/dsl";
import { paint, printable, widthOf, type Terminal } from "@owt/report";
import { EXIT } from "./exit.ts";
import { progress } from "./progress.ts";
import { shownPath, terminalOf } from "./terminal.ts";

export const TONES = { error: "bad", warning: "warning", hint: "accent" } as const;
const MOST_SHOWN = 50;
/** The columns that a quoted line leaves for its number, and at its end. */
const MARGIN = 12;

function placeOf({ source, start }: Span): { file: string; line: number; column: number } {
  return { file: shownPath(source.path), ...source.position(start) };
}

export function renderDiagnostic(diagnostic: Diagnostic, terminal: Terminal): string {
  const { severity, code, span, remedy, related = [] } = diagnostic;
  const { file, line, column } = placeOf(span);
  const labelled = related.find((note) => note.span.source === span.source && note.span.start === span.start);
  const others = related.filter((note) => note !== labelled);
  return [
    `${printable(file)}:${line}:${column}: ${paint(terminal, TONES[severity], `${severity}[${code}]`)}: ${paint(terminal, "strong", printable(fullMessage(diagnostic)))}`,
    ...quote(span, labelled?.message ?? "", terminal, TONES[severity]),
    ...others.flatMap((note) => [
      ...(note.span.source === span.source ? [] : [`      ${printable(shownPath(note.span.source.path))}:`]),
      ...quote(note.span, note.message, terminal, "dim"),
    ]),
    `      ${paint(terminal, "accent", "help:")} ${printable(remedy)}`,
  ].join("\n");
}

function quote(
  { source, start, end }: Span,
  label: string,
  terminal: Terminal,
  tone: Parameters<typeof paint>[1],
): string[] {
  if (end === 0) return [];
  const { line, column } = source.position(start);
  const whole = printable(source.lineText(line));
  const room = terminal.columns - MARGIN;
  // A long line is cut to the part round the fault.
  const from = whole.length > room ? Math.max(0, Math.min(column - 1 - Math.floor(room / 3), whole.length - room)) : 0;
  const shown = `${from > 0 ? "…" : ""}${whole.slice(from > 0 ? from + 1 : 0, from + room)}${whole.length > from + room ? "…" : ""}`;
  const at = column - 1 - from;
  const marks = "^".repeat(Math.max(1, widthOf(shown.slice(at, at + end - start))));
  const gutter = (content: string) => paint(terminal, "dim", `${content.padStart(5)} | `);
  return [
    gutter(String(line)) + shown,
    gutter("") + " ".repeat(widthOf(shown.slice(0, at))) + paint(terminal, tone, `${marks} ${label}`.trimEnd()),
  ];
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const terminal = terminalOf(process.stderr);
  printProblems(
    diagnostics.map((diagnostic) => ({
      severity: diagnostic.severity,
      rendered: renderDiagnostic(diagnostic, terminal),
    })),
  );
}

/** `finished` is false where more work is to come. */
export function printProblems(problems: readonly { severity: Severity; rendered: string }[], finished = true): void {
  progress.clear(finished);
  const errorsFirst =
    problems.length > MOST_SHOWN
      ? problems.toSorted((a, b) => +(b.severity === "error") - +(a.severity === "error"))
      : problems;
  for (const { rendered } of errorsFirst.slice(0, MOST_SHOWN)) process.stderr.write(`${rendered}\n\n`);
  if (problems.length > MOST_SHOWN)
    process.stderr.write(`And ${plural(problems.length - MOST_SHOWN, "more problem")}.\n`);
}

export function exitCodeOf(diagnostics: readonly Diagnostic[]): number {
  if (hasErrors(diagnostics)) return EXIT.badInput;
  return diagnostics.some(({ code }) => code === "expect-failed") ? EXIT.failed : EXIT.fine;
}

export type DiagnosticJson = ReturnType<typeof diagnosticJson>;

export function diagnosticJson(diagnostic: Diagnostic) {
  const { severity, code, span, remedy } = diagnostic;
  const end = span.source.position(span.end);
  return {
    severity,
    code,
    ...placeOf(span),
    end_line: end.line,
    end_column: end.column,
    message: fullMessage(diagnostic),
    remedy,
  };
}
