// Every name in a scenario's files, with what it stands for. Colours, hover, definition and rename all read this.
import { RESULT_NAMES } from "@owt/core";
import type { Span } from "@owt/dsl";
import {
  expressionsOf,
  findLet,
  FUNCTIONS,
  isStatisticOfLet,
  own,
  textOf,
  wordOf,
  type BlockStatement,
  type Call,
  type Document,
  type Expr,
  type Name,
  type Path,
  type Property,
  type Scope,
  type Statement,
  type Step,
} from "@owt/dsl/editor";
import { RESULT_ROOTS } from "@owt/fleet";
import {
  blockIn,
  enter,
  enterBlock,
  memberOf,
  ownerOfMembers,
  referentOf,
  ROOT,
  stepInto,
  takesFile,
  takesName,
  type Place,
} from "./schema-walk.ts";

/** A `member` is a block that the user names, a `group` is a system or a tag, and a `statistic` follows a `let`. */
export type Role =
  | "block"
  | "member"
  | "group"
  | "property"
  | "let"
  | "variant"
  | "result"
  | "statistic"
  | "function"
  | "parameter"
  | "unit"
  | "choice"
  | "keyword"
  | "use"
  | "file";

export interface Occurrence {
  /** Where the name is, without any quotation marks. */
  span: Span;
  text: string;
  role: Role;
  /** Equal wherever the same thing is meant. Only a selection, such as `components[minor]`, has several. */
  symbols: string[];
  /** True where it is declared or set. */
  defines?: boolean;
  /** The block that it names, or that holds its property. */
  place?: Place;
  property?: Property;
  /** The path that it is a step of, without any `base`. */
  within?: { steps: Step[]; index: number; ofBase: boolean };
}

const memberSymbol = (path: readonly string[]): string => `member ${path.join(".")}`;
const groupSymbol = (name: string) => `group ${name}`;
const letSymbol = ({ span }: Name) => `let ${span.source.path} ${span.start}`;

/** `documents` are in the order in which they apply. */
export function occurrencesIn(documents: readonly Document[]): Occurrence[] {
  const walker = new Walker();
  let scope: Scope | undefined;
  for (const { statements } of documents) scope = walker.statements(statements, ROOT, scope);
  return walker.finish();
}

class Walker {
  private readonly found: Occurrence[] = [];
  private readonly known = new Set<string>();
  /** Blocks come in any order, so what a path reads is settled once all are known. */
  private readonly later: (() => void)[] = [];

  finish(): Occurrence[] {
    for (const resolve of this.later) resolve();
    return this.found;
  }

  statements(statements: Statement[], place: Place | undefined, outer: Scope | undefined): Scope | undefined {
    let scope = outer;
    for (const statement of statements) {
      if (statement.kind === "use") this.add(statement.path, "use");
      else if (statement.kind === "block") this.statements(statement.body, place && this.head(statement, place), scope);
      else if (statement.kind === "variant") {
        for (const name of [statement.name, statement.from ?? []].flat())
          this.add(name, "variant", {
            symbols: [`variant ${name.span.source.path} ${name.text}`],
            defines: name === statement.name,
          });
        this.statements(statement.body, ROOT, scope);
      } else {
        const property = "target" in statement && place ? this.target(statement.target, place, scope) : undefined;
        for (const expr of expressionsOf(statement)) this.value(expr, scope, property);
        if (statement.kind !== "let") continue;
        this.add(statement.name, "let", { symbols: [letSymbol(statement.name)], defines: true });
        scope = { declaration: statement, outer: scope };
      }
    }
    return scope;
  }

  private add({ text, span }: Name, role: Role, more: Partial<Occurrence> = {}): Occurrence {
    const quotes = span.source.text[span.start] === '"' ? 1 : 0;
    const occurrence = {
      text,
      span: { ...span, start: span.start + quotes, end: span.end - quotes },
      role,
      symbols: [],
      ...more,
    };
    for (const symbol of occurrence.symbols) this.known.add(symbol);
    this.found.push(occurrence);
    return occurrence;
  }

  private addPlace(name: Name, place: Place, more: Partial<Occurrence> = {}): void {
    const symbol = place.isMember ? memberSymbol(place.path) : `block ${place.path.join(".")}`;
    this.add(name, place.isMember ? "member" : "block", { symbols: [symbol], place, ...more });
  }

