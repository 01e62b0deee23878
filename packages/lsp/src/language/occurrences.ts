// Every name in a scenario's files, with what it stands for. Colours, hover, definition and rename all read this.
import type { Span } from "@owt/dsl";
import {
  choicesOf,
  expressionsOf,
  findLet,
  FUNCTIONS,
  isStatisticOfLet,
  own,
  propertyOf,
  textOf,
  wordOf,
  type BlockStatement,
  type Call,
  type Document,
  type Expr,
  type Let,
  type Name,
  type Path,
  type Property,
  type Scope,
  type Statement,
  type Step,
} from "@owt/dsl/editor";
import { RESULT_ROOTS } from "@owt/fleet";
import { blocksNamedAt, GROUP } from "./result-names.ts";
import {
  blockIn,
  enterBlock,
  memberOf,
  placeAt,
  referentOf,
  ROOT,
  stepInto,
  takesFile,
  takesWords,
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
  /**
   * Equal wherever the same thing is meant. A selection, such as `components[minor]`, has several, and so has a name
   * that ties a history to the components.
   */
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
  /** Every value that each `let` is given. */
  private readonly held = new Map<Let, { expr: Expr; scope?: Scope }[]>();
  /** The `let`s that stand where names are wanted. Their texts are names too. */
  private readonly holders: { declaration: Let; slot: Occurrence }[] = [];

  finish(): Occurrence[] {
    for (const { declaration, slot } of this.holders)
      for (const { expr, scope } of this.held.get(declaration) ?? []) this.heldNames(expr, scope, slot);
    for (const resolve of this.later) resolve();
    for (const one of this.found) if (one.role === "member" && one.place) one.symbols.push(...this.tiesOf(one.place));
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
        const changed = "target" in statement && place === ROOT && findLet(scope, wordOf(statement.target) ?? "");
        if (changed) this.held.get(changed)!.push({ expr: statement.value, scope });
        if (statement.kind !== "let") continue;
        this.held.set(statement, [{ expr: statement.value, scope }]);
        this.add(statement.name, "let", { symbols: [letSymbol(statement.name)], defines: true });
        scope = { declaration: statement, outer: scope };
      }
    }
    return scope;
  }

  private add({ text, span }: Name, role: Role, more: Partial<Occurrence> = {}): Occurrence {
    const quotes = span.end > span.start && span.source.text[span.start] === '"' ? 1 : 0;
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
    const property = propertyOf(place.schema, name.text);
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
      // A column's level is set by its name, unless `none` removes a member of that name.
      const isLevel =
        place.schema.anyProperty && i === steps.length - 1 && !this.known.has(memberSymbol([...place.path, step.text]));
      const inner = isLevel ? undefined : stepInto(place, step.text);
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

  /** A history's components and modes are matched with the scenario's by name. */
  private tiesOf({ path }: Place): string[] {
    if (path[0] !== "history") return [];
    if (path[1] === "components") return [memberSymbol(["components", path[2]!, ...path.slice(4)])];
    return [...this.known].filter((symbol) => /^member components\.[^.]+\.(.+)$/.exec(symbol)?.[1] === path[2]);
  }

  private holder(declaration: Let | undefined, slot: Occurrence): void {
    const isKnown = this.holders.some((one) => one.declaration === declaration && one.slot.property === slot.property);
    if (declaration && !isKnown) this.holders.push({ declaration, slot });
  }

  private heldNames(expr: Expr, scope: Scope | undefined, slot: Occurrence): void {
    if (expr.kind === "string") this.word(expr, scope, slot);
    else if (expr.kind === "list") for (const item of expr.items) this.heldNames(item, scope, slot);
    else this.holder(findLet(scope, wordOf(expr) ?? ""), slot);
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
  private word(expr: Expr, scope: Scope | undefined, occurrence: Occurrence): boolean {
    const { place, property, text: name } = occurrence;
    const text = expr.kind === "string" ? expr.value.normalize() : wordOf(expr);
    if (text === undefined || !place || !property) return false;
    const slot = { place, name, property };
    const declaration = expr.kind === "path" ? findLet(scope, text) : undefined;
    if (declaration && ["string", "list", "path"].includes(declaration.value.kind)) {
      if (takesWords(slot)) this.holder(declaration, occurrence);
      return false;
    }
    if (expr.kind === "path" && (text === "old" || text === "none")) return false;
    const word = { text, span: expr.kind === "path" ? expr.steps[0].span : expr.span };
    const referent = referentOf(property);
    if (expr.kind === "string" && takesFile(slot)) this.add({ ...word, text: expr.value }, "file", { place, property });
    else if (referent === "jobs") this.later.push(() => this.selection(word, property));
    else if (referent === "part") this.later.push(() => this.part(expr.kind === "string" ? stepsIn(expr) : [word]));
    else if (referent === "vessels") this.addPlace(word, memberOf(placeAt(["logistics"])!, text)!);
    else if (referent === "groups") this.add(word, "group", { symbols: [groupSymbol(text)], defines: true });
    else if (referent === "logged")
      this.later.push(
        () => this.named(word, [["history", "components", text]]) || this.add(word, "choice", { property }),
      );
    else if (referent === "levels" || /^(choice|flag|names)$/.test(property.type) || choicesOf(property).includes(text))
      this.add(word, "choice", { place, property });
    else return false;
    return true;
  }

  /** Adds a name as the first of these blocks that is written anywhere. False if none is. */
  private named(name: Name, candidates: string[][], more: Partial<Occurrence> = {}): boolean {
    const symbolOf = (path: string[]) => (path[0] === GROUP ? groupSymbol(name.text) : memberSymbol(path));
    const path = candidates.find((one) => this.known.has(symbolOf(one)));
    const place = path && placeAt(path);
    if (place) this.addPlace(name, place, more);
    else if (path) this.add(name, path[0] === GROUP ? "group" : "member", { symbols: [symbolOf(path)], ...more });
    return path !== undefined;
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
    for (; index < steps.length; index++) {
      const [step, within] = [steps[index]!, { steps, index, ofBase }];
      if (!this.named(step, blocksNamedAt(steps, index), { within }) && !/^\d/.test(step.text))
        this.add(step, "result", { within });
    }
  }
}

/** The steps of a text such as `"gearbox.bearing"`. */
function stepsIn({ value, span }: Extract<Expr, { kind: "string" }>): Name[] {
  return [...value.matchAll(/[^.]+|^$/g)].map(({ 0: text, index }) => {
    const start = span.start + 1 + index;
    return { text: text.normalize(), span: { ...span, start, end: start + text.length } };
  });
}
