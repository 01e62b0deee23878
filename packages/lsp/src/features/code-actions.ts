// Quick fixes: the checker's own, and a choice of the units that fit where one is wrong.
import { allStatements } from "@owt/dsl/editor";
import { CodeActionKind, type CodeAction, type Position, type Range, type WorkspaceEdit } from "vscode-languageserver";
import { rangeOf } from "../files/places.ts";
import { currencyOf, inCurrency, literal, unitsOf } from "../language/describe.ts";
import type { Problem } from "../language/diagnostics.ts";
import type { View } from "../language/view.ts";
import type { Request } from "./request.ts";

/** In a fix, where the user is to put a value. */
const BLANK = /(?<== "?)…/;

const MOST_WAIT_MS = 500;

const isBefore = (a: Position, b: Position) => a.line < b.line || (a.line === b.line && a.character < b.character);

export async function codeActions(request: Request, range: Range): Promise<CodeAction[]> {
  const { scenario, view } = request;
  const { revision } = scenario;
  await scenario.until(() => revision.problems !== undefined || scenario.revision !== revision, MOST_WAIT_MS);
  const here = (revision.problems ?? []).filter(
    ({ diagnostic }) => !isBefore(diagnostic.range.end, range.start) && !isBefore(range.end, diagnostic.range.start),
  );
  return here.flatMap((problem) => {
    const fixes = fixesOf(problem, view);
    return fixes.map((fix) => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [problem.diagnostic],
      // Between `1_200` and `1.200`, only the user can choose.
      isPreferred: fixes.length === 1,
      edit: editOf(fix, request),
    }));
  });
}

function editOf({ range, text }: Problem["fixes"][number], { view, client }: Request): WorkspaceEdit {
  const lineEnd = /\r\n/.test(view.source.text) ? "\r\n" : "\n";
  const priced = inCurrency(text, currencyOf(view.documents)).replace(/\r?\n/g, lineEnd);
  if (!BLANK.test(priced) || !client.capabilities.workspace?.workspaceEdit?.snippetEditSupport)
    return { changes: { [view.uri]: [{ range, newText: priced.replace(BLANK, "") }] } };
  // An editor indents a snippet's lines as it does the first.
  const indent = /^[ \t]*/.exec(view.source.lineText(range.start.line + 1))![0];
  const value = literal(priced.replaceAll(`\n${indent}`, "\n")).replace(BLANK, "$$0");
  return {
    documentChanges: [
      { textDocument: { uri: view.uri, version: null }, edits: [{ range, snippet: { kind: "snippet", value } }] },
    ],
  };
}

/** Where the property is per something, the checker's fix adds what was left off, and is the likelier. */
function fixesOf(problem: Problem, view: View): Problem["fixes"] {
  const units = unitFixes(problem, view);
  return problem.fixes.length > 0 && units.some(({ text }) => text.includes("/"))
    ? problem.fixes
    : [...units, ...problem.fixes];
}

function unitFixes({ diagnostic: { code }, at }: Problem, view: View): Problem["fixes"] {
  const setting = allStatements(view.document.statements)
    .filter((statement) => statement.kind === "assignment")
    .find(({ value }) => value.span.start === at);
  if (code !== "wrong-unit" || setting?.value.kind !== "number" || !setting.value.unit) return [];
  const { span, text: written } = setting.value.unit;
  const property = view.occurrenceAt(setting.target.span.end)?.property;
  if (property?.type !== "quantity") return [];
  const numberEnd = view.source.text.slice(0, span.start).trimEnd().length;
  if (property.unit === "")
    return [{ title: "Remove the unit", range: rangeOf({ ...span, start: numberEnd }), text: "" }];
  const currency = /[A-Z]{3}/.exec(written)?.[0] ?? currencyOf(view.documents);
  return unitsOf(property)
    .map((unit) => inCurrency(unit, currency))
    .map((text) => ({ title: `Change the unit to \`${text}\``, range: rangeOf(span), text }));
}
