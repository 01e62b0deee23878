// What can stand where a value is wanted: choices, names, results, arguments and functions.
import { AGEING_LAWS, DISTRIBUTIONS, FUNCTIONS, is, own, plainParameter, Tokens as T } from "@owt/dsl/editor";
import { CompletionItemKind as ItemKind } from "vscode-languageserver";
import { callAt, keywordOf, nameOfArgument, type OpenCall } from "../../language/cursor.ts";
import { inCurrency, literal, signatureOf, unitsOf } from "../../language/describe.ts";
import { ROOT, takesColumn, takesFile, type Slot } from "../../language/schema-walk.ts";
import { keyword, word, type CompletionRequest, type Offer } from "./offer.ts";
import { inputOffers, letOffers, resultOffers } from "./paths.ts";
import { slotOf } from "./slot.ts";
import { textOffers } from "./texts.ts";
import { wordOffers } from "./words.ts";

const STEPS: Offer = {
  label: "[[1, …], […, …]]",
  kind: ItemKind.Snippet,
  help: "Each value holds from its year until the next one's.",
  snippet: "[[1, $1], [$2, $3]]",
};
const YEARLY_FUNCTIONS = ["by_year", "each_year"];

/** Unless the user asked, only a short and closed list is offered. */
export async function valueOffers(request: CompletionRequest, unasked: boolean): Promise<Offer[]> {
  const { cursor } = request;
  const { tokens } = cursor;
  const [starter, last] = [keywordOf(cursor), tokens.at(-1)];
  if (starter === "use") return tokens.length === 1 && !unasked ? quoted(request) : [];
  if (starter === "variant") return tokens.length === 2 && !unasked ? [keyword("from", 'from "$1"', true)] : [];
  if (starter !== "expect" && !tokens.some((token) => is(token, T.Equals))) return [];
  const endsValue = is(last, T.Word, T.Numeral, T.Unit, T.Text, T.CloseParen, T.CloseBracket);
  const afterValue = endsValue && tokens.length > 1 && last!.image !== "within";
  if (!afterValue) return operandOffers(request, unasked);
  return unasked ? [] : toleranceOffers(request);
}

/** What can start a value, or follow an operator. */
async function operandOffers(request: CompletionRequest, unasked: boolean): Promise<Offer[]> {
  const { cursor } = request;
  const [starter, last] = [keywordOf(cursor), cursor.tokens.at(-1)];

  const [slot, call] = [slotOf(cursor), callAt(cursor)];
  if (call?.name === "by_year" && is(last, T.OpenParen))
    return [STEPS, ...(await quoted(request)), ...letOffers(request)];
  const parameters = call ? argumentOffers(call) : [];
  if (parameters.length > 0) return parameters;
  const words = slot && !call ? await choiceOffers(slot, request) : [];
  if (unasked) return slot?.property.type === "quantity" ? [] : words;
  if (starter === "expect")
    return [
      ...(await resultOffers([], request)),
      keyword("base", "base.", true),
      ...letOffers(request),
      ...inputOffers(ROOT, request),
      ...functionOffers(
        request,
        (name) => !takesNamedArguments(name) && ![...YEARLY_FUNCTIONS, "range"].includes(name),
      ),
    ];

  const changes =
    slot || starter !== "let" ? [keyword("old"), ...(is(last, T.Equals) && !call ? [keyword("none")] : [])] : [];
  if (slot && slot.property.type !== "quantity" && !call) {
    const texts = takesFile(slot) || takesColumn(slot) ? await quoted(request) : [];
    return [...words, ...texts, ...letOffers(request), ...changes];
  }
  const mayVary = !slot || (slot.property.type === "quantity" && slot.property.drawn !== undefined);
  const mayChange = !slot || (slot.property.type === "quantity" && slot.property.yearly === true);
  const fits = (name: string) => {
    if (name === "range") return starter === "sweep" || starter === "let";
    if (YEARLY_FUNCTIONS.includes(name)) return mayChange;
    return own(DISTRIBUTIONS, name) ? mayVary : !slot || !own(AGEING_LAWS, name);
  };
  return [
    ...words,
    ...letOffers(request),
    ...changes,
    ...(mayChange ? [keyword("year")] : []),
    ...functionOffers(request, fits),
    ...inputOffers(ROOT, request),
    ...(starter === "let" ? await resultOffers([], request) : []),
  ];
}

export function toleranceOffers({ cursor: { tokens } }: CompletionRequest): Offer[] {
  const open =
    tokens.some(({ image }) => image === "==") &&
    !tokens.some((token) => token.image === "within" || is(token, T.PlusMinus));
  return open ? [keyword("within", "within $1 %")] : [];
}

/** What would be offered inside quotation marks, with them. */
async function quoted(request: CompletionRequest): Promise<Offer[]> {
  const offers = await textOffers({ ...request, cursor: { ...request.cursor, typed: "" } });
  return offers.map((offer) => ({
    ...offer,
    snippet: `"${literal(offer.label)}${offer.goesOn ? "$1" : ""}"`,
    start: undefined,
    end: undefined,
  }));
}

const choiceOffers = async (slot: Slot, request: CompletionRequest): Promise<Offer[]> =>
  slot.property.type === "ageing"
    ? functionOffers(request, (law) => own(AGEING_LAWS, law) !== undefined)
    : wordOffers(slot, request);

const takesNamedArguments = (name: string) => Boolean(own(DISTRIBUTIONS, name) ?? own(AGEING_LAWS, name));

function argumentOffers({ name, args }: OpenCall): Offer[] {
  const parameters = args.at(-1)!.length > 0 ? [] : (own(FUNCTIONS, name)?.parameters ?? []).map(plainParameter);
  if (!takesNamedArguments(name))
    return parameters.flatMap((parameter) => (parameter.includes(" or ") ? parameter.split(" or ").map(word) : []));
  return parameters
    .filter((label) => !args.map(nameOfArgument).includes(label))
    .map((label) => ({ label, kind: ItemKind.Variable, snippet: `${label} = ` }));
}

function functionOffers({ cursor, currency }: CompletionRequest, fits: (name: string) => boolean): Offer[] {
  const property = slotOf(cursor)?.property;
  const isWhole = property?.type === "quantity" && is(cursor.tokens.at(-1), T.Equals);
  const unit = isWhole ? inCurrency(unitsOf(property)[0] ?? "", currency) : "";
  return Object.entries(FUNCTIONS)
    .filter(([name]) => fits(name))
    .map(([name, { help, parameters }]) => {
      // A distribution needs one measure of spread, though either will do.
      const needed = parameters
        .filter((parameter) => !parameter.startsWith("[") || parameter === "[sd]")
        .map(plainParameter);
      const named = takesNamedArguments(name)
        ? needed.map((parameter, i) => `${parameter} = $${i + 1} ${unit}`.trimEnd())
        : [];
      return {
        label: name,
        kind: ItemKind.Function,
        detail: signatureOf(name),
        help,
        snippet: `${name}(${named.join(", ") || "$1"})`,
      };
    });
}
