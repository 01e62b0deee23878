// Text to tokens. The slips that people bring from spreadsheets and other languages are each reported with a fix,
// and mended in the stream, so that the parser meets none of them.
import type { IToken, TokenType } from "chevrotain";
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { CURRENCY_SIGNS } from "../units/currencies.ts";
import type { Source, Span } from "./source.ts";
import * as T from "./tokens.ts";

export const spanOf = (source: Source, first: IToken, last = first): Span => ({
  source,
  start: first.startOffset,
  end: T.endOffset(last),
});

export function retyped(token: IToken, tokenType: TokenType, image = token.image): IToken {
  return { ...token, image, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
}

const GROUPED = /\d[\d_]*(?:(?:[,.'’]|[ \u00a0\u202f](?=\d{3}(?!\d)))\d+)+/y;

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
    if (type === T.OpenBracket || type === T.OpenParen)
      lists.push(type === T.OpenBracket || raw[i - 1]?.tokenType === T.Word);
    else if (type === T.CloseBracket || type === T.CloseParen) lists.pop();
    else if (type === T.OpenBrace || type === T.CloseBrace) lists.length = 0;

    const inList = lists.at(-1) === true && raw[i - 1]?.tokenType !== T.Equals;
    const bad =
      type === T.Numeral
        ? badNumber(span, inList, report)
        : type === T.Stray
          ? signedAmount(span, raw[i + 1], report)
          : undefined;
    if (bad) {
      while (raw[i + 1] && (raw[i + 1]!.startOffset < bad.end || raw[i + 1]!.tokenType === T.Unit)) i++;
      tokens.push(retyped(token, T.Invalid, source.text.slice(span.start, Math.max(bad.end, T.endOffset(raw[i]!)))));
    } else if (type === T.BadText) {
      const inner = token.image
        .slice(1)
        .replace(/["“”'’]$/, "")
        .trimEnd();
      const open = /^"[^“”]*$/.test(token.image);
      report.error(
        "syntax",
        span,
        open ? "This text has no closing quotation mark." : "Text goes between straight double quotes.",
        `Write "${inner}".`,
        replaceWith(span, `"${inner}"`),
      );
      tokens.push(retyped(token, T.Invalid));
    } else if (type === T.Stray && (token.image === ";" || token.image === ":")) {
      const [instead, mended] = token.image === ";" ? [",", T.Comma] : [" =", T.Equals];
      report.error(
        "syntax",
        span,
        `\`${token.image}\` has no meaning here.`,
        `Write \`${instead.trim()}\`.`,
        replaceWith(span, instead),
      );
      tokens.push(retyped(token, mended));
    } else tokens.push(token);
  }
  const comments = (groups.comments ?? []).map((token) => spanOf(source, token));
  for (const comment of comments) checkComment(comment, report);
  return { tokens, comments };
}

function checkComment(span: Span, report: Reporter): void {
  const text = span.source.text.slice(span.start, span.end);
  if (text.startsWith("//")) return;
  const mark = { ...span, end: span.start + 1 };
  report.error(
    "syntax",
    mark,
    "A comment starts with `//` and runs to the end of its line.",
    "Write `//`.",
    text.startsWith("#") ? replaceWith(mark, "//") : {},
  );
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
  const remedy =
    options.length > 0
      ? `Write ${options.map((option) => `\`${option}\``).join(", or ")}.`
      : "Write it as in `1_200.5`.";
  report.error(
    "number-format",
    span,
    `\`${text}\` is not a number here: decimals follow a point, and \`_\` groups thousands.`,
    remedy,
    replaceWith(span, ...options),
  );
  return span;
}

function signedAmount(sign: Span, next: IToken | undefined, report: Reporter): Span | undefined {
  const code = CURRENCY_SIGNS[sign.source.text[sign.start]!];
  if (!code || next?.tokenType !== T.Numeral) return undefined;
  const [amount = "", scale = "", rest = ""] =
    /^([\d_.]+(?:,\d+)*(?:\.\d+)?) ?([kM](?!\w))? ?((?:\/\w+)*)/
      .exec(sign.source.text.slice(next.startOffset))
      ?.slice(1) ?? [];
  const length = /^[\d_.]+(?:,\d+)*(?:\.\d+)?(?: ?[kM](?!\w))?(?: ?(?:\/\w+)+)?/.exec(
    sign.source.text.slice(next.startOffset),
  )![0].length;
  const span = { ...sign, end: next.startOffset + length };
  const mended = `${amount.replace(/,(?=\d{3})/g, "_").replace(",", ".")} ${scale}${code}${rest}`;
  report.error(
    "currency-sign",
    span,
    "Money is written as a number and its three-letter code.",
    `Write \`${mended}\`.`,
    replaceWith(span, mended),
  );
  return span;
}
