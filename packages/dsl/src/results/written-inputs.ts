import type { Outcome } from "@owt/fleet";
import type { Case } from "../case.ts";
import { unlessReported } from "../diagnostics/reporter.ts";
import { showAmount } from "../evaluation/values.ts";
import type { Binding } from "../inputs/inputs.ts";
import { textOf } from "../syntax/source.ts";
import { allParts, wordOf } from "../syntax/tree.ts";

/** The inputs of a case, for a reader who does not have its files. */
export function writtenInputs({ inputs, evaluator }: Case): Outcome["inputs"] {
  const textFor = (binding: Binding): string => {
    const { expr, previous } = binding;
    const value = unlessReported(() => evaluator.valueOf(binding));
    const amount =
      value?.kind === "quantity" && typeof value.value === "number" ? showAmount(value.value, value.unit) : undefined;
    if (expr.span.data) return amount ?? (value?.kind === "text" ? value.text : `from ${expr.span.data.file}`);
    const written = textOf(expr.span)
      .replace(/\/\/[^"\n]*$/gm, "")
      .replace(/\s+/g, " ");
    if (amount !== undefined && expr.kind !== "number") return `${written} = ${amount}`;
    return previous && allParts(expr).some((part) => wordOf(part) === "old")
      ? `${written}, with old = ${textFor(previous)}`
      : written;
  };
  const lets = [...inputs.lets.values()].filter(({ expr }) => wordOf(expr) !== "none");
  return [...lets, ...inputs.root.allBindings()].map((binding) => ({ path: binding.path, text: textFor(binding) }));
}
