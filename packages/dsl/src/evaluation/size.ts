// A `let` that names another twice doubles in size, so a few dozen lines could stand for more than a machine can hold.
import { isFixed, type Uncertain } from "@owt/core";
import type { Value } from "./values.ts";

const known = new WeakMap<object, number>();

function remembered(key: object, count: () => number): number {
  if (!known.has(key)) known.set(key, count());
  return known.get(key)!;
}

function nodesIn(node: Uncertain): number {
  if (isFixed(node)) return 1;
  if (node.kind === "yearly") return remembered(node, () => Math.max(...node.years.map(nodesIn)));
  if ("left" in node) return remembered(node, () => 1 + nodesIn(node.left) + nodesIn(node.right));
  return "operand" in node ? remembered(node, () => 1 + nodesIn(node.operand)) : 1;
}

export function termsIn(value: Value): number {
  if (value.kind === "list")
    return remembered(value, () => value.items.reduce((sum, item) => sum + termsIn(item.value), 1));
  return value.kind === "quantity" ? nodesIn(value.value) : 1;
}
