// Finds where in the schema a block or a path leads. It mirrors how the checker merges blocks, but never complains.
import {
  own,
  propertyOf,
  SCHEMA,
  type BlockSchema,
  type BlockStatement,
  type PlainProperty,
  type Property,
  type Statement,
} from "@owt/dsl/editor";

export interface Place {
  schema: BlockSchema;
  /** The names that lead to it, as in a path. */
  path: string[];
  /** True for a block that the user names. */
  isMember?: boolean;
  /** True for a member that has the name of a table's column. */
  isColumn?: boolean;
}

export const ROOT: Place = { schema: SCHEMA, path: [] };

export function blockIn({ schema, path }: Place, name: string): Place | undefined {
  const inner = own(schema.blocks, name);
  return inner && { schema: inner, path: [...path, name] };
}

export const memberOf = ({ schema: { members }, path }: Place, name: string): Place | undefined =>
  members && { schema: members.schema, path: [...path, name], isMember: true, isColumn: members.areColumns };

/** Where one step of a path leads, unless it names a property. */
export const stepInto = (place: Place, name: string): Place | undefined =>
  blockIn(place, name) ?? (own(place.schema.properties, name) ? undefined : memberOf(place, name));

export const placeAt = (path: readonly string[], from = ROOT): Place | undefined =>
  path.reduce<Place | undefined>((at, name) => at && stepInto(at, name), from);

/** Where a block leads whose head has these words. */
export function enter(place: Place, [first = "", second]: readonly (string | undefined)[]): Place | undefined {
  const [named, { members }] = [blockIn(place, first), place.schema];
  if (named) return second === undefined ? named : memberOf(named, second);
  if (second === undefined) return members?.keyword ? undefined : memberOf(place, first);
  return members?.keyword === first ? memberOf(place, second) : undefined;
}

export const enterBlock = (place: Place, { head }: BlockStatement): Place | undefined =>
  enter(place, [head[0].text, head[1]?.text]);

/** Every block that is written among the statements, at any depth but not in a variant. */
export function writtenBlocks(statements: Statement[], outer = ROOT): (Place & { statement: BlockStatement })[] {
  return statements.flatMap((statement) => {
    if (statement.kind !== "block") return [];
    const place = enterBlock(outer, statement);
    return place ? [{ ...place, statement }, ...writtenBlocks(statement.body, place)] : [];
  });
}

/** A property, in its block. */
export interface Slot {
  place: Place;
  name: string;
  property: Property;
}

export function slotAt(from: Place | undefined, steps: readonly string[]): Slot | undefined {
  const [place, name = ""] = [from && placeAt(steps.slice(0, -1), from), steps.at(-1)];
  const property = place && propertyOf(place.schema, name);
  return property && { place: place!, name, property };
}

export const referentOf = (property: Property): PlainProperty["refersTo"] =>
  "refersTo" in property ? property.refersTo : undefined;

export const takesFile = ({ property }: Slot): boolean =>
  property.type === "file" || property.type === "curve" || referentOf(property) === "files";

export const takesColumn = ({ property }: Slot): boolean =>
  property.type === "column" || referentOf(property) === "column" || referentOf(property) === "columns";

/** True where its values are bare words that stand for themselves, and not texts from a file. */
export const takesWords = ({ property }: Slot): boolean =>
  ["part", "jobs", "vessels", "months", "groups", "logged", "groupings"].includes(referentOf(property) ?? "");
