// Follows an input's expression through the `let`s and the old values that it is made of.
import { allParts, wordOf, type Expr } from "../syntax/tree.ts";
import { findLet, type Binding, type Inputs } from "./inputs.ts";

/** The `let` or the old value that a word in this binding's expression stands for. */
export function standsFor(expr: Expr, binding: Binding, { lets }: Inputs): Binding | undefined {
  const word = wordOf(expr);
  if (word === undefined) return undefined;
  const declaration = findLet(binding.scope, word);
  if (declaration) return lets.get(declaration);
  return word === "old" ? binding.previous : undefined;
}

/** Every part of a binding's expression, and of what its words stand for, each with the binding that holds it. */
export function partsBehind(first: Binding, inputs: Inputs): { part: Expr; holder: Binding }[] {
  const reached = new Set([first]);
  const found: { part: Expr; holder: Binding }[] = [];
  for (const holder of reached) {
    for (const part of allParts(holder.expr)) {
      found.push({ part, holder });
      const next = standsFor(part, holder, inputs);
      if (next) reached.add(next);
    }
  }
  return found;
}

/** The names of a path joined by dots, as in `site.age`. Undefined for any other expression. */
export const dottedPath = (expr: Expr): string | undefined =>
  expr.kind === "path" ? expr.steps.map(({ text }) => text).join(".") : undefined;

/**
 * Makes a function that sums up an expression from its parts, and looks through each `let` and `old`. It is called once
 * for each of those, however often they are named.
 */
export function following<T>(
  inputs: Inputs,
  sumUp: (expr: Expr, of: (part: Expr) => T, holder: Binding) => T,
): (binding: Binding) => T {
  const known = new Map<Binding, T>();
  const ofBinding = (binding: Binding): T => {
    const of = (part: Expr): T => {
      const next = standsFor(part, binding, inputs);
      return next ? ofBinding(next) : sumUp(part, of, binding);
    };
    if (!known.has(binding)) known.set(binding, of(binding.expr));
    return known.get(binding)!;
  };
  return ofBinding;
}
