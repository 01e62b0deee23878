import { createToken, Lexer, type IToken, type TokenType } from "chevrotain";

/** chevrotain drops a pattern's Unicode flag, so every pattern is matched here. */
function token(
  name: string,
  pattern: RegExp,
  when?: (previous: IToken | undefined) => boolean,
  group?: string,
): TokenType {
  const sticky = new RegExp(pattern.source, "uy");
  const exec = (text: string, offset: number, tokens: IToken[]) => {
    if (when && !when(tokens.at(-1))) return null;
    sticky.lastIndex = offset;
    return sticky.exec(text);
  };
  return createToken({ name, pattern: { exec }, line_breaks: false, ...(group && { group }) });
}

export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
// A word that goes on as a path or a call is no unit, whatever stands before it.
const FACTOR = /(?:%|[\p{L}$€£¥°][\p{L}\p{N}_$€£¥]*)(?:\^-?\d+)?(?![\p{L}\p{N}_$€£¥(]|\.\p{L})/u.source;
const NOT_A_UNIT = /(?!(?:within|in)\s|[\p{L}_]+\s*(?:=(?!=)|\{))/u.source;

export const Space = token("Space", /[^\S\r\n]+|\u200b/u, undefined, Lexer.SKIPPED);
export const LineEnd = token("LineEnd", /\r\n|\r|\n/u);
export const Comment = token("Comment", /(?:\/\/|#)[^\r\n]*|\/\*[^]*?(?:\*\/|$)/u, undefined, "comments");
export const Numeral: TokenType = token(
  "Numeral",
  /(?:\d[\d_]*(?:\.(?!\p{L}\p{L})[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?/u,
);
export const Unit = token(
  "Unit",
  new RegExp(`${NOT_A_UNIT}(?:1?/)?${FACTOR}(?:/${FACTOR})*`, "u"),
  (previous) => previous?.tokenType === Numeral,
);
export const Word = token("Word", NAME);
export const Text = token("Text", /"[^"\r\n]*"/u);
export const BadText = token(
  "BadText",
  /["“”„][^"“”\r\n]{0,500}["“”]|['‘][^'’\r\n]{0,500}['’]|"[^\r\n{}]*/u,
  (previous) => previous?.tokenType !== Numeral,
);
export const Compare = token("Compare", /<=|>=|==|[<>≤≥]/u);
export const Equals = token("Equals", /=/u);
export const PlusMinus = token("PlusMinus", /\+\/?-|±/u);
export const Plus = token("Plus", /\+/u);
export const Minus = token("Minus", /[-−]/u);
export const Star = token("Star", /\*/u);
export const Slash = token("Slash", /\//u);
export const Caret = token("Caret", /\^/u);
export const Comma = token("Comma", /,/u);
export const Dot = token("Dot", /\./u);
export const OpenBrace = token("OpenBrace", /\{/u);
export const CloseBrace = token("CloseBrace", /\}/u);
export const OpenParen = token("OpenParen", /\(/u);
export const CloseParen = token("CloseParen", /\)/u);
export const OpenBracket = token("OpenBracket", /\[/u);
export const CloseBracket = token("CloseBracket", /\]/u);
export const Stray = token("Stray", /[^]/u);
/** Made by the scanner, in place of tokens that it has reported. */
export const Invalid = createToken({ name: "Invalid", pattern: Lexer.NA });

export const TOKENS = [
  ...[Space, LineEnd, Comment, Unit, Numeral, Word, Comma, Compare, Equals, OpenBrace, CloseBrace, Dot, Text, BadText],
  ...[PlusMinus, Plus, Minus, Star, Slash, Caret, OpenParen, CloseParen, OpenBracket, CloseBracket, Stray, Invalid],
];

export const lexer = new Lexer(TOKENS, { positionTracking: "onlyOffset", safeMode: true, skipValidations: true });

export const endOffset = (token: IToken): number => token.startOffset + token.image.length;

/** Tells whether there is a token, and it has one of the types. */
export const is = (token: IToken | undefined, ...types: TokenType[]): boolean =>
  token !== undefined && types.includes(token.tokenType);

/** How a token changes the depth of round and square brackets: 1 if it opens one, and -1 if it closes one. */
export function bracketStep(token: IToken | undefined): number {
  if (is(token, OpenParen, OpenBracket)) return 1;
  return is(token, CloseParen, CloseBracket) ? -1 : 0;
}

/** The word that a token stands for, without any quotation marks. */
export const wordIn = (token: IToken): string => (is(token, Text) ? token.image.slice(1, -1) : token.image).normalize();

export const isName = (text: string): boolean => NAME.exec(text)?.[0] === text;

/** The text with `_` between its words, if that makes it a name. */
export function asName(text: string): string | undefined {
  const name = text.replace(/[^\p{L}\p{M}\p{N}]+/gu, "_").replace(/^_|_$/g, "");
  return isName(name) ? name : undefined;
}
