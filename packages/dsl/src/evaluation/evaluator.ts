// Expressions to values. Each input is evaluated once, when it is first needed, so the order of blocks is free.
import { expectation, isFixed, product } from "@owt/core";
import { replaceWith, REPORTED, type Reporter } from "../diagnostics/reporter.ts";
import { DEFAULTS, findLet, type Binding, type Inputs } from "../inputs/inputs.ts";
import { LIMITS } from "../source/limits.ts";
import { textOf, type Span } from "../source/source.ts";
import { usesOld, wordOf, type Expr } from "../syntax/tree.ts";
import { addOrSubtract, divide, multiply, raise } from "./arithmetic.ts";
import { evaluateCall } from "./calls.ts";
import type { Evaluation, Frame, Outside } from "./context.ts";
import { numberValue } from "./literals.ts";
import { evaluatePath } from "./paths.ts";
import { Reader } from "./reader.ts";
import { termsIn } from "./size.ts";
import { describe, type Operand, type Value } from "./values.ts";

export class Evaluator implements Evaluation {
  readonly read: Reader;
  private readonly values = new Map<Binding, Value | undefined>();
  private readonly pending: Binding[] = [];
  /** The inputs and `let`s that each one names. */
  private readonly named = new Map<Binding, Set<Binding>>();

  constructor(
    readonly inputs: Inputs,
    readonly report: Reporter,
    readonly outside: Outside = {},
  ) {
    this.read = new Reader(this, report);
  }

  valueOf(binding: Binding, from = binding.expr.span): Value {
    const reader = this.pending.at(-1);
    if (reader) this.named.set(reader, (this.named.get(reader) ?? new Set()).add(binding));
    if (!this.values.has(binding)) {
      this.checkDepth(binding, from);
      this.pending.push(binding);
      try {
        this.values.set(binding, this.evaluateBinding(binding));
      } finally {
        this.pending.pop();
        if (!this.values.has(binding)) this.values.set(binding, undefined);
      }
    }
    const value = this.values.get(binding);
    if (!value) throw REPORTED;
    return value;
  }

  /** Tells whether an input that has been evaluated is worked out from another, however indirectly. */
  reads(binding: Binding, other: Binding): boolean {
    const reached = new Set(this.named.get(binding));
    for (const one of reached) this.named.get(one)?.forEach((next) => reached.add(next));
    return reached.has(other);
  }

  private checkDepth(binding: Binding, from: Span): void {
    if (this.pending.includes(binding)) {
      const circle = [...this.pending.slice(this.pending.indexOf(binding)), binding];
      const names = circle.map(({ path }) => path.replace(/^let /, "")).join(" → ");
      const isDirect = this.pending.at(-1) === binding;
      const remedy = isDirect
        ? "Write `old` for the value that is being replaced."
        : "Give one of them a value of its own.";
      const fix = isDirect && binding.previous ? replaceWith(from, "old") : {};
      this.report.fail("circular", from, `This refers to itself: ${names}.`, remedy, fix);
    }
    if (this.pending.length > LIMITS.referenceDepth) {
      this.report.fail(
        "too-large",
        from,
        `Values refer to each other over ${LIMITS.referenceDepth} deep.`,
        "Shorten the chain.",
      );
    }
  }

  private evaluateBinding(binding: Binding): Value {
    const { expr, property, scope } = binding;
    // A distribution keeps its stream when a variant replaces it, and takes a new one when it joins `old`.
    let draws = 0;
    const frame = { scope, binding, nextStream: () => `${binding.path} ${generationOf(binding)}.${draws++}` };
    if (property?.type === "speed unit" && /^\w+ ?\/ ?\w+$/.test(textOf(expr.span)))
      return { kind: "text", text: textOf(expr.span) };
    if (property?.type === "name" && property.dotted && expr.kind === "path" && expr.steps.length > 1)
      return { kind: "text", text: expr.steps.map(({ text }) => text).join(".") };
    const takesWords =
      property &&
      ["choice", "flag", "name", "names", "speed unit", "height unit", "any"].includes(property.type) &&
      !("numeric" in property);
    if (takesWords || (property?.type === "quantity" && property.words?.includes(wordOf(expr) ?? "")))
      return this.wordOrValue(expr, frame);
    const value = this.evaluate(expr, frame);
    const free = expr.span.source.path === DEFAULTS && property?.type === "quantity" && property.unit.includes("¤");
    return free && value.kind === "quantity" ? { ...value, anyUnit: true } : value;
  }

