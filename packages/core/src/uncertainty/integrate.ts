// Expectations that have no closed form, by quadrature over the normal scores of the draws. Nothing here is random.
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { average, FINEST, range, SLACK, total } from "../common/numbers.ts";
import {
  BINARY_OPERATORS,
  drawsOf,
  isFixed,
  UNARY_OPERATORS,
  type Draw,
  type Random,
  type Uncertain,
} from "./uncertain.ts";
import { FURTHEST_SCORE, variateAt } from "./variates.ts";

type Integrand = (variates: number[]) => number;

const density = (z: number) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/**
 * Good to about 1e-9 for one draw, 1e-4 for two or three, and a few in 1,000 for more. A cap on several draws whose
 * spreads are ten times their means is good only to a few per cent.
 */
export function integrate(value: Uncertain): number {
  const draws = [...drawsOf(value).values()];
  const integrand = compile(value, draws);
  if (draws.length === 1) return adaptive((z) => integrand([variateAt(draws[0]!, z)]) * density(z));
  return draws.length <= 3 ? onGrid(integrand, draws) : average(onLattice(integrand, draws));
}

/** A value that has one draw, with that draw at each of some normal scores. */
export function valuesAtScores(value: Uncertain, scores: number[]): number[] {
  const draws = [...drawsOf(value).values()];
  const integrand = compile(value, draws);
  return scores.map((z) => integrand([variateAt(draws[0]!, z)]));
}

/** Some thousands of equally likely outcomes of a value. */
export function valuesOnLattice(value: Uncertain): number[] {
  const draws = [...drawsOf(value).values()];
  return onLattice(compile(value, draws), draws);
}

function compile(root: Uncertain, draws: Draw[]): Integrand {
  const values: number[] = [];
  const steps: ((variates: number[]) => void)[] = [];
  const slots = new Map<Random, number>();
  const slotOf = (node: Uncertain): number => {
    if (isFixed(node)) return values.push(node) - 1;
    if (!slots.has(node)) {
      const compute = stepFor(node);
      const slot = values.push(0) - 1;
      steps.push((variates) => (values[slot] = compute(variates)));
      slots.set(node, slot);
    }
    return slots.get(node)!;
  };
  const stepFor = (node: Random): Integrand => {
    if (node.kind === "draw") {
      const index = draws.findIndex((draw) => draw.stream === node.stream);
      return (variates) => variates[index]!;
    }
    if (node.kind === "binary") {
      const [left, right, apply] = [slotOf(node.left), slotOf(node.right), BINARY_OPERATORS[node.operator]];
      return () => apply(values[left]!, values[right]!);
    }
    if (!("operand" in node)) throw new Error(`A value of the kind "${node.kind}" cannot be integrated`);
    const operand = slotOf(node.operand);
    if (node.kind === "unary") return () => UNARY_OPERATORS[node.operator](values[operand]!);
    return () => {
      const position = Math.min(Math.max((values[operand]! - node.start) / node.step, 0), node.values.length - 1);
      const cell = Math.min(Math.floor(position), node.values.length - 2);
      return node.values[cell]! + (position - cell) * (node.values[cell + 1]! - node.values[cell]!);
    };
  };
  const result = slotOf(root);
  return (variates) => {
    for (const step of steps) step(variates);
    return values[result]!;
  };
}

/** Adaptive Simpson, which closes in on the kink that a cap makes. */
function adaptive(f: (z: number) => number): number {
  const panels = 22;
  const width = (2 * FURTHEST_SCORE) / panels;
  const at = range(2 * panels + 1).map((i) => f(-FURTHEST_SCORE + (i * width) / 2));
  const tolerance = SLACK * total(at.map(Math.abs));
  const refine = (a: number, h: number, fa: number, fm: number, fb: number, depth: number): number => {
    const [left, right] = [f(a + h / 4), f(a + (3 * h) / 4)];
    const coarse = (h / 6) * (fa + 4 * fm + fb);
    const fine = (h / 12) * (fa + 4 * left + 2 * fm + 4 * right + fb);
    if (depth === 14 || !(Math.abs(fine - coarse) > tolerance)) return fine + (fine - coarse) / 15;
    return refine(a, h / 2, fa, left, fm, depth + 1) + refine(a + h / 2, h / 2, fm, right, fb, depth + 1);
  };
  return total(
    range(panels).map((i) => refine(-FURTHEST_SCORE + i * width, width, at[2 * i]!, at[2 * i + 1]!, at[2 * i + 2]!, 0)),
  );
}

/** The trapezium rule, which converges very fast under a normal weight. */
function onGrid(f: Integrand, draws: Draw[]): number {
  const points = draws.length === 2 ? 161 : 81;
  const scores = range(points).map((i) => 6.5 * ((2 * i) / (points - 1) - 1));
  const mass = total(scores.map(density));
  const weights = scores.map((z) => density(z) / mass);
  const axes = draws.map((draw) => scores.map((z) => variateAt(draw, z)));
  const variates = draws.map(() => 0);
  const along = (axis: number, weight: number): number => {
    if (axis === draws.length) return f(variates);
    let sum = 0;
    for (let i = 0; i < points; i++) {
      // The corners of the grid weigh next to nothing.
      if (weight * weights[i]! < FINEST) continue;
      variates[axis] = axes[axis]![i]!;
      sum += weights[i]! * along(axis + 1, weight * weights[i]!);
    }
    return sum;
  };
  return along(0, 1);
}

const knownQuantiles = new WeakMap<Draw, number[]>();

/** Kept, because those of a gamma or a beta cost far more than the integral that uses them. */
function quantilesOf(draw: Draw, points: number): number[] {
  if (!knownQuantiles.has(draw))
    knownQuantiles.set(
      draw,
      range(points).map((i) => variateAt(draw, -Math.SQRT2 * erfcinv((2 * i + 1) / points))),
    );
  return knownQuantiles.get(draw)!;
}

/** A Korobov lattice: every axis takes each of its quantiles once, in a different order. */
function onLattice(f: Integrand, draws: Draw[]): number[] {
  const [points, generator] = [8191, 1716];
  const axes = draws.map((draw) => quantilesOf(draw, points));
  let stride = 1;
  const strides = draws.map(() => (stride = (stride * generator) % points));
  return range(points).map((i) => f(axes.map((axis, k) => axis[(i * strides[k]! + k * 977) % points]!)));
}
