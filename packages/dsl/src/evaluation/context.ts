// What the parts of the evaluator are handed, so that they can evaluate what is inside them without importing it.
import type { Binding, Scope } from "../inputs/inputs.ts";
import type { Expr, Path } from "../syntax/tree.ts";
import { Reader, type Bindings } from "./reader.ts";
import type { Operand, Value } from "./values.ts";

export interface Frame {
  scope?: Scope;
  /** The input or `let` whose value this is. */
  binding?: Binding;
  /** The arguments of a result that is called, as in `study.curve.survival(60)`. */
  args?: Operand[];
  /** Names the next distribution met. */
  nextStream(): string;
}

/** What lies beyond one case's inputs. */
export interface Outside {
  /** Absent in the scenario itself, which is its own base. */
  base?: Evaluation;
  /** Absent where only inputs may be read. */
  result?(path: Path, args?: Operand[]): Value;
}

export interface Evaluation extends Bindings {
  readonly read: Reader;
  readonly outside: Outside;
  evaluate(expr: Expr, frame: Frame): Value;
  /** Evaluates what must be a quantity. */
  operand(expr: Expr, frame: Frame): Operand;
  /** Evaluates what may be a bare word. */
  wordOrValue(expr: Expr, frame: Frame): Value;
}

export const frameIn = (scope: Scope | undefined): Frame => ({ scope, nextStream: () => "" });
