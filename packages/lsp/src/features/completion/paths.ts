// The next step of a path: through the schema for an input, and along the checker's own walk for a result.
import {
  allStatements,
  findLet,
  is,
  letHasStatistics,
  STATISTIC_OFFERS,
  Tokens as T,
  type Block,
  type Expr,
  type Let,
  type Scope,
} from "@owt/dsl/editor";
import { CompletionItemKind as ItemKind } from "vscode-languageserver";
import { holds } from "../../files/places.ts";
import { pathBefore, readsResults } from "../../language/cursor.ts";
import {
  brief,
  capitalised,
  describeBlock,
  describeProperty,
  inCurrency,
  literal,
  typeOf,
} from "../../language/describe.ts";
import { stepsAfter } from "../../language/results.ts";
import { blockIn, placeAt, referentOf, ROOT, type Place } from "../../language/schema-walk.ts";
import { blockOf } from "../../language/view.ts";
import type { CompletionRequest, Offer } from "./offer.ts";
import { slotOf } from "./slot.ts";

/** Offers what can follow a `.` or a `[`. */
export async function pathOffers(request: CompletionRequest): Promise<Offer[]> {
  const { tokens, place } = request.cursor;
  const written = pathBefore(tokens, tokens.length - 1);
  const steps = written[0] === "base" ? written.slice(1) : written;
  const withResults = readsResults(request.cursor);
  const isTarget = !withResults && !tokens.some((token) => is(token, T.Equals));
  if (written.length === 0) return [];
  if (is(tokens.at(-1), T.OpenBracket)) {
    if (steps.join() === "components") return selectorOffers(request);
    const quoted = (label: string) => (/^\d+$/.test(label) ? undefined : `"${literal(label)}"`);
    const offers = withResults ? await resultOffers(steps, request) : [];
    return offers.map((offer) => ({ ...offer, goesOn: false, snippet: quoted(offer.label) }));
  }
  const slot = slotOf(request.cursor);
  if (slot && referentOf(slot.property) === "part") {
    const modes = blockAt(["components", steps.at(-1)!], request)?.blocks.keys() ?? [];
    return [...modes].map((label) => ({ label, kind: ItemKind.Class, detail: "A mode" }));
  }
  const inputs = isTarget ? place && placeAt(steps, place) : placeAt(steps);
  const results = withResults ? [...statisticOffers(steps, request), ...(await resultOffers(steps, request))] : [];
  return [...results, ...(inputs ? inputOffers(inputs, request) : [])];
}

/** What can follow the name of a `let`. */
function statisticOffers([name = "", second]: string[], request: CompletionRequest): Offer[] {
  const isLet = !second && letHasStatistics(name) && letOffers(request).some(({ label }) => label === name);
  return isLet ? STATISTIC_OFFERS.map(({ name: label, help }) => ({ label, kind: ItemKind.Field, help })) : [];
}

/** What a change can start with. */
export const targetOffers = (request: CompletionRequest): Offer[] => [
  ...inputOffers(ROOT, request),
  ...letOffers(request),
];

export function inputOffers(place: Place, request: CompletionRequest): Offer[] {
  const { properties, blocks = {}, members } = place.schema;
  const onward = (label: string) => ({ label, snippet: `${label}.`, goesOn: true });
  return [
    ...(members ? memberNames(place, request) : []).map((name) => ({
      ...onward(name),
      ...(!T.isName(name) && bracketed(name, request)),
      kind: ItemKind.Class,
      detail: capitalised(members!.schema.title),
    })),
    ...Object.entries(blocks).map(([name, schema]) => ({
      ...onward(name),
      kind: ItemKind.Module,
      help: describeBlock(schema),
    })),
    ...Object.entries(properties).map(([label, property]) => ({
      label,
      kind: ItemKind.Property,
      detail: typeOf(property, request.currency),
      help: describeProperty(property, request.currency),
    })),
  ];
}

export async function resultOffers(steps: string[], request: CompletionRequest): Promise<Offer[]> {
  const { view, cursor, workspace, currency } = request;
  const found = await stepsAfter(steps, cursor.tokens[0]!.startOffset, view, workspace.background);
  return found.map(({ name, help, unit, indexed }) => ({
    label: name,
    kind: ItemKind.Field,
    detail: unit && inCurrency(unit, currency),
    help,
    ...(indexed && steps.length === 0 && { label: `${name}[…]`, snippet: `${name}[$1]` }),
    ...(!T.isName(name) && is(cursor.tokens.at(-1), T.Dot) && bracketed(name, request)),
  }));
}

