// What a name means, what it comes to here, and where that is from.
import { LIBRARY, Source, type Case, type Span } from "@owt/dsl";
import {
  allStatements,
  DEFAULTS,
  FUNCTIONS,
  own,
  STATISTIC_OFFERS,
  textAfter,
  Tokens as T,
  usedPath,
  type Binding,
  type Step,
} from "@owt/dsl/editor";
import type { DataSource } from "@owt/fleet";
import { describeSource, scaleFor } from "@owt/report";
import type { Hover } from "vscode-languageserver";
import { holds, rangeOf } from "../files/places.ts";
import { cursorAt, keywordOf } from "../language/cursor.ts";
import {
  brief,
  capitalised,
  codeBlock,
  currencyOf,
  describeBlock,
  describeProperty,
  escaped,
  inCurrency,
  KEYWORDS,
  markup,
  signatureOf,
} from "../language/describe.ts";
import type { Occurrence } from "../language/occurrences.ts";
import { stepsAfter } from "../language/results.ts";
import { referentOf } from "../language/schema-walk.ts";
import { creditOf, historiesOf, historyOf, showBinding, showPlace } from "../language/values.ts";
import { blockOf } from "../language/view.ts";
import type { Request } from "./request.ts";

type Paragraphs = (string | false | undefined)[];

const MOST_LINES = 12;
const MOST_SOURCES = 4;
const DIGITS = 5;
const MOST_WAIT_MS = 500;

export async function hover(request: Request): Promise<Hover | null> {
  const occurrence = request.view.occurrenceAt(request.offset) ?? keywordAt(request);
  const formats = request.client.capabilities.textDocument?.hover?.contentFormat;
  const contents = occurrence && markup(formats, ...(await describe(occurrence, request)));
  return contents?.value ? { contents, range: rangeOf(occurrence!.span) } : null;
}

function keywordAt({ view: { source }, offset }: Request): Occurrence | undefined {
  const end = offset + /^[a-z]*/.exec(textAfter(source, offset))![0].length;
  const cursor = cursorAt(source.text, end);
  const statement = own({ within: "expect", from: "variant" }, cursor.typed);
  const starts = cursor.tokens.length === 0 || (statement !== undefined && statement === keywordOf(cursor));
  return starts && !cursor.inText && own(KEYWORDS, cursor.typed)
    ? { span: { source, start: end - cursor.typed.length, end }, text: cursor.typed, role: "keyword", symbols: [] }
    : undefined;
}

async function describe(occurrence: Occurrence, request: Request): Promise<Paragraphs> {
  const { view, offset } = request;
  const { role, text, place, property, within } = occurrence;
  const item = within?.ofBase ? view.model?.cases[0] : view.caseAt(offset);
  const block = place && blockOf(item, place.path);
  switch (role) {
    case "property": {
      const found = occurrence.defines ? undefined : block?.binding(text);
      // A default does not know which block it stands in.
      const read = found && (found.layer ? found : { ...found, path: block!.pathOf(text) });
      const [value, ...origin] = valuesAt(occurrence, item, read && [historyOf(read)]);
      return [
        value ?? codeBlock([...place!.path, text].join(".").replace(".[", "[")),
        describeProperty(property!, currencyOf(view.documents)),
        ...origin,
      ];
    }
    case "let": {
      const declared = view.occurrences.find((other) => other.defines && other.symbols[0] === occurrence.symbols[0])!;
      const histories = item && historiesOf(item).filter((history) => isAt(history.at(-1)!.span, declared.span));
      return valuesAt(occurrence, item, histories);
    }
    case "member": {
      if (!place) return selected(occurrence, item);
      const line = (binding: Binding) =>
        `${binding.path.slice(block!.path.length + 1)} = ${showBinding(binding, item!)}`;
      const details = block ? [listing(block.allBindings().map(line)), creditOf(block.span.source)] : [];
      return [`**${escaped(text)}**: ${place.schema.title}`, ...details];
    }
    case "variant": {
      const changes = view.model?.cases
        .find(({ name }) => name === text)
        ?.definition.variants.flatMap(({ body }) => body);
      const lines = (changes ?? []).filter(({ kind }) => kind !== "expect").map(({ span }) => brief(span));
      return [`**${escaped(text)}**: a variant`, listing(lines)];
    }
    case "group":
      return selected(occurrence, item);
    case "block":
    case "keyword":
      return place
        ? [`**${capitalised(place.schema.title)}**`, describeBlock(place.schema)]
        : [codeBlock(text), own(KEYWORDS, text)];
    case "function":
      return [codeBlock(signatureOf(text)), FUNCTIONS[text]!.help];
    case "choice":
      return [property && describeProperty(property)];
    case "use": {
      const path = usedPath(view.host, view.path, text);
      return [creditOf(new Source(path, LIBRARY.get(path) ?? ""))];
    }
    case "file":
      return reading(occurrence, request);
    case "result":
      return result(occurrence, item, request);
    case "statistic":
      return statistic(occurrence, item, request);
    default:
      return [];
  }
}

