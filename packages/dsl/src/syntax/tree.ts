import type { Source, Span } from "../source/source.ts";

export interface Name {
  text: string;
  span: Span;
}

/** `.name`, or `[name]`, `["name"]`, `[3]` or `[*]`. */
export interface Step extends Name {
  bracketed?: boolean;
}

export interface Path {
  kind: "path";
  steps: [Step, ...Step[]];
  span: Span;
}

export interface Call {
  kind: "call";
  callee: Path;
  args: { name?: Name; value: Expr }[];
  span: Span;
}

export type Operator = "+" | "-" | "*" | "/" | "^";

export type Expr =
  | Path
  | Call
  | { kind: "number"; value: number; unit?: Name; span: Span }
  | { kind: "string"; value: string; span: Span }
  | { kind: "list"; items: Expr[]; span: Span }
  | { kind: "negate"; operand: Expr; span: Span }
  | { kind: "binary"; operator: Operator; left: Expr; right: Expr; span: Span }
  /** Stands for text that has been reported already, so that it causes no second error. */
  | { kind: "invalid"; span: Span };

export type Comparison = "<" | "<=" | ">" | ">=" | "==";

export interface Use {
  kind: "use";
  path: Name;
  span: Span;
}
export interface Let {
  kind: "let";
  name: Name;
  value: Expr;
  span: Span;
}
export interface Assignment {
  kind: "assignment";
  target: Path;
  value: Expr;
  span: Span;
}
export interface Sweep {
  kind: "sweep";
  target: Path;
  value: Expr;
  span: Span;
}

export interface Expect {
  kind: "expect";
  left: Expr;
  comparison: Comparison;
  right: Expr;
  tolerance?: { relative: boolean; value: Expr };
  span: Span;
}

interface Braced {
  body: Statement[];
  /** From the opening brace to the closing one, or to where that should be. */
  braces: Span;
  /** True where a statement in it could not be read, so that what seems missing may not be. */
  damaged: boolean;
  span: Span;
}

export interface BlockStatement extends Braced {
  kind: "block";
  /** `site`, or `mode minor`. */
  head: [Name, ...Name[]];
  label?: Name;
}

export interface Variant extends Braced {
  kind: "variant";
  name: Name;
  from?: Name;
}

export type Statement = Use | Let | Assignment | Sweep | Expect | BlockStatement | Variant;

export interface Document {
  source: Source;
  statements: Statement[];
  comments: Span[];
  damaged: boolean;
  /** True where a `use` could not be read, so that anything its file might have given would seem missing. */
  lostUse?: boolean;
}

export function childrenOf(expr: Expr): Expr[] {
  if (expr.kind === "binary") return [expr.left, expr.right];
  if (expr.kind === "negate") return [expr.operand];
  if (expr.kind === "call") return expr.args.map(({ value }) => value);
  return expr.kind === "list" ? expr.items : [];
}

export const allParts = (expr: Expr): Expr[] => [expr, ...childrenOf(expr).flatMap(allParts)];

export const allStatements = (statements: Statement[]): Statement[] =>
  statements.flatMap((statement) => [statement, ...("body" in statement ? allStatements(statement.body) : [])]);

export function expressionsOf(statement: Statement): Expr[] {
  if (statement.kind === "expect")
    return [statement.left, statement.right, ...(statement.tolerance ? [statement.tolerance.value] : [])];
  return "value" in statement ? [statement.value] : [];
}

/** The word, if the expression is a single one. */
export const wordOf = (expr: Expr): string | undefined =>
  expr.kind === "path" && expr.steps.length === 1 ? expr.steps[0].text : undefined;

/** Tells whether a value is made from the one that it replaces. */
export const usesOld = (expr: Expr): boolean => allParts(expr).some((part) => wordOf(part) === "old");
