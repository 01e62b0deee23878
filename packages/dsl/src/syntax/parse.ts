// Text to a syntax tree. It never throws: what cannot be read is reported, and the rest is kept.
import type { IToken } from "chevrotain";
import { replaceWith, Reporter } from "../diagnostics/reporter.ts";
import { LIMITS } from "../limits.ts";
import { grammar } from "./grammar.ts";
import { outline, type Item } from "./outline.ts";
import { scan, spanOf } from "./scan.ts";
import { LET_WORDS, USE_WORDS } from "./slips.ts";
import { Source, startOfFile, textOf } from "./source.ts";
import { reportHead, reportSlip, reportSyntax } from "./syntax-errors.ts";
import * as T from "./tokens.ts";
import type { Document, Expr, Path, Statement } from "./tree.ts";

export function parse(source: Source, report: Reporter): Document {
  const { tokens, comments } = scan(source, report);
  const reader = new Statements(source, report);
  const body = reader.all(outline(source, tokens, report));
  if (report.errorCount <= LIMITS.syntaxErrors) return { source, comments, ...body, lostUse: reader.lostUse };
  const message = `The file has over ${LIMITS.syntaxErrors} faults of syntax, so the rest is not read.`;
  report.error("too-large", startOfFile(source), message, "Check that it is a scenario, and not a data file.");
  return { source, comments, statements: [], damaged: true, lostUse: true };
}

/** Whether a statement, once mended, follows the grammar. */
function isSound(text: string): boolean {
  const [source, report] = [new Source("", text), new Reporter()];
  new Statements(source, report, false).all(outline(source, scan(source, report).tokens, report));
  return report.errorCount === 0;
}

/** Of the text up to `end`. */
export function parseExpression(source: Source, report: Reporter, end = source.text.length): Expr {
  const tokens = scan(source, report, end).tokens.filter(({ tokenType }) => tokenType !== T.LineEnd);
  const span = { source, start: 0, end: source.text.length };
  if (tokens.length === 0)
    report.error("syntax", span, "The expression is empty.", "Name a result, such as `availability`.");
  return (
    (tokens.length > 0 && new Statements(source, report, false).apply(grammar.expression, tokens)) || {
      kind: "invalid",
      span,
    }
  );
}

const OPERATORS = [T.Plus, T.Minus, T.Star, T.Slash, T.Caret];

class Statements {
  lostUse = false;

  /** `mending` is false where the text is no statement of the user's, so that no fix is tried on it. */
  constructor(
    private readonly source: Source,
    private readonly report: Reporter,
    private readonly mending = true,
  ) {}

  all(items: Item[]): { statements: Statement[]; damaged: boolean } {
    const before = this.report.errorCount;
    const statements = items.flatMap(({ tokens, block }) =>
      this.report.errorCount > LIMITS.syntaxErrors
        ? []
        : ((block ? this.block(tokens, block) : this.line(tokens)) ?? []),
    );
    return { statements, damaged: statements.length < items.length || this.report.errorCount > before };
  }

  /** Runs a rule on the tokens from `skip` on. */
  apply<R>(rule: () => R, tokens: IToken[], skip = 0, quiet = false): R | undefined {
    if (!this.withinLimits(tokens)) return undefined;
    grammar.source = this.source;
    grammar.input = tokens.slice(skip);
    const result = rule.call(grammar);
    const [error] = grammar.errors;
    if (error && !quiet)
      reportSyntax(this.source, tokens, error.token, error.message, this.report, this.mending ? isSound : undefined);
    return error ? undefined : result;
  }

  private withinLimits(tokens: IToken[]): boolean {
    let [depth, operators] = [0, 0];
    for (const token of tokens) {
      if (token.tokenType === T.OpenParen || token.tokenType === T.OpenBracket) depth++;
      else if (token.tokenType === T.CloseParen || token.tokenType === T.CloseBracket) depth--;
      else if (OPERATORS.includes(token.tokenType)) operators++;
      if (depth > LIMITS.nesting || operators > LIMITS.operatorsInStatement) {
        const excess =
          depth > LIMITS.nesting
            ? `Brackets nest over ${LIMITS.nesting} deep.`
            : `This has over ${LIMITS.operatorsInStatement} operators.`;
        this.report.error("too-large", spanOf(this.source, token), excess, "Break it up with `let`.");
        return false;
      }
    }
    return true;
  }

