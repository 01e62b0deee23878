// The units that fit, after a number.
import {
  AGEING_LAWS,
  CURRENCIES,
  is,
  parseUnit,
  sameDimension,
  symbolNamed,
  textAfter,
  Tokens as T,
  UNIT_NAMES,
} from "@owt/dsl/editor";
import { CompletionItemKind as ItemKind } from "vscode-languageserver";
import { callAt, keywordOf, nameOfArgument, pathBefore } from "../../language/cursor.ts";
import { inCurrency, unitsOf } from "../../language/describe.ts";
import { stepsAfter } from "../../language/results.ts";
import { ROOT, slotAt } from "../../language/schema-walk.ts";
import { SPEEDS, type CompletionRequest, type Offer } from "./offer.ts";
import { slotOf } from "./slot.ts";
import { toleranceOffers } from "./values.ts";

const SYMBOLS = UNIT_NAMES.filter((name) => symbolNamed(name)!.kind !== "basis");
const ANY = ["¤", "%", "/yr", ...SYMBOLS, ...SPEEDS, "¤/MWh", "¤/kW", "¤/h", "MWh/yr", "h/yr"];
const USUAL_CURRENCIES = ["EUR", "USD", "GBP"];

const numberAt = ({ cursor }: CompletionRequest) => cursor.tokens.findLastIndex((token) => is(token, T.Numeral));

/** Where the unit starts, if the cursor is in one or just after a number. */
export function unitStart(request: CompletionRequest): number | undefined {
  const { view, cursor } = request;
  const number = cursor.tokens[numberAt(request)];
  if (!number || cursor.inText) return undefined;
  const gap = /^([ \t]*)[\p{L}\d%/^]*$/u.exec(view.source.text.slice(T.endOffset(number), cursor.offset))?.[1];
  return gap === undefined ? undefined : T.endOffset(number) + gap.length;
}

/** Unless the user asked, nothing is offered where any unit might do. */
export async function unitOffers(request: CompletionRequest, unasked: boolean): Promise<Offer[]> {
  const { view, cursor, currency } = request;
  const start = unitStart(request)!;
  const typed = view.source.text.slice(start, cursor.offset);
  const fitting = await fittingUnits(request);
  const otherwise = unasked ? [] : ANY;
  const units = fitting ? withMultiples(fitting) : otherwise;
  const letters = /^[kM]?([A-Z]{1,3})/.exec(typed)?.[1] ?? "?";
  const currencies = [
    ...(currency ? [currency] : USUAL_CURRENCIES),
    ...[...CURRENCIES].filter((code) => code.startsWith(letters)),
  ];
  const end = cursor.offset + /^[\p{L}\d%/^]*/u.exec(textAfter(view.source, cursor.offset))![0].length;
  const touches = start === T.endOffset(cursor.tokens[numberAt(request)]!);
  const labels = currencies.flatMap((code) => units.map((unit) => inCurrency(unit, code)));
  return [
    ...labels.map((label) => ({ label, kind: ItemKind.Unit, snippet: touches ? ` ${label}` : undefined, start, end })),
    ...(unasked || touches ? [] : toleranceOffers(request).map((offer) => ({ ...offer, start }))),
  ];
}

/** Gives the units that fit the number at the cursor, or undefined where that cannot be told. */
async function fittingUnits(request: CompletionRequest): Promise<string[] | undefined> {
  const { cursor } = request;
  const before = cursor.tokens[numberAt(request) - 1];
  if (is(before, T.Star, T.Slash, T.Caret)) return undefined;
  const call = callAt(cursor);
  const argument = call && nameOfArgument(call.args.at(-1)!);
  if (before?.image === "within" || argument === "cov") return ["%"];
  if (call && (Object.hasOwn(AGEING_LAWS, call.name) || !(argument || /^(min|max|abs)$/.test(call.name))))
    return undefined;
  if (keywordOf(cursor) === "expect") return unitsOfLeftSide(request);
  const property = slotOf(cursor)?.property;
  if (property?.type === "curve") return is(before, T.OpenBracket) ? ["m/s"] : ["kW", "MW"];
  return property?.type === "quantity" ? unitsOf(property) : undefined;
}

async function unitsOfLeftSide({
  view,
  cursor: { tokens },
  workspace,
}: CompletionRequest): Promise<string[] | undefined> {
  const sign = tokens.findIndex((token) => is(token, T.Compare));
  if (sign < 0 || tokens.slice(0, sign).some((token) => is(token, T.Star, T.Slash, T.Caret))) return undefined;
  const steps = pathBefore(tokens, sign).filter((step, i) => i > 0 || step !== "base");
  const property = slotAt(ROOT, steps)?.property;
  if (property?.type === "quantity") return unitsOf(property);
  // A statistic has the unit of its result.
  for (const end of [steps.length - 1, steps.length - 2].filter((at) => at >= 0)) {
    const offered = await stepsAfter(steps.slice(0, end), tokens[0]!.startOffset, view, workspace.background);
    const unit = offered.find(({ name }) => name === steps[end])?.unit;
    if (unit !== undefined) return unit === "" ? [] : [unit];
  }
  return undefined;
}

/** Each unit, and then each with one of its parts in another size. */
function withMultiples(units: string[]): string[] {
  const alike = (part: string) => {
    const unit = part === "%" ? undefined : parseUnit(part);
    return unit?.size ? UNIT_NAMES.filter((name) => sameDimension(parseUnit(name)!, unit)) : [];
  };
  const others = units.flatMap((unit) => {
    if (SPEEDS.includes(unit)) return SPEEDS;
    const [above = "", ...below] = unit.split("/");
    if (above === "¤" && /^[kM]Wh$/.test(below.join())) return ["¤/MWh", "¤/kWh"];
    if (above === "¤") return below.length === 0 || /turbine|farm|^yr/.test(below[0]!) ? [`k${unit}`, `M${unit}`] : [];
    return above === ""
      ? alike(below.join("/")).map((name) => `/${name}`)
      : alike(above).map((name) => [name, ...below].join("/"));
  });
  return [...units, ...others];
}
