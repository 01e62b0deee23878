import { dot } from "@owt/core";

/** Returns the value at a point, and writes the gradient there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

const MEMORY = 8;
const SHORTEST_STEP = 1e-10;
/** Armijo's condition: a step must gain this share of what the slope promises. */
const LEAST_GAIN = 1e-4;
const LEAST_CURVATURE = 1e-12;

type PastStep = { step: Float64Array; gradientChange: Float64Array; curvature: number };

/** The two-loop recursion, which bends the way downhill by the curvature that the last steps met, the newest first. */
function searchDirection(gradient: Float64Array, past: PastStep[]): Float64Array {
  const direction = gradient.map((slope) => -slope);
  const add = (vector: Float64Array, amount: number) => vector.forEach((value, j) => (direction[j]! += amount * value));
  const amounts = past.map(({ step, gradientChange, curvature }) => {
    const amount = dot(step, direction) / curvature;
    add(gradientChange, -amount);
    return amount;
  });
  const scale = past[0]
    ? past[0].curvature / dot(past[0].gradientChange, past[0].gradientChange)
    : 1 / (1 + Math.sqrt(dot(gradient, gradient)));
  add(direction, scale - 1);
  for (let k = past.length - 1; k >= 0; k--)
    add(past[k]!.step, amounts[k]! - dot(past[k]!.gradientChange, direction) / past[k]!.curvature);
  return direction;
}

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
  const past: PastStep[] = [];
  while (values.length <= mostSteps) {
    const direction = searchDirection(gradient, past);
    const [from, slope, nextGradient] = [point, dot(gradient, direction), new Float64Array(start.length)];
    for (let share = 1; point === from; share /= 2) {
      if (share < SHORTEST_STEP) return { point, settled: true };
      const next = from.map((value, j) => value + share * direction[j]!);
      const value = objective(next, nextGradient);
      if (!(value <= values.at(-1)! + LEAST_GAIN * share * slope)) continue;
      point = next;
      values.push(value);
    }
    const step = point.map((value, j) => value - from[j]!);
    const gradientChange = nextGradient.map((value, j) => value - gradient[j]!);
    const curvature = dot(step, gradientChange);
    if (curvature > LEAST_CURVATURE) past.unshift({ step, gradientChange, curvature });
    past.length = Math.min(past.length, MEMORY);
    gradient = nextGradient;
    if (values.length > 5 && values.at(-6)! - values.at(-1)! < tolerance) return { point, settled: true };
  }
  return { point, settled: false };
}
