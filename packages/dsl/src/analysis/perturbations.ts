// The changes that lower and raise each numeric input of a case.
import { expectation, isFixed, rounded } from "@owt/core";
import { unlessReported } from "../diagnostics/reporter.ts";
import { valueIn, type Quantity } from "../evaluation/values.ts";
import { findLet, type Binding, type Block } from "../inputs/inputs.ts";
import type { Change } from "../merging/changes.ts";
import type { Case } from "../model/case.ts";
import { heldRange } from "../schema/types.ts";
import type { Span } from "../source/source.ts";
import { wordOf, type Expr, type Path } from "../syntax/tree.ts";
import { showUnit } from "../units/unit.ts";

export interface Perturbation {
  setting: string;
  /** Absent where the input stands at its limit. */
  change?: Change;
}

/** These say how to compute, and are no fact about the farm. */
const SETTINGS = /^(simulation|history|study)\.|\.(bin_width|seasonal|severity|occurrence|detection)$/;

/** `step` is a share of each input's value. */
export function perturbationsOf(item: Case, step: number): { input: string; low: Perturbation; high: Perturbation }[] {
  const { root, lets, scope } = item.inputs;
  const named = [...lets].filter(
    ([declaration, { expr }]) => findLet(scope, declaration.name.text) === declaration && wordOf(expr) !== "none",
  );
  const all = [...named.map(([, binding]) => ({ binding, steps: [binding.name] })), ...inputsOf(root, [])];
  return all.flatMap(({ binding, steps }) => {
    const input = steps.join(".");
    const [low, high] = SETTINGS.test(input)
      ? []
      : [-step, step].map((share) => unlessReported(() => perturb(item, binding, steps, share)));
    return low && high ? [{ input, low, high }] : [];
  });
}

const inputsOf = (block: Block, steps: string[]): { binding: Binding; steps: string[] }[] => [
  ...[...block.bindings.values()].map((binding) => ({ binding, steps: [...steps, binding.name] })),
  ...[...block.blocks].flatMap(([name, inner]) => inputsOf(inner, [...steps, name])),
];

function perturb({ evaluator }: Case, binding: Binding, steps: string[], share: number): Perturbation | undefined {
  const { property, span } = binding;
  const value = evaluator.valueOf(binding);
  const to = (setting: string, expr: Expr): Perturbation => ({
    setting,
    change: { target: pathOf(steps, span), value: expr },
  });
  const percent = (factor: number) => `${factor > 1 ? "+" : ""}${rounded((factor - 1) * 100)} %`;
  if (property && property.type !== "quantity") return undefined;
  if (value.kind === "list" && property) {
    const items = value.items.map((month) => literal(month.value as Quantity, 1 + share, span));
    return to(percent(1 + share), { kind: "list", items, span });
  }
  if (value.kind !== "quantity") return undefined;

  const checked = property && evaluator.read.check(binding);
  const amount =
    checked && "amount" in checked ? expectation(checked.amount.value) : expectation(valueIn(value, value.unit));
  const [least, most] = property?.range ? heldRange(property, property.range) : [-Infinity, Infinity];
  const whole = isFixed(value.value) && Number.isInteger(amount) && (property?.whole || binding.name === "technicians");
  const wanted = whole
    ? Math.max(1, amount + Math.sign(share) * Math.max(1, Math.round(Math.abs(share) * amount)))
    : amount * (1 + share);
  const reached = Math.min(Math.max(wanted, least), most);
  if (amount === 0 || reached === amount) return { setting: "as it is" };
  if (whole) {
    const unit = property?.unit ? { text: property.unit, span } : undefined;
    return to(unit ? `${reached} ${unit.text}` : String(reached), { kind: "number", value: reached, unit, span });
  }
  const factor = reached / amount;
  const right: Expr = { kind: "number", value: factor, span };
  return to(percent(factor), { kind: "binary", operator: "*", left: pathOf(["old"], span), right, span });
}

const pathOf = (steps: string[], span: Span): Path => ({
  kind: "path",
  steps: steps.map((text) => ({ text, span })) as Path["steps"],
  span,
});

const literal = ({ value, unit }: Quantity, factor: number, span: Span): Expr => ({
  kind: "number",
  value: expectation(value) * factor,
  unit: { text: showUnit(unit), span },
  span,
});
