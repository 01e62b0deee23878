// Functions too slow to call in every trial, such as energy against wind speed, stand in as interpolations.
import { range } from "../common/numbers.ts";
import { boundsOf, clamped, LIKELY_SCORE, type Bounds } from "./bounds.ts";
import { isFixed, mapYears, minus, product, sum, type Uncertain } from "./uncertain.ts";

const TABLE_SIZE = 257;
const NODES = 7;

/** `f` as a table over `bounds`, to be applied to any value within them. */
export function tabulate(f: (x: number) => number, [low, high]: Bounds): (x: Uncertain) => Uncertain {
  if (low === high) {
    const value = f(low);
    return () => value;
  }
  const step = (high - low) / (TABLE_SIZE - 1);
  const values = Float64Array.from(range(TABLE_SIZE), (i) => f(low + i * step));
  return (value) =>
    mapYears(value, (x) => (isFixed(x) ? f(x) : { kind: "lookup", operand: x, start: low, step, values }));
}

/** A smooth `f` of an uncertain `x`, as the polynomial through its values at Chebyshev nodes. */
export function smoothly(f: (x: number) => Uncertain, x: Uncertain): Uncertain {
  const [low, high] = boundsOf(x, LIKELY_SCORE);
  if (low === high) return f(low);
  const within = clamped(x, low, high);
  const nodes = range(NODES).map((i) => (low + high + (high - low) * Math.cos((Math.PI * (i + 0.5)) / NODES)) / 2);
  const basis = (node: number) =>
    product(
      ...nodes.filter((other) => other !== node).map((other) => product(minus(within, other), 1 / (node - other))),
    );
  return sum(...nodes.map((node) => product(basis(node), f(node))));
}
