// Renames a name of the user's in every file that shares it, or refuses where that would change what a scenario means.
import { isStatisticOfLet, letHasStatistics, Tokens as T } from "@owt/dsl/editor";
import { LSPErrorCodes, ResponseError, type Range, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { isLibrary, locationOf, rangeOf } from "../files/places.ts";
import type { Occurrence, Role } from "../language/occurrences.ts";
import { findRelated, type Related } from "../workspace/related.ts";
import type { Request } from "./request.ts";

/** The kinds of name that a user gives, each with the kinds that it could be mistaken for. */
const CLASHES: Partial<Record<Role, Role[]>> = {
  let: ["let", "result", "choice", "group", "member"],
  member: ["member", "group"],
  group: ["member", "group"],
  variant: ["variant"],
};

/** The check reads all the data, and waits its turn behind a run. */
const MOST_WAIT_MS = 60_000;

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

function renamed({ view, offset }: Request): Occurrence {
  const occurrence = view.occurrenceAt(offset);
  if (!occurrence || !CLASHES[occurrence.role])
    refuse("Only a name of your own can be renamed, such as a let, a component, a tag or a variant.");
  if (occurrence.place?.isColumn)
    refuse(`"${occurrence.text}" is a column of a table, which a rename does not change.`);
  const fixed = view.occurrences.find(
    ({ symbols, span }) => isLibrary(span.source.path) && symbols.some((symbol) => occurrence.symbols.includes(symbol)),
  );
  return fixed
    ? refuse(`"${occurrence.text}" comes from ${fixed.span.source.path}, which cannot be changed.`)
    : occurrence;
}

export function prepareRename(request: Request): { range: Range; placeholder: string } {
  const { span, text } = renamed(request);
  return { range: rangeOf(span), placeholder: text };
}

export async function rename(request: Request, written: string): Promise<WorkspaceEdit> {
  const { view, workspace } = request;
  const [occurrence, name] = [renamed(request), written.normalize()];
  if (occurrence.role === "variant" && !/^[^"\r\n]+$/.test(name))
    refuse("A variant's name is one line, with no double quotes.");
  if (occurrence.role !== "variant" && !T.isName(name))
    refuse("A name starts with a letter, and goes on with letters, digits and _.");
  if (/^(old|none)$/.test(name) && occurrence.role !== "variant") refuse(`"${name}" has a meaning of its own.`);
  if (name === occurrence.text) return { changes: {} };

  const related = await findRelated(occurrence, view, workspace, true);
  const library = related.occurrences.find(({ span }) => isLibrary(span.source.path));
  if (library) refuse(`"${occurrence.text}" also comes from ${library.span.source.path}, which cannot be changed.`);
  checkFree(name, occurrence, related);
  checkLevels(occurrence, related);
  await checkOutcome(name, occurrence, related, request);

  const changes: Record<string, TextEdit[]> = {};
  for (const { uri, range } of related.occurrences.map(({ span }) => locationOf(span, view)))
    (changes[uri] ??= []).push({ range, newText: name });
  return { changes };
}

/** Blocks of one name merge, and a selection takes all of a name, so a clash would seldom be an error. */
function checkFree(name: string, { role }: Occurrence, { occurrences, scenarios }: Related): void {
  const isRival = (other: Occurrence) =>
    role === "let" ? isTakenByLet(other) : CLASHES[role]!.includes(other.role) || (role === "member" && isOfLog(other));
  if (scenarios.some(({ all }) => all.some((other) => other.text === name && isRival(other))))
    refuse(`"${name}" is in use already.`);
  if (role === "let" && !letHasStatistics(name) && occurrences.some(({ within }) => within && within.steps.length > 1))
    refuse(`"${name}" is a result, so \`${name}.p90\` and the like would no longer be of this \`let\`.`);
}

/** As `design` is in `history.design.direct.rate`, where a component of that name would come first. */
const isOfLog = ({ within }: Occurrence): boolean => within?.index === 1 && within.steps[0]!.text === "history";

/** A `let` takes over only a word that stands alone as a value, or before a statistic. */
function isTakenByLet({ role, text, within, defines }: Occurrence): boolean {
  if (role === "let" || (role === "keyword" && text === "year")) return true;
  if (!CLASHES.let!.includes(role)) return false;
  if (!within) return role !== "member" || !defines;
  return within.steps.length === 1 || (within.index === 0 && isStatisticOfLet(within.steps));
}

/** A study of a history has the components as the levels of a column, where a name cannot be told from any other level. */
function checkLevels({ text: name }: Occurrence, { occurrences, scenarios }: Related): void {
  const isLevel = ({ role, text, place, within }: Occurrence) =>
    role === "result"
      ? within!.steps[0]!.text === "study" && text.split(/[=,]/).slice(1).includes(name)
      : role === "choice" && place?.schema.anyProperty !== undefined && text === name;
  if (occurrences.some(({ place }) => place?.path[0] === "history") && scenarios.some(({ all }) => all.some(isLevel)))
    refuse(`"${name}" is also a level in a study, which a rename does not change.`);
}

/** Has each scenario loaded as it would be afterwards. */
async function checkOutcome(
  name: string,
  { text, role }: Occurrence,
  { occurrences, scenarios }: Related,
  { workspace }: Request,
): Promise<void> {
  const texts = new Map<string, string>();
  for (const { span } of occurrences.toReversed()) {
    const before = texts.get(span.source.path) ?? span.source.text;
    texts.set(span.source.path, before.slice(0, span.start) + name + before.slice(span.end));
  }
  const blocks = occurrences.flatMap(({ place }) => place?.path.join(".") ?? []);
  for (const { path } of scenarios) {
    const answer = await workspace.background.ask(
      "rename",
      { path, texts, from: text, to: name, role, blocks },
      MOST_WAIT_MS,
    );
    if (!answer) refuse("The rename could not be checked. Try again when the run is over.");
    if (answer.objection) refuse(answer.objection);
  }
}
