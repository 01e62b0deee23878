import { EOF, type IToken } from "chevrotain";
import { insertAt, replaceWith, type Extra, type Fix, type Reporter } from "../diagnostics/reporter.ts";
import { endOf, textOf, type Source, type Span } from "../source/source.ts";
import { parseUnit } from "../units/parse-unit.ts";
import { COMMON_MISTAKES } from "./common-mistakes.ts";
import { spanOf } from "./scan.ts";
import { is } from "./tokens.ts";
import * as T from "./tokens.ts";

/** Tells whether a statement's text follows the grammar. */
type Check = (text: string) => boolean;

/** Nobody types a longer statement, and the patterns need not be quick on one. */
const LONGEST_STATEMENT = 500;

/** Reports the common mistake that a broken statement shows, if any. One that can be mended counts only if that works. */
export function reportMistake(statement: Span, parses: Check, report: Reporter): boolean {
  const text = textOf(statement);
  for (const { pattern, message, mend, remedy } of text.length > LONGEST_STATEMENT ? [] : COMMON_MISTAKES) {
    const match = pattern.exec(text);
    if (!match) continue;
    const start = statement.start + match.index;
    const span = { ...statement, start, end: start + match[0].length };
    const mended = mend?.(...match.slice(1));
    if (remedy) report.error("syntax", span, message, remedy);
    else if (mended && parses(withFix(statement, { span, text: mended })))
      report.error("syntax", span, message, `Write \`${mended.trim()}\`.`, replaceWith(span, mended));
    else continue;
    return true;
  }
  return false;
}

function withFix({ source, start, end }: Span, { span, text }: Pick<Fix, "span" | "text">): string {
  return source.text.slice(start, span.start) + text + source.text.slice(span.end, end);
}

/** Words a grammar error. `expected` names the token that should have stood where `found` does. */
export function reportSyntax(
  source: Source,
  tokens: IToken[],
  found: IToken,
  expected: string,
  report: Reporter,
  parses?: Check,
): void {
  // The scanner has spoken of these already.
  if (tokens.some((token) => is(token, T.Invalid))) return;
  const statement = spanOf(source, tokens[0]!, tokens.at(-1));
  if (parses && reportMistake(statement, parses, report)) return;
  const strayCloser = tokens.find((token) => is(token, T.OpenParen, T.CloseParen));
  if (is(strayCloser, T.CloseParen)) {
    const remedy = "Remove it, or add the `(` that is missing before it.";
    return report.error("syntax", spanOf(source, strayCloser!), "This `)` closes nothing.", remedy);
  }
  const ended = found.tokenType === EOF;
  const index = ended ? tokens.length : tokens.indexOf(found);
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  if (is(found, T.Word) && (found.image === "per" || before?.image === "per"))
    return reportPer(source, tokens, found.image === "per" ? index : index - 1, report);

  const span = spanOf(source, ended ? tokens.at(-1)! : found);
  const place = { before, found, after, span, gap: endOf(spanOf(source, before ?? found)) };
  const [message, remedy, { fixes = [] } = {}] = wordingFor(expected, place);
  const working = fixes.filter((fix) => parses?.(withFix(statement, fix)) ?? true);
  report.error("syntax", span, message, remedy, { fixes: working });
}

/** Reports a unit such as `EUR per year`, whose `per` is the token at `index`. */
function reportPer(source: Source, tokens: IToken[], index: number, report: Reporter): void {
  const [before, per, noun] = [tokens[index - 1], tokens[index]!, tokens[index + 1]];
  const span = spanOf(source, per, noun);
  const fix =
    noun && replaceWith(is(before, T.Unit) ? { ...span, start: T.endOffset(before!) } : span, `/${noun.image}`);
  const message = "A unit has no spaces inside, and `/` stands for per.";
  report.error("syntax", span, message, `Write \`/${noun?.image ?? "yr"}\`.`, fix);
}

/** The token at which the grammar stopped. `gap` is the place just before it, where something may be missing. */
type Stop = { before?: IToken; found: IToken; after?: IToken; span: Span; gap: Span };
type Wording = [message: string, remedy: string, fix?: Extra];

const NAME_RULE = "A name starts with a letter, and goes on with letters, digits and `_`.";