  private line(tokens: IToken[]): Statement | undefined {
    const [first, second] = tokens as [IToken, ...IToken[]];
    const span = spanOf(this.source, first, tokens.at(-1));
    // Keywords are contextual: followed by `=` or a step, the word is a user's name.
    const keyword = [T.Equals, T.Dot].some((type) => second?.tokenType === type) ? "" : first.image;
    if (keyword === "use") {
      grammar.source = this.source;
      if (tokens.length === 2 && second!.tokenType === T.Text)
        return { kind: "use", path: grammar.nameOf(second!), span };
      this.lostUse = true;
      if (
        tokens.every(({ tokenType }) => tokenType !== T.Invalid) &&
        !(this.mending && reportSlip(span, isSound, this.report))
      )
        this.report.error(
          "syntax",
          span,
          "`use` takes one file's name, in double quotes.",
          'Write it as in `use "./site.owt"`.',
        );
      return undefined;
    }
    if (keyword === "expect") {
      const comparison = this.apply(grammar.comparison, tokens, 1);
      return comparison && { kind: "expect", ...comparison, span };
    }
    const skip = keyword === "let" || keyword === "sweep" ? 1 : 0;
    const setting = this.apply(grammar.setting, tokens, skip) ?? this.salvage(tokens, skip);
    if (!setting) {
      this.lostUse ||= USE_WORDS.test(keyword) && second?.tokenType === T.Text;
      // The name still counts as given, so that its uses are not faults too.
      if (!LET_WORDS.test(keyword) || second?.tokenType !== T.Word) return undefined;
      grammar.source = this.source;
      const end = tokens.findIndex(({ tokenType }) => tokenType !== T.Word && tokenType !== T.Minus);
      const words = tokens.slice(1, tokens[end]?.tokenType === T.Equals ? end : 2);
      const name = {
        ...grammar.nameOf(second),
        text: T.asName(textOf(spanOf(this.source, second, words.at(-1)))) ?? second.image,
      };
      return { kind: "let", name, value: { kind: "invalid", span }, span };
    }
    if (keyword !== "let") return { kind: keyword === "sweep" ? "sweep" : "assignment", ...setting, span };
    if (setting.target.steps.length === 1)
      return { kind: "let", name: setting.target.steps[0], value: setting.value, span };
    this.report.error(
      "syntax",
      setting.target.span,
      "`let` takes a plain name.",
      "To change an input, leave `let` out.",
    );
    return undefined;
  }

  /** Keeps the left side of a broken setting, so that its name still counts as given. */
  private salvage(tokens: IToken[], skip: number): { target: Path; value: Expr } | undefined {
    const equals = tokens.findIndex(({ tokenType }) => tokenType === T.Equals);
    const target = equals > skip ? this.apply(grammar.path, tokens.slice(0, equals), skip, true) : undefined;
    return (
      target && {
        target,
        value: { kind: "invalid", span: spanOf(this.source, tokens[equals + 1] ?? tokens[equals]!, tokens.at(-1)) },
      }
    );
  }

  private block(head: IToken[], { open, close, items }: NonNullable<Item["block"]>): Statement | undefined {
    // `tags = {major}` is a list in the wrong brackets, whose items are no statements.
    if (
      head.at(-1)?.tokenType === T.Equals &&
      items.length > 0 &&
      items.every(({ tokens, block }) => !block && tokens.length === 1)
    ) {
      const span = spanOf(this.source, open, close);
      const fix = close.tokenType === T.CloseBrace ? replaceWith(span, `[${textOf(span).slice(1, -1)}]`) : {};
      return void this.report.error("syntax", span, "A list goes in square brackets.", "Write it as in `[a, b]`.", fix);
    }
    const { statements: body, damaged } = this.all(items);
    const braced = {
      body,
      damaged,
      braces: spanOf(this.source, open, close),
      span: spanOf(this.source, head[0] ?? open, close),
    };
    grammar.source = this.source;
    const [first, second, , fourth] = head.map((token) => grammar.nameOf(token));
    const shape = head
      .map(({ tokenType, image }, i) => (i === 2 && image === "from" ? image : tokenType.name))
      .join(" ");
    if (first?.text === "variant" && /^Word Text( from Text)?$/.test(shape))
      return { kind: "variant", name: second!, from: fourth, ...braced };
    if (first?.text !== "variant" || head.length === 1) {
      if (shape === "Word Text") return { kind: "block", head: [first!], label: second, ...braced };
      if (shape === "Word" || shape === "Word Word")
        return { kind: "block", head: second ? [first!, second] : [first!], ...braced };
    }
    reportHead(this.source, head, open, this.report);
    return undefined;
  }
}