const isAt = (a: Span, b: Span) => a.source.path === b.source.path && holds(a, b.start) && !a.data;

function listing(lines: string[]): string | undefined {
  const more = lines.length > MOST_LINES ? [`// and ${lines.length - MOST_LINES} more`] : [];
  return lines.length === 0 ? undefined : codeBlock([...lines.slice(0, MOST_LINES), ...more].join("\n"));
}

/** `histories` are those of what is read. By default, they are of all that is set here. */
function valuesAt({ span }: Occurrence, item: Case | undefined, histories?: Binding[][]): Paragraphs {
  if (!item) return [];
  const isHere = (binding: Binding) => isAt(binding.span, span);
  const relevant = histories ?? historiesOf(item).filter((history) => history.some(isHere));
  const found = relevant.map((history) => ({ history, at: Math.max(0, history.findIndex(isHere)) }));
  const values = listing(
    found.map(({ history, at }) => `${history[0]!.path.replace(/'+$/, "")} = ${showBinding(history[at]!, item)}`),
  );
  if (found.length !== 1) return [values];

  const [{ history, at }] = found as [(typeof found)[number]];
  const [binding, earlier] = [history[at]!, history[at + 1]];
  const inline = (one: Binding) => `**${escaped(showBinding(one, item).split(" // ").at(-1)!)}**`;
  const isDefault = (one: Binding) => one.span.source.path === DEFAULTS;
  return [
    values,
    isDefault(binding)
      ? "Not set, so the default holds."
      : !isAt(binding.span, span) && `Set in ${showPlace(binding.span)}.`,
    !binding.span.data && creditOf(binding.span.source),
    earlier && !isDefault(earlier) && `Replaces ${inline(earlier)}, from ${showPlace(earlier.span)}.`,
    at > 0 && `Changed to ${inline(history[0]!)} in ${showPlace(history[0]!.span)}.`,
  ];
}

function selected({ text: name, property }: Occurrence, item: Case | undefined): Paragraphs {
  const modes =
    item?.scenario?.modes.filter((mode) => [mode.name, mode.component, mode.system, ...mode.tags].includes(name)) ?? [];
  const takesTasks = property !== undefined && referentOf(property) === "jobs";
  const tasks = item?.scenario?.tasks.filter((task) => takesTasks && task.name === name) ?? [];
  return [
    `**${escaped(name)}** selects ${takesTasks ? "tasks by their name, and " : ""}failure modes by their name, component, system or tag.`,
    listing([...modes, ...tasks].map(({ id }) => id)),
  ];
}

