// The grammar of one statement. Blocks and line ends have been dealt with by outline.ts.
import { EmbeddedActionsParser, type IToken, type TokenType } from "chevrotain";
import { nameOf, spanOf } from "./scan.ts";
import { joined, Source, type Span } from "../source/source.ts";
import * as T from "./tokens.ts";
import type { Call, Comparison, Expect, Expr, Name, Operator, Path, Step } from "./tree.ts";

/** An error's message is only what was expected; syntax-errors.ts words it for the user. */
const EXPECTED = {
  buildMismatchTokenMessage: ({ expected }: { expected: TokenType }) => expected.name,
  buildNotAllInputParsedMessage: () => "End",
  buildNoViableAltMessage: ({ ruleName }: { ruleName: string }) => (ruleName === "step" ? "Word" : "Value"),
  buildEarlyExitMessage: () => "Value",
};

class Grammar extends EmbeddedActionsParser {
  source = new Source("", "");

  constructor() {
    super(T.TOKENS, { maxLookahead: 1, skipValidations: true, errorMessageProvider: EXPECTED });
    this.performSelfAnalysis();
  }

  span(first: IToken, last = first): Span {
    return this.ACTION(() => spanOf(this.source, first, last));
  }

  private nameOf(token: IToken): Name {
    return this.ACTION(() => nameOf(this.source, token));
  }

  private combine(left: Expr, operator: IToken, right: Expr): Expr {
    return this.ACTION(() => ({
      kind: "binary",
      operator: operator.image.replace("−", "-") as Operator,
      left,
      right,
      span: joined(left.span, right.span),
    }));
  }

  readonly expression: () => Expr = this.RULE("expression", () => {
    let left = this.SUBRULE(this.term);
    this.MANY(() => {
      const operator = this.OR([{ ALT: () => this.CONSUME(T.Plus) }, { ALT: () => this.CONSUME(T.Minus) }]);
      left = this.combine(left, operator, this.SUBRULE2(this.term));
    });
    return left;
  });

  private readonly term: () => Expr = this.RULE("term", () => {
    let left = this.SUBRULE(this.signed);
    this.MANY(() => {
      const operator = this.OR([{ ALT: () => this.CONSUME(T.Star) }, { ALT: () => this.CONSUME(T.Slash) }]);
      left = this.combine(left, operator, this.SUBRULE2(this.signed));
    });
    return left;
  });

  private readonly signed: () => Expr = this.RULE("signed", () =>
    this.OR<Expr>([
      {
        ALT: () => {
          const sign = this.CONSUME(T.Minus);
          const operand = this.SUBRULE(this.signed);
          return this.ACTION(() => ({ kind: "negate", operand, span: joined(this.span(sign), operand.span) }));
        },
      },
      { ALT: () => (this.CONSUME(T.Plus), this.SUBRULE2(this.signed)) },
      {
        ALT: () => {
          const base = this.SUBRULE(this.atom);
          return this.OPTION(() => this.combine(base, this.CONSUME(T.Caret), this.SUBRULE3(this.signed))) ?? base;
        },
      },
    ]),
  );

  private readonly atom: () => Expr = this.RULE("atom", () =>
    this.OR<Expr>([
      { ALT: () => this.SUBRULE(this.quantity) },
      { ALT: () => this.SUBRULE(this.reference) },
      { ALT: () => this.SUBRULE(this.list) },
      {
        ALT: () => {
          const text = this.CONSUME(T.Text);
          return this.ACTION(() => ({ kind: "string", value: text.image.slice(1, -1), span: this.span(text) }));
        },
      },
      {
        ALT: () => {
          const open = this.CONSUME(T.OpenParen);
          const inner = this.SUBRULE(this.expression);
          const close = this.CONSUME(T.CloseParen);
          return this.ACTION(() => ({ ...inner, span: this.span(open, close) }));
        },
      },
      { ALT: () => ({ kind: "invalid", span: this.span(this.CONSUME(T.Invalid)) }) },
    ]),
  );

