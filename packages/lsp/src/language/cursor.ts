// What is being typed. It is read from the tokens before the cursor, since a half-typed line has no syntax tree.
import { is, Tokens as T, wordIn, type Token } from "@owt/dsl/editor";
import { enter, ROOT, type Place } from "./schema-walk.ts";

export interface Cursor {
  offset: number;
  /** Undefined in a block that the schema does not have. */
  place?: Place;
  /** The offset of the innermost block's `{`. */
  brace?: number;
  inVariant: boolean;
  inComment: boolean;
  /** The statement so far, without the word or the text that is being typed. */
  tokens: Token[];
  /** The indices in `tokens` of the brackets that are open, the outermost first. */
  brackets: number[];
  /** What there is so far of that word, or of that text. */
  typed: string;
  inText: boolean;
}

export function cursorAt(text: string, offset: number): Cursor {
  const { tokens: all, groups } = T.lexer.tokenize(text.slice(0, offset));
  const last = all.at(-1);
  const touches = (token?: Token) => token !== undefined && T.endOffset(token) === offset;
  const open = all.findLastIndex(
    (token) => is(token, T.LineEnd) || (is(token, T.BadText, T.Stray) && token.image.startsWith('"')),
  );
  const inText = open >= 0 && !is(all[open], T.LineEnd);
  const inComment = !inText && touches(groups.comments?.at(-1));
  const common = { offset, inComment, inText };
  if (inText)
    return { ...common, ...contextAfter(all.slice(0, open)), typed: text.slice(all[open]!.startOffset + 1, offset) };
  if (touches(last) && is(last, T.Word)) return { ...common, ...contextAfter(all.slice(0, -1)), typed: last!.image };
  return { ...common, ...contextAfter(all), typed: "" };
}

/** Follows the tokens to the block and the statement that they end in. */
function contextAfter(all: Token[]): Pick<Cursor, "place" | "brace" | "inVariant" | "tokens" | "brackets"> {
  const blocks: Pick<Cursor, "place" | "brace" | "inVariant">[] = [{ place: ROOT, inVariant: false }];
  let [tokens, head, brackets] = [[] as Token[], [] as Token[], [] as number[]];
  for (const token of all) {
    // A bracket that was left open on an earlier line must not swallow the rest of the file.
    if (is(token, T.LineEnd) && brackets.length > 0 && is(tokens.at(-1), T.Comma, T.OpenBracket, T.OpenParen)) continue;
    if (is(token, T.OpenBrace)) {
      const { place, inVariant } = blocks.at(-1)!;
      const words = (tokens.length > 0 ? tokens : head).filter((one) => is(one, T.Word)).map(wordIn);
      const opensVariant = blocks.length === 1 && words[0] === "variant";
      blocks.push({
        place: opensVariant ? ROOT : place && enter(place, words),
        brace: token.startOffset,
        inVariant: inVariant || opensVariant,
      });
    } else if (is(token, T.CloseBrace)) blocks.length = Math.max(1, blocks.length - 1);
    else if (!is(token, T.LineEnd) && (brackets.length > 0 || !is(token, T.Comma))) {
      if (is(token, T.OpenBracket, T.OpenParen)) brackets.push(tokens.length);
      else if (is(token, T.CloseBracket, T.CloseParen)) brackets.pop();
      tokens.push(token);
      continue;
    }
    [head, tokens, brackets] = [tokens.length > 0 ? tokens : head, [], []];
  }
  return { ...blocks.at(-1)!, tokens, brackets };
}

/** The keyword that the statement starts with, if it does. */
export const keywordOf = ({ tokens: [first, second] }: Cursor): string | undefined =>
  first && /^(use|let|expect|sweep|variant)$/.test(first.image) && !is(second, T.Equals, T.Dot)
    ? first.image
    : undefined;

/** Only an `expect` and a `let` can read results. */
export const readsResults = (cursor: Cursor): boolean => keywordOf(cursor) === "expect" || keywordOf(cursor) === "let";

/** The steps of the path that ends just before the token at `end`. */
export function pathBefore(tokens: Token[], end: number): string[] {
  const [last, second, third] = [tokens[end - 1], tokens[end - 2], tokens[end - 3]];
  if (is(last, T.CloseBracket) && is(third, T.OpenBracket)) return [...pathBefore(tokens, end - 3), wordIn(second!)];
  if (!is(last, T.Word)) return [];
  return [...(is(second, T.Dot) ? pathBefore(tokens, end - 2) : []), wordIn(last!)];
}

export interface OpenCall {
  name: string;
  /** The tokens of each argument so far. The last is the one being typed. */
  args: Token[][];
}

/** The innermost call that the cursor is in. */
export function callAt({ tokens, brackets }: Cursor): OpenCall | undefined {
  const open = brackets.findLast(
    (at) =>
      is(tokens[at], T.OpenParen) && is(tokens[at - 1], T.Word) && !/^(expect|within)$/.test(tokens[at - 1]!.image),
  );
  if (open === undefined) return undefined;
  const args: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(open + 1)) {
    depth += T.bracketStep(token);
    if (depth === 0 && is(token, T.Comma)) args.push([]);
    else args.at(-1)!.push(token);
  }
  return { name: tokens[open - 1]!.image, args };
}

export const nameOfArgument = ([first, second]: Token[]): string | undefined =>
  is(second, T.Equals) ? first!.image : undefined;
