// What the parts of the evaluator are handed, so that they can evaluate what is inside them without importing it.
import type { Binding, Scope } from "../inputs/inputs.ts";
import type { Span } from "../source/source.ts";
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
  /** A statistic of a `let`, worked out trial by trial. The path is its name and the statistic. */
  formula?(binding: Binding, path: Path): Value;
  /** Is told of each `let` that an `expect` or a query reads bare, and of its value. */
  checkFormula?(binding: Binding, span: Span, value: Value): void;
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