async function reading({ text: written, place }: Occurrence, { scenario }: Request): Promise<Paragraphs> {
  const { revision } = scenario;
  await scenario.until(() => revision.sources !== undefined || scenario.revision !== revision, MOST_WAIT_MS);
  const title = `**${escaped(written)}**`;
  if (!revision.sources) return [title, "It is still being read."];
  const isNamed = ({ file, input }: DataSource) =>
    file === written || (written.includes("*") && input === `${place?.path.join(".")}.file`);
  const bullet = (phrase: string) => `- ${escaped(phrase)}`;
  const accounts = revision.sources.filter(isNamed).map((source) => describeSource(source).map(bullet).join("\n"));
  if (accounts.length === 0) return [title, "Nothing was read from it."];
  return [title, [...new Set(accounts)].slice(0, MOST_SOURCES).join("\n\nAnd also:\n\n")];
}

/** A step of a path as it is written, with the dot or the brackets that join it on. */
function writtenStep({ text, bracketed }: Step, index: number): string {
  if (T.isName(text) && !bracketed) return index > 0 ? `.${text}` : text;
  return /^\d+$/.test(text) ? `[${text}]` : `["${text}"]`;
}

async function result(
  { within, text, span }: Occurrence,
  item: Case | undefined,
  { view, scenario, workspace }: Request,
): Promise<Paragraphs> {
  const { steps, index } = within!;
  const statement = allStatements(view.document.statements).findLast((one) => holds(one.span, span.start))!;
  const names = steps.map((step) => step.text);
  const offered = await Promise.all(
    names.map(async (name, i) => {
      const offers = await stepsAfter(names.slice(0, i), statement.span.start, view, workspace.background);
      return offers.find((offer) => offer.name === name);
    }),
  );
  const help = offered[index]?.help ?? helpOfStatistic(text);
  const unit = offered.findLast((step) => step?.unit !== undefined)?.unit;

  const path = steps.map(writtenStep).join("");
  const { revision } = scenario;
  await scenario.until(() => scenario.settled, MOST_WAIT_MS);
  const currency = item?.scenario?.currency ?? currencyOf(view.documents);
  const query = unit && unit !== "%" ? `${path} in ${inCurrency(unit, currency)}` : path;
  const question = { path: view.path, revision: revision.id, variant: item?.name, query };
  const value =
    revision.state === "ready" ? await workspace.background.ask("value", question, MOST_WAIT_MS) : undefined;
  const show = (amount: number) => {
    if (unit) return scaleFor(unit, [amount], { units: view.model?.units ?? {}, currency }, DIGITS).amount(amount);
    return Number.isInteger(amount) ? amount : Number(amount.toPrecision(DIGITS));
  };
  const shown = value === undefined ? "" : ` = ${show(value)}`;
  return [codeBlock(`${within!.ofBase ? "base." : ""}${path}${shown}`), index > 0 && offered[0]?.help, help];
}

function helpOfStatistic(name: string): string | undefined {
  if (/^p\d+$/.test(name)) return `The value that ${name.slice(1)} % of trials meet or beat.`;
  return STATISTIC_OFFERS.find((offer) => offer.name === name)?.help;
}

async function statistic(
  { within, text }: Occurrence,
  item: Case | undefined,
  { view, scenario, workspace }: Request,
): Promise<Paragraphs> {
  const query = within!.steps.map(writtenStep).join("");
  const { revision } = scenario;
  await scenario.until(() => scenario.settled, MOST_WAIT_MS);
  const question = { path: view.path, revision: revision.id, variant: item?.name, query };
  const found =
    revision.state === "ready" ? await workspace.background.ask("measure", question, MOST_WAIT_MS) : undefined;
  const style = { units: view.model?.units ?? {}, currency: item?.scenario?.currency };
  const shown = found ? ` = ${scaleFor(found.unit, [found.value], style, DIGITS).amount(found.value)}` : "";
  return [
    codeBlock(`${within!.ofBase ? "base." : ""}${query}${shown}`),
    "The `let` is worked out trial by trial. Higher counts as better, so read `.p10` for a cost.",
    text !== "mean" && helpOfStatistic(text),
  ];
}
