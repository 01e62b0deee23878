import { dot } from "./design.ts";

/** Returns the value at a point, and writes the gradient there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

const MEMORY = 8;

/** Limited-memory BFGS (Nocedal 1980) with a backtracking search. It has settled when five steps gain under `tolerance`. */
export function minimise(
  objective: Objective,
  start: Float64Array,
  tolerance: number,
  mostSteps: number,
): { point: Float64Array; settled: boolean } {
  let point = start;
  let gradient = new Float64Array(start.length);
  const values = [objective(point, gradient)];
  const past: { moved: Float64Array; turned: Float64Array; curvature: number }[] = [];
  while (values.length <= mostSteps) {
    const direction = gradient.map((slope) => -slope);
    const push = (vector: Float64Array, amount: number) =>
      vector.forEach((value, j) => (direction[j]! += amount * value));
    const amounts = past.map(({ moved, turned, curvature }) => {
      const amount = dot(moved, direction) / curvature;
      push(turned, -amount);
      return amount;
    });
    const scale = past[0]
      ? past[0].curvature / dot(past[0].turned, past[0].turned)
      : 1 / (1 + Math.sqrt(dot(gradient, gradient)));
    push(direction, scale - 1);
    for (let k = past.length - 1; k >= 0; k--)
      push(past[k]!.moved, amounts[k]! - dot(past[k]!.turned, direction) / past[k]!.curvature);

    const [from, slope, nextGradient] = [point, dot(gradient, direction), new Float64Array(start.length)];
    for (let share = 1; point === from; share /= 2) {
      if (share < 1e-10) return { point, settled: true };
      const next = from.map((value, j) => value + share * direction[j]!);
      const value = objective(next, nextGradient);
      if (!(value <= values.at(-1)! + 1e-4 * share * slope)) continue;
      point = next;
      values.push(value);
    }
    const [moved, turned] = [
      point.map((value, j) => value - from[j]!),
      nextGradient.map((value, j) => value - gradient[j]!),
    ];
    if (dot(moved, turned) > 1e-12) past.unshift({ moved, turned, curvature: dot(moved, turned) });
    past.length = Math.min(past.length, MEMORY);
    gradient = nextGradient;
    if (values.length > 5 && values.at(-6)! - values.at(-1)! < tolerance) return { point, settled: true };
  }
  return { point, settled: false };
}