  private addProperty(name: Name, place: Place, more: Partial<Occurrence>): Occurrence | undefined {
    const property = own(place.schema.properties, name.text);
    return (
      property &&
      this.add(name, "property", {
        symbols: [`input ${[...place.path, name.text].join(".")}`],
        place,
        property,
        ...more,
      })
    );
  }

  private head(statement: BlockStatement, outer: Place): Place | undefined {
    const { head } = statement;
    const place = enterBlock(outer, statement);
    if (!place) return undefined;
    if (head.length > 1) this.add(head[0], "keyword", { place });
    this.addPlace(head.at(-1)!, place, { defines: true });
    return place;
  }

  /** Gives the occurrence of the property that is set. */
  private target({ steps }: Path, from: Place, scope: Scope | undefined): Occurrence | undefined {
    const declaration = steps.length === 1 && from === ROOT ? findLet(scope, steps[0].text) : undefined;
    if (declaration) return void this.add(steps[0], "let", { symbols: [letSymbol(declaration.name)] });
    let place = from;
    for (const [i, step] of steps.entries()) {
      const inner = stepInto(place, step.text);
      const selects = step.bracketed && place.path.join() === "components";
      if (selects) {
        if (textOf(step.span) !== "*") this.later.push(() => this.selection(step));
        place = { schema: place.schema.members!.schema, path: [...place.path, `[${step.text}]`] };
      } else if (!inner) return this.addProperty(step, place, { defines: true });
      // The last name of `gearbox { rte = 1 }` is a typo, and not a mode.
      else if (inner.isMember && i === steps.length - 1)
        this.later.push(() => this.known.has(memberSymbol(inner.path)) && this.addPlace(step, inner));
      else this.addPlace(step, (place = inner));
    }
    return undefined;
  }

  /** `property` is the one that takes it, where it is a name in a list of jobs, which may be a task's too. */
  private selection(step: Name, property?: Property): void {
    const owners = property ? ["components", "maintenance"] : ["components"];
    const members = [...this.known].filter(
      (symbol) =>
        owners.some((owner) => symbol.startsWith(memberSymbol([owner, ""]))) && symbol.endsWith(`.${step.text}`),
    );
    const groups = [groupSymbol(step.text)].filter((symbol) => this.known.has(symbol));
    const symbols = [...members, ...groups];
    this.add(step, groups.length > 0 ? "group" : "member", {
      symbols: symbols.length > 0 ? symbols : [memberSymbol(["components", step.text])],
      property,
    });
  }

  /** Follows `gearbox`, `gearbox.bearing` or a mode's name alone. A component wins over a mode of its name. */
  private part(steps: readonly Name[]): void {
    const names = steps.length > 1 && steps[0]!.text === "components" ? steps.slice(1) : steps;
    let place = blockIn(ROOT, "components")!;
    if (names !== steps) this.addPlace(steps[0]!, place);
    if (names.length === 1 && !this.known.has(memberSymbol(["components", names[0]!.text])))
      return this.selection(names[0]!);
    for (const name of names.slice(0, 2)) this.addPlace(name, (place = memberOf(place, name.text)!));
  }

  /** `slot` is the property that takes it. */
  private value(expr: Expr, scope: Scope | undefined, slot?: Occurrence): void {
    if (slot && this.word(expr, scope, slot)) return;
    if (slot?.property && referentOf(slot.property) === "part" && expr.kind === "path" && expr.steps.length > 1)
      return void this.later.push(() => this.part(expr.steps));
    if (expr.kind === "number" && expr.unit) this.add(expr.unit, "unit");
    else if (expr.kind === "list") for (const item of expr.items) this.value(item, scope, slot);
    else if (expr.kind === "negate") this.value(expr.operand, scope);
    else if (expr.kind === "binary") for (const side of [expr.left, expr.right]) this.value(side, scope);
    else if (expr.kind === "call") this.call(expr, scope);
    else if (expr.kind === "path") this.later.push(() => this.path(expr.steps, scope));
  }

