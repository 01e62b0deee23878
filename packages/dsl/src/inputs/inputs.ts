// The inputs of one scenario or variant: a tree of blocks that holds, for each property, the expression that won.
import type { YearTable } from "@owt/formats";
import { Reporter } from "../diagnostics/reporter.ts";
import { own, type BlockSchema, type Property } from "../schema/types.ts";
import { Source, type Span } from "../source/source.ts";
import { parseExpression } from "../syntax/parse.ts";
import type { Expr, Let } from "../syntax/tree.ts";

/** The `let` names in sight, the latest first. */
export interface Scope {
  declaration: Let;
  outer?: Scope;
}

export function findLet(scope: Scope | undefined, name: string): Let | undefined {
  while (scope && scope.declaration.name.text !== name) scope = scope.outer;
  return scope?.declaration;
}

export function letNames(scope: Scope | undefined): string[] {
  const names: string[] = [];
  for (; scope; scope = scope.outer) names.push(scope.declaration.name.text);
  return names;
}

export interface Binding {
  path: string;
  name: string;
  /** Absent for a `let`. */
  property?: Property;
  expr: Expr;
  /** Where the name that is set is written. */
  span: Span;
  scope?: Scope;
  /** What `old` stands for. */
  previous?: Binding;
  /** True in a damaged block, where a typo may be why there is no `previous`. */
  inDamagedBlock?: boolean;
  /** The file or the change that set it. Within one of these, a property can be set only once. */
  layer?: object;
}

export class Block {
  readonly bindings = new Map<string, Binding>();
  readonly blocks = new Map<string, Block>();
  /** The last place where it is opened with braces. */
  braces?: Span;
  layer?: object;
  label?: string;
  /** True where something in it was misspelt or unreadable, so that what seems missing may not be. */
  damaged = false;

  constructor(
    readonly schema: BlockSchema,
    readonly name: string,
    readonly path: string,
    public span: Span,
  ) {}

  pathOf(name: string): string {
    return this.path === "" ? name : `${this.path}.${name}`;
  }

  has(name: string): boolean {
    return this.bindings.has(name) || this.blocks.has(name);
  }

  /** The block of that name, or an empty one that is no part of the tree. */
  part(name: string): Block {
    return this.blocks.get(name) ?? new Block(this.schema.blocks![name]!, name, this.pathOf(name), this.span);
  }

  /** What is written for a property, or else its default. */
  binding(name: string): Binding | undefined {
    const written = this.bindings.get(name);
    const property = own(this.schema.properties, name);
    if (written || property?.default === undefined) return written;
    return defaultBinding(name, property);
  }

  /** Where a property's value is written, or else the block. */
  spanOf(name: string): Span {
    return this.bindings.get(name)?.expr.span ?? this.blocks.get(name)?.span ?? this.span;
  }

  /** Where the name of a property is written. The property must be given. */
  nameSpan(name: string): Span {
    return this.bindings.get(name)!.span;
  }

  /** The nearest thing to the input at `path` that is written down. */
  locate(path: string): Span {
    const name = [...this.bindings.keys(), ...this.blocks.keys()].find(
      (key) => path === key || path.startsWith(`${key}.`),
    );
    if (name === undefined) return this.span;
    return path === name
      ? this.spanOf(name)
      : (this.blocks.get(name)?.locate(path.slice(name.length + 1)) ?? this.span);
  }

  allBindings(): Binding[] {
    return [...this.bindings.values(), ...[...this.blocks.values()].flatMap((block) => block.allBindings())];
  }
}

export interface Inputs {
  root: Block;
  lets: Map<Let, Binding>;
  /** True where a used file could not be read, so that anything it might have given would seem missing. */
  incomplete?: boolean;
  /** Names that are set with no `let`, which has been reported. */
  undeclared?: Set<string>;
  /** The names in sight at the end of the file. */
  scope?: Scope;
  /** The tables that `by_year` names, by `tableKey`. One that could not be read is there with no value. */
  yearTables?: Map<string, YearTable | undefined>;
}

export const DEFAULTS = "(default)";
const defaults = new Map<Property, Binding>();

function defaultBinding(name: string, property: Property): Binding {
  if (!defaults.has(property)) {
    const expr = parseExpression(new Source(DEFAULTS, property.default!), new Reporter());
    defaults.set(property, { path: name, name, property, expr, span: expr.span });
  }
  return defaults.get(property)!;
}

/** Each failure mode with its component, which is the mode itself where the component has no `mode` blocks. */
export function modesOf(root: Block): { component: Block; mode: Block }[] {
  return [...root.part("components").blocks.values()].flatMap((component) =>
    (component.blocks.size > 0 ? [...component.blocks.values()] : [component]).map((mode) => ({ component, mode })),
  );
}
