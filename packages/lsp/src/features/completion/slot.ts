import { own, Tokens as T, type Property } from "@owt/dsl/editor";
import { is, keywordOf, pathBefore, type Cursor } from "../../language/cursor.ts";
import { stepInto, type Place } from "../../language/schema-walk.ts";

export interface Slot {
  place: Place;
  name: string;
  property: Property;
}

export function slotAt(from: Place | undefined, steps: readonly string[]): Slot | undefined {
  const [place, name = ""] = [steps.slice(0, -1).reduce((at, step) => at && stepInto(at, step), from), steps.at(-1)];
  const property = own(place?.schema.properties, name);
  return property && { place: place!, name, property };
}

/** The property whose value is being typed. */
export function slotOf(cursor: Cursor): Slot | undefined {
  const equals = cursor.tokens.findIndex((token) => is(token, T.Equals));
  return equals < 0 || keywordOf(cursor) === "let"
    ? undefined
    : slotAt(cursor.place, pathBefore(cursor.tokens, equals));
}