  /** Where a word is wanted, a bare word stands for itself, unless it is a `let` that holds words. */
  wordOrValue(expr: Expr, frame: Frame): Value {
    if (expr.kind === "list") return listOf(expr.items, (item) => this.wordOrValue(item, frame));
    const word = wordOf(expr);
    if (word === undefined || word === "old") return this.evaluate(expr, frame);
    const declaration = findLet(frame.scope, word);
    const held = declaration && this.evaluate(expr, frame);
    return held && held.kind !== "quantity" ? held : { kind: "text", text: word };
  }

  evaluate(expr: Expr, frame: Frame): Value {
    const value = this.compute(expr, frame);
    // An infinite cost of energy is a result; an infinite input is a mistake.
    if (value.kind === "quantity" && isFixed(value.value) && !Number.isFinite(value.value) && !this.outside.result) {
      this.report.fail("undefined", expr.span, "This is too large to compute.", "Check its numbers.");
    }
    if (termsIn(value) > LIMITS.terms) {
      const message = `With each name in it written out, this has over ${LIMITS.terms} terms.`;
      this.report.fail(
        "too-large",
        expr.span,
        message,
        "Simplify it: write `2 * x` for `x + x`, and `x ^ 2` for `x * x`.",
      );
    }
    return value;
  }

  private compute(expr: Expr, frame: Frame): Value {
    switch (expr.kind) {
      case "invalid":
        throw REPORTED;
      case "number":
        return numberValue(expr, frame.scope, this.report);
      case "string":
        return { kind: "text", text: expr.value, source: expr.span.source.path };
      case "list":
        return listOf(expr.items, (item) => this.evaluate(item, frame));
      case "path": {
        const value = evaluatePath(expr, frame, this);
        // In an `expect` or a query, an uncertain input stands for its mean, as a result does.
        const averaged = this.outside.result && !frame.binding && value.kind === "quantity";
        return averaged ? { ...value, value: expectation(value.value) } : value;
      }
      case "call":
        return evaluateCall(expr, frame, this);
      case "negate": {
        const { value } = this.operand(expr.operand, frame);
        return { ...value, value: value.value === 0 ? 0 : product(-1, value.value), items: undefined };
      }
      case "binary": {
        const [left, right] = [this.operand(expr.left, frame), this.operand(expr.right, frame)];
        if (expr.operator === "*") return multiply(left, right);
        if (expr.operator === "/") return divide(left, right, this.report);
        return expr.operator === "^"
          ? raise(left, right, this.report)
          : addOrSubtract(expr.operator === "+" ? "add" : "subtract", left, right, this.read);
      }
    }
  }

  operand(expr: Expr, frame: Frame): Operand {
    const value = this.evaluate(expr, frame);
    if (value.kind === "quantity") return { value, span: expr.span };
    return this.report.fail(
      "wrong-type",
      expr.span,
      `A number is needed here, but this is ${describe(value)}.`,
      "Write a number, with its unit.",
    );
  }
}

const listOf = (items: Expr[], evaluate: (item: Expr) => Value): Value => ({
  kind: "list",
  items: items.map((item) => ({ value: evaluate(item), span: item.span })),
});

/** Counts the changes in a row that have each built on `old`. */
const generationOf = ({ expr, previous }: Binding): number =>
  previous && usesOld(expr) ? generationOf(previous) + 1 : 0;
