import { EOF, type IToken } from "chevrotain";
import { insertAt, replaceWith, type Extra, type Fix, type Reporter } from "../diagnostics/reporter.ts";
import { parseUnit } from "../units/parse-unit.ts";
import { spanOf } from "./scan.ts";
import { SLIPS } from "./slips.ts";
import { endOf, textOf, type Source, type Span } from "./source.ts";
import * as T from "./tokens.ts";

/** Tells whether a statement's text follows the grammar. */
type Check = (text: string) => boolean;

/** Nobody types a longer statement, and the patterns need not be quick on one. */
const LONGEST_SLIP = 500;

/** Reports the known slip that a broken statement shows, if any. One that can be mended counts only if that works. */
export function reportSlip(statement: Span, isSound: Check, report: Reporter): boolean {
  const text = textOf(statement);
  for (const { pattern, message, mend, remedy } of text.length > LONGEST_SLIP ? [] : SLIPS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const span = {
      ...statement,
      start: statement.start + match.index,
      end: statement.start + match.index + match[0].length,
    };
    const mended = mend?.(...match.slice(1));
    if (remedy) report.error("syntax", span, message, remedy);
    else if (mended && isSound(withFix(statement, { span, text: mended })))
      report.error("syntax", span, message, `Write \`${mended.trim()}\`.`, replaceWith(span, mended));
    else continue;
    return true;
  }
  return false;
}

function withFix({ source, start, end }: Span, { span, text }: Pick<Fix, "span" | "text">): string {
  return source.text.slice(start, span.start) + text + source.text.slice(span.end, end);
}

/** Words a grammar error. `wanted` names the token that should have stood where `found` does. */
export function reportSyntax(
  source: Source,
  tokens: IToken[],
  found: IToken,
  wanted: string,
  report: Reporter,
  isSound?: Check,
): void {
  // The scanner has spoken of these already.
  if (tokens.some(({ tokenType }) => tokenType === T.Invalid)) return;
  const statement = spanOf(source, tokens[0]!, tokens.at(-1));
  if (isSound && reportSlip(statement, isSound, report)) return;
  const ended = found.tokenType === EOF;
  const index = ended ? tokens.length : tokens.indexOf(found);
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  const span = spanOf(source, ended ? tokens.at(-1)! : found);
  const gap = endOf(spanOf(source, before ?? found));
  const error = (message: string, remedy: string, { fixes = [] }: Extra = {}) =>
    report.error("syntax", span, message, remedy, {
      fixes: fixes.filter((fix) => isSound?.(withFix(statement, fix)) ?? true),
    });
  const what = ended ? "the line ends" : `there is \`${found.image}\``;

  const closer = tokens.find(({ tokenType }) => tokenType === T.OpenParen || tokenType === T.CloseParen);
  if (closer?.tokenType === T.CloseParen)
    return report.error(
      "syntax",
      spanOf(source, closer),
      "This `)` closes nothing.",
      "Remove it, or add the `(` that is missing before it.",
    );
  if (found.tokenType === T.Stray) {
    const code = found.image.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    if (found.image === "%")
      return error("`%` can only follow a number.", "Write it as in `5 %`, or multiply by `1 %`.");
    return error(
      `The character \`${found.image}\` (U+${code}) has no meaning here.`,
      "Remove it, or put it inside a text or a comment.",
    );
  }
  if (found.tokenType === T.Word && (found.image === "per" || before?.image === "per")) {
    const [per, noun] = found.image === "per" ? [found, after] : [before!, found];
    const whole = {
      ...spanOf(source, per, noun),
      start:
        tokens[tokens.indexOf(per) - 1]?.tokenType === T.Unit
          ? T.endOffset(tokens[tokens.indexOf(per) - 1]!)
          : per.startOffset,
    };
    return report.error(
      "syntax",
      spanOf(source, per, noun),
      "A unit has no spaces inside, and `/` stands for per.",
      `Write \`/${noun?.image ?? "yr"}\`.`,
      noun && replaceWith(whole, `/${noun.image}`),
    );
  }
  if (wanted === "Compare") {
    const fix = found.tokenType === T.Equals ? replaceWith(span, "==") : {};
    return error(`\`expect\` needs a comparison, but ${what}.`, "Use one of `<`, `<=`, `>`, `>=` and `==`.", fix);
  }
  if (wanted === "Equals") {
    const fix =
      found.image === "=="
        ? replaceWith(span, "=")
        : ended || found.tokenType === T.OpenParen
          ? {}
          : insertAt(gap, " =", "Add `=`");
    return error(
      `\`=\` or \`{\` should follow \`${before?.image}\`, but ${what}.`,
      "Write `name = value`, or `name { … }` for a block.",
      fix,
    );
  }
  if (wanted === "CloseParen" || wanted === "CloseBracket") {
    const mark = wanted === "CloseParen" ? ")" : "]";
    if (ended)
      return error(`A closing \`${mark}\` is missing.`, `Add \`${mark}\`.`, insertAt(gap, mark, `Add \`${mark}\``));
    return error(
      `A comma or \`${mark}\` should come before \`${found.image}\`.`,
      "Separate items with commas.",
      insertAt(gap, ",", "Add a comma"),
    );
  }
  if (wanted === "Value")
    return error(
      `A value should ${before ? `follow \`${before.image}\`` : "stand here"}, but ${what}.`,
      'Write a number with its unit, a name or a "text", on the same line.',
    );
  if (wanted !== "End")
    return error(
      `A name should stand here, but ${what}.`,
      "A name starts with a letter, and goes on with letters, digits and `_`.",
    );

  if (found.tokenType === T.Word && after?.tokenType === T.Equals) {
    return error(
      `A comma is missing before \`${found.image}\`.`,
      "Separate items with a comma or a line end.",
      insertAt(gap, ",", "Add a comma"),
    );
  }
  if (found.tokenType === T.Word && before?.tokenType !== T.Unit && parseUnit(found.image)) {
    return error(
      "A unit can only follow a number.",
      `Multiply instead: \`… * 1 ${found.image}\`.`,
      insertAt(gap, " * 1", "Multiply by the unit"),
    );
  }
  return error(
    `\`${found.image}\` was not expected after \`${before?.image}\`.`,
    "Remove it, or put an operator or a comma before it. A text or a file's name goes in double quotes.",
  );
}

