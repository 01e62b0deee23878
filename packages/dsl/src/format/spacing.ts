// Whether a space parts two tokens of a statement.
import type { IToken } from "chevrotain";
import { is } from "../syntax/tokens.ts";
import * as T from "../syntax/tokens.ts";

export const isOpener = (token: IToken): boolean => is(token, T.OpenParen, T.OpenBracket, T.OpenBrace);
export const isCloser = (token: IToken): boolean => is(token, T.CloseParen, T.CloseBracket, T.CloseBrace);

/** Tells whether a token ends a value. A word does, unless it stands where only a keyword can. */
function endsValue(tokens: IToken[], at: number): boolean {
  const token = tokens[at];
  if (!is(token, T.Word)) return is(token, T.Numeral, T.Unit, T.Text, T.CloseParen, T.CloseBracket);
  if (token!.image === "expect" && at === 0) return is(tokens[1], T.Dot);
  return token!.image !== "within" || !endsValue(tokens, at - 1);
}

export function spaceBefore(tokens: IToken[], at: number): string {
  const [before, token] = [tokens[at - 1]!, tokens[at]!];
  if (isOpener(before) || isCloser(token) || is(token, T.Comma, T.Dot) || is(before, T.Dot)) return "";
  // `3 m ^ 2` is nine square metres, and `3 m^2` is three.
  if (is(token, T.Caret)) return is(before, T.Unit) ? " " : "";
  if (is(before, T.Caret)) return is(tokens[at - 2], T.Unit) ? " " : "";
  // A call, or a step of a path.
  if (isOpener(token) && endsValue(tokens, at - 1)) return "";
  // A sign clings to its value, but `+-` would be a tolerance.
  const isSign = is(before, T.Plus, T.Minus) && !endsValue(tokens, at - 2);
  return isSign && !is(token, T.Plus, T.Minus) ? "" : " ";
}
