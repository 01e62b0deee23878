import { EOF, type IToken } from "chevrotain";
import { insertAt, replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { parseUnit } from "../units/parse-unit.ts";
import { spanOf } from "./scan.ts";
import { endOf, type Source } from "./source.ts";
import * as T from "./tokens.ts";

/** Words a grammar error. `wanted` names the token that should have stood where `found` does. */
export function reportSyntax(source: Source, tokens: IToken[], found: IToken, wanted: string, report: Reporter): void {
  // The scanner has spoken of these already.
  if (tokens.some(({ tokenType }) => tokenType === T.Invalid)) return;
  const ended = found.tokenType === EOF;
  const index = ended ? tokens.length : tokens.indexOf(found);
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  const span = spanOf(source, ended ? tokens.at(-1)! : found);
  const gap = endOf(spanOf(source, before ?? found));
  const error = (message: string, remedy: string, extra = {}) => report.error("syntax", span, message, remedy, extra);
  const what = ended ? "the line ends" : `there is \`${found.image}\``;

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
    if (found.tokenType === T.Minus && after?.tokenType === T.Word)
      return error("A name cannot hold `-`.", "Join its words with `_`.", replaceWith(span, "_"));
    const fix = found.image === "==" ? replaceWith(span, "=") : ended ? {} : insertAt(gap, " =", "Add `=`");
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