/** A step that is no plain name goes in brackets, in place of the dot. */
const bracketed = (name: string, { cursor }: CompletionRequest): Partial<Offer> => ({
  label: `.${name}`,
  snippet: /^\d+$/.test(name) ? `[${name}]` : `["${literal(name)}"]`,
  start: cursor.tokens.at(-1)!.startOffset,
  goesOn: false,
});

export function blockAt(path: readonly string[], { view, cursor }: CompletionRequest): Block | undefined {
  return blockOf(view.caseAt(cursor.offset), path);
}

export const memberNames = (place: Place, request: CompletionRequest): string[] =>
  [...(blockAt(place.path, request)?.blocks.keys() ?? [])].filter((name) => !blockIn(place, name));

/** The systems or the tags that are in use, those of a table too. */
export function wordsFor(property: string, { view, cursor }: CompletionRequest): string[] {
  const bindings = (view.caseAt(cursor.offset)?.inputs.root.allBindings() ?? []).filter(
    ({ name }) => name === property,
  );
  const wordsIn = (value: Expr, scope?: Scope): string[] => {
    if (value.kind === "list") return value.items.flatMap((item) => wordsIn(item, scope));
    if (value.span.source === view.source && holds(value.span, cursor.offset)) return [];
    if (value.kind !== "path") return value.kind === "string" ? [value.value] : [];
    const held = findLet(scope, value.steps[0].text)?.value;
    return held?.kind === "list" || held?.kind === "string" ? wordsIn(held) : [value.steps[0].text];
  };
  return bindings.flatMap(({ expr, scope }) => wordsIn(expr, scope));
}

/** The names that `covers` takes. */
export const jobOffers = (request: CompletionRequest): Offer[] => [
  ...selectorOffers(request).filter(({ label }) => label !== "*"),
  ...[...(blockAt(["maintenance"], request)?.blocks.keys() ?? [])].map((label) => ({
    label,
    kind: ItemKind.Class,
    detail: "A task",
  })),
];

/** The parts that have a `life`, as `renews` takes them. */
export function partOffers(request: CompletionRequest): Offer[] {
  const components = [...(blockAt(["components"], request)?.blocks.values() ?? [])];
  return components
    .flatMap((component) => [component, ...component.blocks.values()])
    .filter(({ bindings }) => bindings.has("life"))
    .map(({ path, schema }) => {
      const label = path.slice("components.".length);
      const snippet = label.split(".").every(T.isName) ? undefined : `"${literal(label)}"`;
      return { label, kind: ItemKind.Class, detail: capitalised(schema.title), snippet };
    });
}

function selectorOffers(request: CompletionRequest): Offer[] {
  const components = [...(blockAt(["components"], request)?.blocks.values() ?? [])];
  const componentNames = components.map(({ name }) => name);
  const modeNames = components.flatMap(({ blocks }) => [...blocks.keys()]);
  const offers = (detail: string, kind: ItemKind, names: string[]) =>
    names.map((label) => ({
      label,
      kind,
      detail,
      snippet: T.isName(label) || label === "*" ? undefined : `"${literal(label)}"`,
    }));
  return [
    ...offers("Every mode", ItemKind.Operator, ["*"]),
    ...offers("A tag", ItemKind.EnumMember, wordsFor("tags", request)),
    ...offers("A system", ItemKind.EnumMember, wordsFor("system", request)),
    ...offers("A component", ItemKind.Class, componentNames),
    ...offers("A mode", ItemKind.Class, modeNames),
  ];
}

/** The names in sight: those of used files, and those above the cursor in the blocks that hold it. */
export function letOffers({ view, cursor }: CompletionRequest): Offer[] {
  const start = cursor.tokens[0]?.startOffset ?? cursor.offset - cursor.typed.length;
  const around = allStatements(view.document.statements).flatMap((statement) =>
    "body" in statement && holds(statement.braces, cursor.offset) ? statement.body : [],
  );
  const lets = [...view.documents.flatMap(({ statements }) => statements), ...around].filter(
    (statement): statement is Let => statement.kind === "let",
  );
  return lets
    .filter(({ span }) => span.source !== view.source || span.end <= start)
    .reverse()
    .map(({ name, value: { span } }) => ({
      label: name.text,
      kind: ItemKind.Variable,
      detail: brief(span, 60),
    }));
}