function wordingFor(expected: string, stop: Stop): Wording {
  const { before, found, span, gap } = stop;
  if (is(found, T.Stray)) return strayWording(found.image);
  const what = is(found, EOF) ? "the line ends" : `there is \`${found.image}\``;
  switch (expected) {
    case "Compare": {
      const fix = is(found, T.Equals) ? replaceWith(span, "==") : {};
      return [`\`expect\` needs a comparison, but ${what}.`, "Use one of `<`, `<=`, `>`, `>=` and `==`.", fix];
    }
    case "Equals": {
      const message = `\`=\` or \`{\` should follow \`${before?.image}\`, but ${what}.`;
      const remedy = "Write `name = value`, or `name { … }` for a block.";
      if (found.image === "==") return [message, remedy, replaceWith(span, "=")];
      return [message, remedy, is(found, EOF, T.OpenParen) ? {} : insertAt(gap, " =", "Add `=`")];
    }
    case "CloseParen":
    case "CloseBracket": {
      const mark = expected === "CloseParen" ? ")" : "]";
      if (is(found, EOF))
        return [`A closing \`${mark}\` is missing.`, `Add \`${mark}\`.`, insertAt(gap, mark, `Add \`${mark}\``)];
      const message = `A comma or \`${mark}\` should come before \`${found.image}\`.`;
      return [message, "Separate items with commas.", insertAt(gap, ",", "Add a comma")];
    }
    case "Value": {
      const message = `A value should ${before ? `follow \`${before.image}\`` : "stand here"}, but ${what}.`;
      return [message, 'Write a number with its unit, a name or a "text", on the same line.'];
    }
    case "End":
      return leftoverWording(stop);
    default:
      return [`A name should stand here, but ${what}.`, NAME_RULE];
  }
}

function strayWording(character: string): Wording {
  if (character === "%") return ["`%` can only follow a number.", "Write it as in `5 %`, or multiply by `1 %`."];
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  const message = `The character \`${character}\` (U+${code}) has no meaning here.`;
  return [message, "Remove it, or put it inside a text or a comment."];
}

/** Words what is left over after a whole statement. */
function leftoverWording({ before, found, after, gap }: Stop): Wording {
  if (is(found, T.Word) && is(after, T.Equals)) {
    const fix = insertAt(gap, ",", "Add a comma");
    return [`A comma is missing before \`${found.image}\`.`, "Separate items with a comma or a line end.", fix];
  }
  if (is(found, T.Word) && !is(before, T.Unit) && parseUnit(found.image)) {
    const fix = insertAt(gap, " * 1", "Multiply by the unit");
    return ["A unit can only follow a number.", `Multiply instead: \`… * 1 ${found.image}\`.`, fix];
  }
  const remedy = "Remove it, or put an operator or a comma before it. A text or a file's name goes in double quotes.";
  return [`\`${found.image}\` was not expected after \`${before?.image}\`.`, remedy];
}

/** Words the fault in what stands before a `{`. `named` are the words that a name may follow there. */
export function reportHead(source: Source, head: IToken[], open: IToken, named: string[], report: Reporter): void {
  if (head.some((token) => is(token, T.Invalid))) return;
  const span = spanOf(source, head[0] ?? open, head.at(-1) ?? open);
  const text = textOf(span);
  const error = (message: string, remedy: string, mended?: string) =>
    report.error("syntax", span, message, remedy, mended ? replaceWith(span, mended) : {});
  if (head[0]?.image === "variant") {
    const [, name, parent] =
      /^variant\s+"?([^"=:]+?)"?(?:\s+from\s+"?([^"]+?)"?)?$/.exec(text.slice(0, LONGEST_STATEMENT)) ?? [];

    return error(
      "A variant's name goes in double quotes.",
      'Write `variant "name" { … }`, or `variant "name" from "other" { … }`.',
      name && `variant "${name}"${parent ? ` from "${parent}"` : ""}`,
    );
  }
  const mark = head.at(-1)?.image;
  if (head.length > 1 && head.length < 4 && (mark === "=" || mark === ":")) {
    const name = textOf(spanOf(source, head[0]!, head.at(-2)));
    return error(`A block has no \`${mark}\` before its \`{\`.`, `Write \`${name} { … }\`.`, name);
  }
  if (head.some((token) => is(token, T.Dot)))
    return error(
      "A block's name is one word, and not a path.",
      "Put one block inside the other, or change one input with `path = value`.",
    );
  const [, keyword, rest = text] = new RegExp(`^(site|${named.join("|")})\\s+([^"=]+)$`).exec(text) ?? [];
  if (keyword === "site")
    return error("The site's title goes in double quotes.", `Write \`site "${rest}"\`.`, `site "${rest}"`);
  const name = text.includes("=") ? undefined : T.asName(rest);
  error("A block needs one name before its `{`.", NAME_RULE, name && keyword ? `${keyword} ${name}` : name);
}
