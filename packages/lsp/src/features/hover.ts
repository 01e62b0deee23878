// What a name means, what it comes to here, and where that is from.
import { LIBRARY, Source, type Case, type Span } from "@owt/dsl";
import { allStatements, DEFAULTS, FUNCTIONS, own, Tokens as T, usedPath, type Binding } from "@owt/dsl/editor";
import { describeSource, scaleFor } from "@owt/report";
import type { Hover } from "vscode-languageserver";
import { cursorAt, keywordOf } from "../language/cursor.ts";
import {
  capitalised,
  codeBlock,
  currencyOf,
  describeBlock,
  describeProperty,
  escaped,
  inCurrency,
  KEYWORDS,
  markdown,
  signatureOf,
} from "../language/describe.ts";
import type { Occurrence } from "../language/occurrences.ts";
import { stepsAfter } from "../language/results.ts";
import { creditOf, historiesOf, historyOf, showBinding, showPlace } from "../language/values.ts";
import { holds, rangeOf } from "../files/places.ts";
import { blockOf } from "../language/view.ts";
import type { Request } from "./request.ts";

type Paragraphs = (string | false | undefined)[];

const MOST_LINES = 12;
const MOST_WAIT_MS = 500;

export async function hover(request: Request): Promise<Hover | null> {
  const occurrence = request.view.occurrenceAt(request.offset) ?? keywordAt(request);
  const contents = occurrence && markdown(...(await describe(occurrence, request)));
  return contents?.value ? { contents, range: rangeOf(occurrence!.span) } : null;
}

function keywordAt({ view: { source }, offset }: Request): Occurrence | undefined {
  const end = offset + /^[a-z]*/.exec(source.text.slice(offset, offset + 10))![0].length;
  const cursor = cursorAt(source.text, end);
  const starts =
    cursor.tokens.length === 0 ||
    (cursor.typed === "within" ? "expect" : cursor.typed === "from" && "variant") === keywordOf(cursor);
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
    case "member":
      return place
        ? [
            `**${escaped(text)}**: ${place.schema.title}`,
            block &&
              item &&
              listing(
                [...block.allBindings()].map(
                  (binding) => `${binding.path.slice(block.path.length + 1)} = ${showBinding(binding, item)}`,
                ),
              ),
            block && creditOf(block.span.source),
          ]
        : selected(text, item);
    case "group":
      return selected(text, item);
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
  const found = (
    histories ?? historiesOf(item).filter((history) => history.some((binding) => isAt(binding.span, span)))
  ).map((history) => ({
    history,
    at: Math.max(
      0,
      history.findIndex((binding) => isAt(binding.span, span)),
    ),
  }));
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

function selected(name: string, item: Case | undefined): Paragraphs {
  const modes =
    item?.scenario?.modes.filter((mode) => [mode.name, mode.component, mode.system, ...mode.tags].includes(name)) ?? [];
  return [
    `**${escaped(name)}** selects failure modes by their name, component, system or tag.`,
    listing(modes.map(({ id }) => id)),
  ];
}

async function reading({ text: written, place }: Occurrence, { scenario }: Request): Promise<Paragraphs> {
  const { revision } = scenario;
  await scenario.until(() => revision.sources !== undefined || scenario.revision !== revision, MOST_WAIT_MS);
  const accounts = revision.sources
    ?.filter(
      ({ file, input }) => file === written || (written.includes("*") && input === `${place!.path.join(".")}.file`),
    )
    .map((source) =>
      describeSource(source)
        .map((phrase) => `- ${escaped(phrase)}`)
        .join("\n"),
    );
  return [
    `**${escaped(written)}**`,
    ...(!accounts
      ? ["It is still being read."]
      : accounts.length === 0
        ? ["Nothing was read from it."]
        : [...new Set(accounts)].slice(0, 4).flatMap((account, i) => [i > 0 && "And also:", account])),
  ];
}

async function result(
  { within, text, span }: Occurrence,
  item: Case | undefined,
  { view, scenario, workspace }: Request,
): Promise<Paragraphs> {
  const { steps, index } = within!;
  const start = allStatements(view.document.statements).findLast((statement) => holds(statement.span, span.start))!.span
    .start;
  const offered = await Promise.all(
    steps.map(async (step, i) =>
      (
        await stepsAfter(
          steps.slice(0, i).map((one) => one.text),
          start,
          view,
          workspace.background,
        )
      ).find(({ name }) => name === step.text),
    ),
  );
  const help =
    offered[index]?.help ??
    (/^p\d+$/.test(text) ? `The value that ${text.slice(1)} % of trials meet or beat.` : undefined);
  const unit = offered.findLast((step) => step?.unit !== undefined)?.unit;

  const path = steps
    .map((step, i) =>
      T.isName(step.text) && !step.bracketed
        ? (i > 0 ? "." : "") + step.text
        : /^\d+$/.test(step.text)
          ? `[${step.text}]`
          : `["${step.text}"]`,
    )
    .join("");
  const { revision } = scenario;
  await scenario.until(() => scenario.settled, MOST_WAIT_MS);
  const currency = item?.scenario?.currency ?? currencyOf(view.documents);
  const query = unit && unit !== "%" ? `${path} in ${inCurrency(unit, currency)}` : path;
  const value =
    revision.state === "ready"
      ? await workspace.background.ask(
          "value",
          { path: view.path, revision: revision.id, variant: item?.name, query },
          MOST_WAIT_MS,
        )
      : undefined;
  const shown =
    value === undefined
      ? ""
      : !unit
        ? ` = ${Number.isInteger(value) ? value : +value.toPrecision(5)}`
        : ` = ${scaleFor(unit, [value], { units: view.model?.units ?? {}, currency }, 5).amount(value)}`;
  return [codeBlock(`${within!.ofBase ? "base." : ""}${path}${shown}`), index > 0 && offered[0]?.help, help];
}
