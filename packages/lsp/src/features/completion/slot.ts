import { is, Tokens as T } from "@owt/dsl/editor";
import { keywordOf, pathBefore, type Cursor } from "../../language/cursor.ts";
import { slotAt, type Slot } from "../../language/schema-walk.ts";

/** The property whose value is being typed. */
export function slotOf(cursor: Cursor): Slot | undefined {
  const equals = cursor.tokens.findIndex((token) => is(token, T.Equals));
  return equals < 0 || keywordOf(cursor) === "let"
    ? undefined
    : slotAt(cursor.place, pathBefore(cursor.tokens, equals));
}