  private readonly quantity: () => Expr = this.RULE("quantity", (): Expr => {
    const numeral = this.CONSUME(T.Numeral);
    const unit = this.OPTION(() => this.CONSUME(T.Unit));
    return this.ACTION(() => ({
      kind: "number",
      value: Number(numeral.image.replaceAll("_", "")),
      unit: unit && this.nameOf(unit),
      span: this.span(numeral, unit),
    }));
  });

  private readonly list: () => Expr = this.RULE("list", (): Expr => {
    const open = this.CONSUME(T.OpenBracket);
    const items: Expr[] = [];
    this.MANY({
      GATE: () => items.length === 0 || this.LA(0).tokenType === T.Comma,
      DEF: () => {
        items.push(this.SUBRULE(this.expression));
        this.OPTION(() => this.CONSUME(T.Comma));
      },
    });
    return { kind: "list", items, span: this.span(open, this.CONSUME(T.CloseBracket)) };
  });

  private readonly reference: () => Expr = this.RULE("reference", () => {
    const callee = this.SUBRULE(this.path);
    const call = this.OPTION((): Call => {
      this.CONSUME(T.OpenParen);
      const args: Call["args"] = [];
      this.MANY({
        GATE: () => args.length === 0 || this.LA(0).tokenType === T.Comma,
        DEF: () => {
          const name = this.OPTION2({
            GATE: () => this.LA(2).tokenType === T.Equals,
            DEF: () => [this.CONSUME(T.Word), this.CONSUME(T.Equals)][0]!,
          });
          args.push({ name: name && this.nameOf(name), value: this.SUBRULE(this.expression) });
          this.OPTION3(() => this.CONSUME(T.Comma));
        },
      });
      const close = this.CONSUME(T.CloseParen);
      return this.ACTION(() => ({ kind: "call", callee, args, span: joined(callee.span, this.span(close)) }));
    });
    return call ?? callee;
  });

  readonly path: () => Path = this.RULE("path", (): Path => {
    const first = this.CONSUME(T.Word);
    const steps: Path["steps"] = [this.nameOf(first)];
    this.MANY(() => steps.push(this.SUBRULE(this.step)));
    return this.ACTION(() => ({ kind: "path", steps, span: this.span(first, this.LA(0)) }));
  });

  private readonly step: () => Step = this.RULE("step", () =>
    this.OR<Step>([
      { ALT: () => (this.CONSUME(T.Dot), this.nameOf(this.CONSUME(T.Word))) },
      {
        ALT: () => {
          this.CONSUME(T.OpenBracket);
          const key = this.OR2([T.Word, T.Text, T.Numeral, T.Star].map((type) => ({ ALT: () => this.CONSUME2(type) })));
          this.CONSUME(T.CloseBracket);
          return { ...this.nameOf(key), bracketed: true };
        },
      },
    ]),
  );

  readonly setting = this.RULE("setting", () => {
    const target = this.SUBRULE(this.path);
    this.CONSUME(T.Equals);
    return { target, value: this.SUBRULE(this.expression) };
  });

  readonly comparison = this.RULE("comparison", (): Omit<Expect, "kind" | "span"> => {
    const left = this.SUBRULE(this.expression);
    const sign = this.CONSUME(T.Compare);
    const right = this.SUBRULE2(this.expression);
    const tolerance = this.OPTION({
      GATE: () => this.LA(1).tokenType === T.PlusMinus || this.LA(1).image === "within",
      DEF: () => {
        const relative = this.OR([
          { ALT: () => (this.CONSUME(T.PlusMinus), false) },
          { ALT: () => (this.CONSUME(T.Word), true) },
        ]);
        return { relative, value: this.SUBRULE3(this.expression) };
      },
    });
    return { left, right, tolerance, comparison: sign.image.replace("≤", "<=").replace("≥", ">=") as Comparison };
  });
}

export const grammar = new Grammar();
