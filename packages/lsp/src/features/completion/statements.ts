// What can start a statement: the block's properties and inner blocks, and the keywords.
import { asName } from "@owt/core";
import { allStatements, choicesOf, textAfter, Tokens as T } from "@owt/dsl/editor";
import { CompletionItemKind as ItemKind } from "vscode-languageserver";
import { capitalised, describeBlock, describeProperty, inCurrency, typeOf, unitsOf } from "../../language/describe.ts";
import {
  blockIn,
  memberOf,
  placeAt,
  ROOT,
  slotAt,
  takesColumn,
  takesFile,
  takesWords,
  type Place,
  type Slot,
} from "../../language/schema-walk.ts";
import { factorsAt } from "./field-data.ts";
import { keyword, type CompletionRequest, type Offer } from "./offer.ts";
import { letOffers, memberNames, targetOffers } from "./paths.ts";
import { columnOffers } from "./texts.ts";

const LET = keyword("let", "let ${1:name} = $0");
const EXPECT = keyword("expect", "expect $0", true);
const TOP = [
  keyword("use", 'use "$1"', true),
  LET,
  keyword("variant", 'variant "${1:name}" {\n\t$0\n}'),
  keyword("sweep", "sweep $1 = [$2]", true),
  EXPECT,
];

export async function statementOffers(request: CompletionRequest): Promise<Offer[]> {
  const { cursor, view } = request;
  const { place } = cursor;
  if (!place) return [];
  const offers =
    place === ROOT
      ? topLevelOffers(request)
      : [...(await levelOffers(place, request)), ...blockOffers(place, request), LET];
  // Where the rest of the statement is there already, only its name is wanted.
  const rest = /^([\p{L}\p{N}_]*)[ \t]*[={.[]/u.exec(textAfter(view.source, cursor.offset));
  return rest
    ? offers.map((offer) => ({ ...offer, snippet: undefined, goesOn: false, end: cursor.offset + rest[1]!.length }))
    : offers;
}

const topLevelOffers = (request: CompletionRequest): Offer[] =>
  request.cursor.inVariant
    ? [...targetOffers(request), EXPECT, LET]
    : [...blockOffers(ROOT, request), ...TOP, ...letOffers(request)];

/** Where the properties are a study's columns. A turbine is described by the study's factors, if it names any. */
async function levelOffers(place: Place, request: CompletionRequest): Promise<Offer[]> {
  const { anyProperty, members } = place.schema;
  if (!anyProperty) return [];
  const factors = members?.areColumns ? [] : factorsAt(place, request).map((factor) => asName(factor));
  const offers =
    factors.length > 0
      ? factors.map((label) => ({ label, kind: ItemKind.Field }))
      : await columnOffers(placeAt(place.path.slice(0, 2))!, request, true);
  const given = givenNames(request);
  return offers
    .filter(({ label }) => T.isName(label) && !given.has(label))
    .map((offer) => ({ ...offer, help: anyProperty.help, snippet: `${offer.label} = $1`, goesOn: true }));
}

function blockOffers(place: Place, request: CompletionRequest): Offer[] {
  const { properties, blocks = {}, members, alternatives = [], required = [] } = place.schema;
  const given = givenNames(request);
  const rivals = alternatives.flatMap((sets) => {
    const chosen = sets.find(([leader]) => given.has(leader!));
    return chosen ? sets.flat().filter((name) => !chosen.includes(name)) : [];
  });
  const isOpen = ([name]: [string, unknown]) => !given.has(name) && !rivals.includes(name);
  const isNeeded = ([name]: [string, unknown]) => required.flat().includes(name);
  const open = Object.entries(properties)
    .filter(isOpen)
    .sort((a, b) => +isNeeded(b) - +isNeeded(a));
  const inner = Object.entries(blocks).filter((entry) => place === ROOT || isOpen(entry));
  const lead = members?.keyword ? `${members.keyword} ` : "";
  return [
    ...open.map(([label, property]) => ({
      label,
      kind: ItemKind.Property,
      detail: typeOf(property, request.currency),
      help: describeProperty(property, request.currency),
      ...settingOf({ place, name: label, property }, request.currency),
    })),
    ...inner.map(([label, schema]) =>
      schema.namedInHead
        ? memberOffer(blockIn(place, label)!, label, request.currency)
        : { label, kind: ItemKind.Module, help: describeBlock(schema), snippet: `${label} {\n\t$0\n}` },
    ),
    // As `predict` is: once with no name, or several times with one.
    ...Object.entries(blocks)
      .filter(([, schema]) => schema.members?.schema.title === schema.title)
      .map(([name]) => ({ ...memberOffer(blockIn(place, name)!, name), label: `${name} NAME` })),
    ...(members ? [memberOffer(place, members.keyword, request.currency)] : []),
    // Those of a used file or a table, to be changed here. A history's components take the scenario's names.
    ...(members ? [...memberNames(place, request), ...namesToMatch(place, request)] : [])
      .filter((name) => !given.has(name))
      .map((name) => ({
        label: lead + name,
        kind: ItemKind.Class,
        detail: capitalised(members!.schema.title),
        snippet: `${lead}${name} { $0 }`,
      })),
  ];
}

function namesToMatch({ path }: Place, request: CompletionRequest): string[] {
  const twin = path[0] === "history" && path[1] === "components" && placeAt(["components", ...path.slice(2, 3)]);
  return twin && path.length !== 3 ? memberNames(twin, request) : [];
}

/** What the block at the cursor has already, apart from what is being typed. */
function givenNames({ view, cursor }: CompletionRequest): Set<string> {
  const block = allStatements(view.document.statements)
    .filter((statement) => statement.kind === "block")
    .find(({ braces }) => braces.start === cursor.brace);
  const names = (block?.body ?? []).flatMap((item) => {
    if (item.kind === "assignment") return item.target.steps[0];
    return item.kind === "block" ? item.head.at(-1)! : [];
  });
  const typedAt = cursor.offset - cursor.typed.length;
  return new Set(names.filter(({ span }) => span.start !== typedAt).map(({ text }) => text));
}

/** Gives the snippet that sets a property. It has no number, since a made-up one could pass for the user's. */
function settingOf(slot: Slot, currency?: string, stop = 1): Pick<Offer, "snippet" | "goesOn"> {
  const { name, property } = slot;
  if (property.type === "quantity")
    return { snippet: `${name} = $${stop} ${inCurrency(unitsOf(property)[0] ?? "", currency)}`.trimEnd() };
  if (property.type === "names" && property.refersTo !== "column" && property.refersTo !== "vessels")
    return {
      snippet: `${name} = [${takesWords(slot) ? `$${stop}` : `"$${stop}"`}]`,
      goesOn: true,
    };
  if (takesFile(slot) || takesColumn(slot) || /text|unit/.test(property.type))
    return { snippet: `${name} = "$${stop}"`, goesOn: property.type !== "text" };
  return {
    snippet: `${name} = $${stop}`,
    goesOn: choicesOf(property).length > 0 || takesWords(slot) || property.type === "ageing",
  };
}

function memberOffer(outer: Place, word: string | undefined, currency?: string): Offer {
  const place = memberOf(outer, "name")!;
  const { schema } = place;
  const needed = (schema.required ?? []).flatMap(([name]) => slotAt(place, [name!]) ?? []);
  const settings = needed.map((slot, i) => settingOf(slot, currency, i + 2).snippet);
  return {
    label: word ?? schema.title.replace(/'s .*/, "").split(" ").at(-1)!,
    kind: ItemKind.Snippet,
    detail: capitalised(schema.title),
    help: describeBlock(schema),
    snippet: `${word ? `${word} ` : ""}\${1:name} { ${settings.join(", ") || "$0"} }`,
  };
}
