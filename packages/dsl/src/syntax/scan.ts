// Text to tokens. The habits that people bring from spreadsheets and other languages are each reported with a fix,
// and mended in the stream, so that the parser meets none of them.
import type { IToken, TokenType } from "chevrotain";
import { insertAt, replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { LIMITS } from "../source/limits.ts";
import { textAfter, textOf, type Source, type Span } from "../source/source.ts";
import { CURRENCY_SIGNS } from "../units/currencies.ts";
import { is } from "./tokens.ts";
import * as T from "./tokens.ts";
import type { Name } from "./tree.ts";

export const spanOf = (source: Source, first: IToken, last = first): Span => ({
  source,
  start: first.startOffset,
  end: T.endOffset(last),
});

export const nameOf = (source: Source, token: IToken): Name => ({ text: T.wordIn(token), span: spanOf(source, token) });

function retyped(token: IToken, tokenType: TokenType, image = token.image): IToken {
  return { ...token, image, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
}

const GROUPED = /\d[\d_]*(?:(?:[,.'’]|[ \u00a0\u202f](?=\d{3}(?!\d)))\d+){1,12}/y;

export function scan(
  source: Source,
  report: Reporter,
  end = source.text.length,
): { tokens: IToken[]; comments: Span[] } {
  const { tokens: raw, groups } = T.lexer.tokenize(source.text.slice(0, end));
  const tokens: IToken[] = [];
  /** For each open bracket, whether a comma in it could part two numbers. */
  const lists: boolean[] = [];
  for (let i = 0; i < raw.length; i++) {
    const token = raw[i]!;
    const type = token.tokenType;
    const span = spanOf(source, token);
    if (T.bracketStep(token) > 0) lists.push(type === T.OpenBracket || is(raw[i - 1], T.Word));
    else if (T.bracketStep(token) < 0) lists.pop();
    else if (is(token, T.OpenBrace, T.CloseBrace)) lists.length = 0;

    if (report.errorCount > LIMITS.syntaxErrors) break;
    const mark = lists.length === 0 ? foreignComment(span, tokens.at(-1)) : undefined;
    if (mark) {
      report.error("syntax", mark, COMMENT_RULE, "Write `//`.", replaceWith(mark, "//"));
      while (raw[i + 1] && raw[i + 1]!.tokenType !== T.LineEnd) i++;
      continue;
    }
    const inList = lists.at(-1) === true && raw[i - 1]?.tokenType !== T.Equals;
    const bad =
      type === T.Numeral ? badNumber(span, inList, report) : type === T.Stray && signedAmount(span, raw[i + 1], report);
    if (bad) {
      while (raw[i + 1] && (raw[i + 1]!.startOffset < bad.end || raw[i + 1]!.tokenType === T.Unit)) i++;
      tokens.push(retyped(token, T.Invalid, source.text.slice(span.start, Math.max(bad.end, T.endOffset(raw[i]!)))));
    } else tokens.push(mendedToken(source, raw, i, report));
  }
  const comments = (groups.comments ?? []).map((token) => spanOf(source, token));
  for (const comment of comments) checkComment(comment, report);
  return { tokens, comments };
}

/** Reports a token that is another language's punctuation, and gives the one to parse in its place. */
function mendedToken(source: Source, tokens: IToken[], at: number, report: Reporter): IToken {
  const token = tokens[at]!;
  if (is(token, T.BadText)) {
    reportBadText(spanOf(source, token), report);
    return retyped(token, T.Invalid);
  }
  const isComma = token.image === ";";
  if (!isComma && !(token.image === ":" && standsForEquals(tokens, at))) return token;
  const [span, instead] = [spanOf(source, token), isComma ? "," : " ="];
  const message = `\`${token.image}\` has no meaning here.`;
  report.error("syntax", span, message, `Write \`${instead.trim()}\`.`, replaceWith(span, instead));
  return retyped(token, isComma ? T.Comma : T.Equals);
}

function reportBadText(span: Span, report: Reporter): void {
  const written = textOf(span);
  const inner = written.slice(1).replace(/["“”'’]$/, "");
  const mended = `"${inner.trimEnd()}"`;
  const isUnclosed = /^"[^“”]*$/.test(written);
  const message = isUnclosed ? "This text has no closing quotation mark." : "Text goes between straight double quotes.";
  report.error("syntax", span, message, `Write ${mended}.`, replaceWith(span, mended));
}

function standsForEquals(tokens: IToken[], colon: number): boolean {
  const isInValue = is(tokens[colon - 2], T.Equals) || tokens[colon - 2]?.image === "use";
  const valueFollows = is(tokens[colon + 1], T.Numeral, T.Word, T.Text, T.BadText, T.OpenBracket, T.OpenParen, T.Minus);
  return is(tokens[colon - 1], T.Word) && !isInValue && valueFollows;
}

const COMMENT_RULE = "A comment starts with `//` and runs to the end of its line.";
const FOREIGN_COMMENT = /--+|%+|\\\\|[!;'](?= )|\/(?= ?\p{L})/uy;

/** The mark of another language's comment, where a statement should start. */
function foreignComment(span: Span, previous: IToken | undefined): Span | undefined {
  if (previous && !is(previous, T.LineEnd, T.OpenBrace, T.CloseBrace)) return undefined;
  FOREIGN_COMMENT.lastIndex = span.start;
  const mark = FOREIGN_COMMENT.exec(span.source.text)?.[0];
  return mark && (mark !== ";" || previous?.tokenType !== T.CloseBrace)
    ? { ...span, end: span.start + mark.length }
    : undefined;
}

function checkComment(span: Span, report: Reporter): void {
  const text = textOf(span);
  if (text.startsWith("//") || report.errorCount > LIMITS.syntaxErrors) return;
  const mark = { ...span, end: span.start + (text.startsWith("#") ? 1 : 2) };
  let fix = text.startsWith("#") ? replaceWith(mark, "//") : {};
  if (text.startsWith("/*") && text.endsWith("*/") && /^[ \t]*(?:[\r\n]|$)/.test(textAfter(span.source, span.end))) {
    const inner = text.slice(2, -2).trimEnd();
    fix = insertAt(span, `//${inner.replace(/(\r?\n[ \t]*)(?:\* ?)?/g, "$1// ")}`, "Change to `//`");
  }
  report.error("syntax", mark, COMMENT_RULE, "Write `//`.", fix);
}

function badNumber(start: Span, inList: boolean, report: Reporter): Span | undefined {
  GROUPED.lastIndex = start.start;
  const written = GROUPED.exec(start.source.text)?.[0] ?? "";
  const text = inList ? written.split(",")[0]! : written;
  if (text.length <= start.end - start.start) return undefined;
  const span = { ...start, end: start.start + text.length };
  const [, whole = "", mark, fraction = ""] = /^(.*?)(?:([.,])(\d+))?$/.exec(text)!;
  const thousands =
    /^[1-9]\d{0,2}(\D\d{3})+$/.test(text) && new Set(text.match(/\D/g)).size === 1 ? [text.replace(/\D/g, "_")] : [];
  const decimal = mark && !whole.includes(mark) ? [`${whole.replace(/\D/g, "_")}.${fraction}`] : [];
  const options = [...thousands, ...decimal];
  const remedy = options.length > 0 ? `Write \`${options.join("`, or `")}\`.` : "Write it as in `1_200.5`.";
  const message = `\`${text}\` is not a number here: decimals follow a point, and \`_\` groups thousands.`;
  report.error("number-format", span, message, remedy, replaceWith(span, ...options));
  return span;
}

const SIGNED = /([\d_.]+(?:,\d+)*(?:\.\d+)?)(?: ?(k|K|M|m|mn|million)(?!\w))?(?: ?((?:\/\w+)+))?/y;

function signedAmount(sign: Span, next: IToken | undefined, report: Reporter): Span | undefined {
  const code = CURRENCY_SIGNS[sign.source.text[sign.start]!];
  if (!code || next?.tokenType !== T.Numeral) return undefined;
  SIGNED.lastIndex = next.startOffset;
  const [whole, amount = "", scale = "", rest = ""] = SIGNED.exec(sign.source.text)!;
  const country = sign.source.text.endsWith("US", sign.start) ? "US".length : 0;
  const span = { ...sign, start: sign.start - country, end: next.startOffset + whole.length };
  // Where a comma marks the decimals, points group the thousands.
  const digits = /\.\d{3},/.test(amount)
    ? amount.replaceAll(".", "_")
    : amount.replace(/(?<!^0),(?=\d{3}(?!\d))/g, "_");
  const mended = `${digits.replace(",", ".")} ${scale && (/^k/i.test(scale) ? "k" : "M")}${code}${rest}`;
  report.error(
    "currency-sign",
    span,
    "Money is written as a number and its three-letter code.",
    `Write \`${mended}\`.`,
    replaceWith(span, mended),
  );
  return span;
}
