import type { Outcome } from "@owt/fleet";
import { unlessReported } from "../diagnostics/reporter.ts";
import { Evaluator } from "../evaluation/evaluator.ts";
import { showAmount } from "../evaluation/values.ts";
import type { Binding } from "../inputs/inputs.ts";
import { oneLine } from "../source/source.ts";
import { usesOld, wordOf } from "../syntax/tree.ts";

/** The inputs of a case, for a reader who does not have its files. */
export function writtenInputs(evaluator: Evaluator): Outcome["inputs"] {
  const { inputs } = evaluator;
  const textFor = (binding: Binding): string => {
    const { expr, previous } = binding;
    const value = unlessReported(() => evaluator.valueOf(binding));
    const amount =
      value?.kind === "quantity" && typeof value.value === "number" ? showAmount(value.value, value.unit) : undefined;
    if (expr.span.data) return amount ?? (value?.kind === "text" ? value.text : `from ${expr.span.data.file}`);
    const written = oneLine(expr.span);
    if (amount !== undefined && expr.kind !== "number") return `${written} = ${amount}`;
    return previous && usesOld(expr) ? `${written}, with old = ${textFor(previous)}` : written;
  };
  const lets = [...inputs.lets.values()].filter(({ expr }) => wordOf(expr) !== "none");
  return [...lets, ...inputs.root.allBindings()].map((binding) => ({ path: binding.path, text: textFor(binding) }));
}