/** Words the fault in what stands before a `{`. */
export function reportHead(source: Source, head: IToken[], open: IToken, report: Reporter): void {
  if (head.some(({ tokenType }) => tokenType === T.Invalid)) return;
  const span = spanOf(source, head[0] ?? open, head.at(-1) ?? open);
  const text = textOf(span);
  const error = (message: string, remedy: string, mended?: string) =>
    report.error("syntax", span, message, remedy, mended ? replaceWith(span, mended) : {});
  const variant = /^variant\s+"?([^"=:]+?)"?(?:\s+from\s+"?([^"]+?)"?)?$/.exec(text.slice(0, LONGEST_SLIP));
  if (head[0]?.image === "variant") {
    return error(
      "A variant's name goes in double quotes.",
      'Write `variant "name" { … }`, or `variant "name" from "other" { … }`.',
      variant ? `variant "${variant[1]}"${variant[2] ? ` from "${variant[2]}"` : ""}` : undefined,
    );
  }
  const mark = head.at(-1)?.image;
  if (head.length > 1 && head.length < 4 && (mark === "=" || mark === ":")) {
    const name = textOf(spanOf(source, head[0]!, head.at(-2)));
    return error(`A block has no \`${mark}\` before its \`{\`.`, `Write \`${name} { … }\`.`, name);
  }
  if (head.some(({ tokenType }) => tokenType === T.Dot))
    return error(
      "A block's name is one word, and not a path.",
      "Put one block inside the other, or change one input with `path = value`.",
    );
  const [, keyword, rest = text] = /^(site|mode|vessel|study)\s+([^"=]+)$/.exec(text) ?? [];
  if (keyword === "site")
    return error("The site's title goes in double quotes.", `Write \`site "${rest}"\`.`, `site "${rest}"`);
  const name = text.includes("=") ? undefined : T.asName(rest);
  error(
    "A block needs one name before its `{`.",
    "A name starts with a letter, and goes on with letters, digits and `_`.",
    name && keyword ? `${keyword} ${name}` : name,
  );
}
