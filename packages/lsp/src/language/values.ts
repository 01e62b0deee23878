// What an input comes to, and where it was set, in words.
import { basename } from "node:path";
import { expectation, isFixed, isYearly } from "@owt/core";
import type { Case, Span } from "@owt/dsl";
import {
  FRACTION,
  oneLine,
  showAmount,
  showYearly,
  unitIn,
  unlessReported,
  type Binding,
  type Quantity,
} from "@owt/dsl/editor";
import { isLibrary, uriOf } from "../files/places.ts";
import { escaped } from "./describe.ts";

const MOST_CHARACTERS = 160;

/** Every value that the case's inputs and names have had, each after the one that replaced it. */
export const historiesOf = ({ inputs }: Case): Binding[][] =>
  [...inputs.lets.values(), ...inputs.root.allBindings()].map(historyOf);

export const historyOf = (binding: Binding): Binding[] => [
  binding,
  ...(binding.previous ? historyOf(binding.previous) : []),
];

/** As it is written, and then what that comes to, unless it says the same. */
export function showBinding(binding: Binding, item: Case): string {
  const { expr } = binding;
  const amount = amountOf(binding, item);
  const worked = amount && showWorked(amount);
  if (expr.span.data) return worked ?? (expr.kind === "string" ? expr.value : "…");
  const whole = oneLine(expr.span);
  const written = whole.length > MOST_CHARACTERS ? `${whole.slice(0, MOST_CHARACTERS)}…` : whole;
  const plain = expr.kind === "number" && amount && (asWritten(amount)[0] === expr.value || expr.unit?.text === "%");
  return worked === undefined || plain ? written : `${written} // ${worked}`;
}

function showWorked({ value, unit }: Pick<Quantity, "value" | "unit">): string {
  const show = (amount: number) => showAmount(...asWritten({ value: amount, unit }));
  if (isYearly(value)) return showYearly(value, show);
  return (isFixed(value) ? "" : "mean ") + show(expectation(value));
}

/** Gives the value of a binding. That of a property is in the unit that the simulation takes. */
function amountOf(binding: Binding, { evaluator }: Case): Pick<Quantity, "value" | "unit"> | undefined {
  return unlessReported(() => {
    const value = evaluator.valueOf(binding);
    const checked = binding.property?.type === "quantity" ? evaluator.read.check(binding) : undefined;
    if (checked && "amount" in checked && !(value.kind === "quantity" && value.anyUnit)) return checked.amount;
    return value.kind === "quantity" ? value : undefined;
  });
}

/** A share is held as a fraction, and written in per cent. */
function asWritten({ value, unit }: Pick<Quantity, "value" | "unit">): Parameters<typeof showAmount> {
  return unit.size === 1 && unit.has(FRACTION) ? [expectation(value) * 100, unitIn("%")] : [expectation(value), unit];
}

/** Writes a place as a Markdown link. */
export function showPlace({ source, start, data }: Span): string {
  if (data) return `${escaped(data.file)}${data.line ? `, line ${data.line}` : ""}`;
  const { line } = source.position(start);
  return `[${escaped(isLibrary(source.path) ? source.path : basename(source.path))}, line ${line}](${uriOf(source.path)}#L${line})`;
}

/** The comment at the top of a library file, which says where its figures are from. */
export const creditOf = ({ path, text }: Span["source"]): string | undefined =>
  isLibrary(path) ? escaped((/^(\/\/.*\n)+/.exec(text)?.[0] ?? "").replace(/^\/\/ ?/gm, "").trim()) : undefined;
