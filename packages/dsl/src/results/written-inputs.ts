import { expectation, isRandom, isYearly } from "@owt/core";
import type { Outcome } from "@owt/fleet";
import { unlessReported } from "../diagnostics/reporter.ts";
import { Evaluator } from "../evaluation/evaluator.ts";
import { showYearly } from "../evaluation/show-yearly.ts";
import { showAmount, type Quantity } from "../evaluation/values.ts";
import type { Binding } from "../inputs/inputs.ts";
import { oneLine } from "../source/source.ts";
import { usesOld, wordOf } from "../syntax/tree.ts";

/** A distribution is shown only as it is written. */
function amountOf({ value, unit }: Quantity): string | undefined {
  const show = (amount: number) => showAmount(amount, unit);
  if (isRandom(value)) return undefined;
  return isYearly(value) ? showYearly(value, show) : show(expectation(value));
}

/** The inputs of a case, for a reader who does not have its files. */
export function writtenInputs(evaluator: Evaluator): Outcome["inputs"] {
  const { inputs } = evaluator;
  const textFor = (binding: Binding): string => {
    const { expr, previous } = binding;
    const value = unlessReported(() => evaluator.valueOf(binding));
    const amount = value?.kind === "quantity" ? amountOf(value) : undefined;
    if (expr.span.data) return amount ?? (value?.kind === "text" ? value.text : `from ${expr.span.data.file}`);
    const written = oneLine(expr.span);
    if (amount !== undefined && expr.kind !== "number") return `${written} = ${amount}`;
    return previous && usesOld(expr) ? `${written}, with old = ${textFor(previous)}` : written;
  };
  const lets = [...inputs.lets.values()].filter(({ expr }) => wordOf(expr) !== "none");
  return [...lets, ...inputs.root.allBindings()].map((binding) => ({ path: binding.path, text: textFor(binding) }));
}
