// The checker's diagnostics, as the protocol has them.
import { fullMessage, type Diagnostic, type Model, type Span } from "@owt/dsl";
import { usedPath } from "@owt/dsl/editor";
import { DiagnosticSeverity, type Diagnostic as Shown, type Range } from "vscode-languageserver";
import { locationOf, rangeOf, type Named } from "../files/places.ts";

export interface Problem {
  diagnostic: Shown;
  fixes: { title: string; range: Range; text: string }[];
  /** The offset of what is at fault, where that is written in the scenario's own file. */
  at?: number;
}

// An editor all but hides its own hints, and ours are worth reading.
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Information,
};
const MOST = 500;

/** A fault in a used file is shown on the `use` that brings it in, with a link to the place. */
export function problemsOf(diagnostics: readonly Diagnostic[], model: Model, home: Named): Problem[] {
  const errorsFirst =
    diagnostics.length > MOST
      ? diagnostics.toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity])
      : diagnostics;
  return errorsFirst.slice(0, MOST).map((diagnostic) => {
    const { span, severity, code, remedy, fixes = [], related = [] } = diagnostic;
    const isHome = span.source.path === home.path;
    const use = isHome ? undefined : useOf(span.source.path, model);
    const place = use ? `${span.source.path.split(/[\\/]/).at(-1)}:${span.source.position(span.start).line}: ` : "";
    const notes = [...(use ? [{ span, message: "It is here." }] : []), ...related];
    return {
      diagnostic: {
        range: rangeOf(isHome ? span : (use ?? { ...span, start: 0, end: 0 })),
        severity: SEVERITIES[severity],
        code,
        source: "owt",
        message: `${place}${fullMessage(diagnostic)} ${remedy}`.trim(),
        ...(notes.length > 0 && {
          relatedInformation: notes.map((note) => ({ location: locationOf(note.span, home), message: note.message })),
        }),
      },
      fixes: fixes
        .filter((fix) => fix.span.source.path === home.path)
        .map((fix) => ({ title: fix.title, range: rangeOf(fix.span), text: fix.text })),
      at: isHome && !span.data ? span.start : undefined,
    };
  });
}

/** A used file comes before its user, so the search climbs towards the scenario's own. */
function useOf(path: string, { project: { documents, host } }: Model): Span | undefined {
  let [sought, found] = [path, undefined as Span | undefined];
  for (const { source, statements } of documents) {
    const use = statements
      .filter((statement) => statement.kind === "use")
      .find((one) => usedPath(host, source.path, one.path.text) === sought);
    if (use) [sought, found] = [source.path, use.path.span];
  }
  return found?.source === documents.at(-1)?.source ? found : undefined;
}