  /** True if the value is a word or a text that the property gives a meaning to. */
  private word(expr: Expr, scope: Scope | undefined, { place, property, text: name }: Occurrence): boolean {
    const text = expr.kind === "string" ? expr.value.normalize() : wordOf(expr);
    if (text === undefined || !place || !property) return false;
    const slot = { place, name, property };
    const held = expr.kind === "path" ? findLet(scope, text)?.value.kind : undefined;
    if (
      expr.kind === "path" &&
      (text === "old" || text === "none" || held === "string" || held === "list" || held === "path")
    )
      return false;
    const word = { text, span: expr.kind === "path" ? expr.steps[0].span : expr.span };
    if (expr.kind === "string" && takesFile(slot)) this.add({ ...word, text: expr.value }, "file", { place, property });
    else if (referentOf(property) === "jobs") this.later.push(() => this.selection(word, property));
    else if (referentOf(property) === "part") this.later.push(() => this.part([word]));
    else if (takesName(slot)) {
      const owner = ownerOfMembers(name);
      if (owner) this.addPlace(word, enter(owner, [name, text])!);
      else this.add(word, "group", { symbols: [groupSymbol(text)], defines: true });
    } else if (
      property.type === "choice" ||
      property.type === "flag" ||
      (property.type === "quantity" && property.words?.includes(text))
    )
      this.add(word, "choice", { property });
    else return false;
    return true;
  }

  private call({ callee, args }: Call, scope: Scope | undefined): void {
    const name = wordOf(callee);
    if (name === undefined) this.value(callee, scope);
    else if (own(FUNCTIONS, name)) this.add(callee.steps[0], "function");
    const words = own(FUNCTIONS, name ?? "")?.parameters.flatMap((parameter) =>
      parameter.includes(" or ") ? parameter.split(" or ") : [],
    );
    for (const argument of args) {
      const word = wordOf(argument.value);
      if (argument.name) this.add(argument.name, "parameter");
      if (word !== undefined && words?.includes(word)) this.add({ text: word, span: argument.value.span }, "choice");
      else if (name === "by_year" && argument.value.kind === "string")
        this.add({ text: argument.value.value, span: argument.value.span }, "file");
      else this.value(argument.value, scope);
    }
  }

  private path(steps: Step[], scope: Scope | undefined, ofBase = false): void {
    const first = steps[0]!;
    const declaration = steps.length === 1 || isStatisticOfLet(steps) ? findLet(scope, first.text) : undefined;
    if (declaration) {
      this.add(first, "let", { symbols: [letSymbol(declaration.name)], within: { steps, index: 0, ofBase } });
      if (steps[1]) this.add(steps[1], "statistic", { within: { steps, index: 1, ofBase } });
    } else if (steps.length === 1 && ["old", "none", "year"].includes(first.text)) this.add(first, "keyword");
    else if (first.text === "base" && steps.length > 1) {
      this.add(first, "keyword");
      this.path(steps.slice(1), scope, true);
    } else if (blockIn(ROOT, first.text) || RESULT_ROOTS.includes(first.text)) this.inputOrResult(steps, ofBase);
  }

  /** A path is an input for as long as the schema can follow it, and a result from there on. */
  private inputOrResult(steps: Step[], ofBase: boolean): void {
    let [place, index] = [ROOT, 0];
    for (; index < steps.length; index++) {
      const [step, within] = [steps[index]!, { steps, index, ofBase }];
      const inner = stepInto(place, step.text);
      if (index === steps.length - 1 && this.addProperty(step, place, { within })) return;
      if (!inner || (inner.isMember && place.path[0] !== "components" && !this.known.has(memberSymbol(inner.path))))
        break;
      this.addPlace(step, (place = inner), { within });
    }
    const named = ![...RESULT_NAMES, "year", "first_years"].includes(steps[0]!.text);
    for (; index < steps.length; index++) {
      const [step, within] = [steps[index]!, { steps, index, ofBase }];
      // As in `criticality.gearbox.minor.cost`, whose last step is always a figure.
      const names = steps.slice(1, index + 1).map(({ text }) => text);
      // An impact may be a task's, where no component has that name.
      const isTask = steps[0]!.text === "impact" && !this.known.has(memberSymbol(["components", ...names.slice(0, 1)]));
      const path = [isTask ? "maintenance" : "components", ...names];
      const isName = named && index > 0 && index < steps.length - 1;
      if (isName && this.known.has(memberSymbol(path)))
        this.addPlace(
          step,
          path.reduce((at, name) => stepInto(at, name) ?? at, ROOT),
          { within },
        );
      else if (isName && index === 1 && this.known.has(groupSymbol(step.text)))
        this.add(step, "group", { symbols: [groupSymbol(step.text)], within });
      else if (!/^\d/.test(step.text)) this.add(step, "result", { within });
    }
  }
}
