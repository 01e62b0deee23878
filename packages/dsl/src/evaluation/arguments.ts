import { isFixed, isYearly } from "@owt/core";
import { replaceWith, type Extra, type Reporter } from "../diagnostics/reporter.ts";
import { didYouMean, listed } from "../diagnostics/suggest.ts";
import { plainParameter, type Signature } from "../schema/functions.ts";
import { textOf } from "../source/source.ts";
import type { Call, Expr } from "../syntax/tree.ts";
import type { Operand } from "./values.ts";

/** The named arguments of a distribution or an ageing law, each a fixed quantity. */
export function namedArguments(
  call: Call,
  { parameters }: Signature,
  operandOf: (expr: Expr) => Operand,
  report: Reporter,
): Map<string, Operand> {
  const callee = call.callee.steps[0].text;
  const names = parameters.map(plainParameter);
  const takes = `It takes ${listed(names)}`;
  const args = new Map<string, Operand>();
  for (const { name, value } of call.args) {
    if (!name) {
      const message = `The arguments of \`${callee}\` need their names.`;
      report.fail("bad-arguments", value.span, message, `${takes}, as in \`${names[0]} = …\`.`, addNames(call, names));
    }
    if (!names.includes(name.text)) {
      const message = `\`${callee}\` has no argument \`${name.text}\`.`;
      report.fail("bad-arguments", name.span, message, ...didYouMean(name, names, `${takes}.`));
    }
    if (args.has(name.text))
      report.fail("duplicate", name.span, `\`${name.text}\` is given twice.`, "Remove one of them.");
    const operand = operandOf(value);
    if (!isFixed(operand.value.value)) {
      report.fail(
        "bad-arguments",
        value.span,
        `The arguments of \`${callee}\` cannot ${isYearly(operand.value.value) ? "change by year" : "be distributions themselves"}.`,
        `Multiply or add outside it: \`${callee}(…) * factor\`.`,
      );
    }
    args.set(name.text, operand);
  }
  const missing = parameters.filter((parameter) => !parameter.startsWith("[") && !args.has(parameter));
  if (missing.length > 0)
    report.fail("bad-arguments", call.span, `\`${callee}\` needs ${listed(missing)}.`, `${takes}.`);
  return args;
}

/** A fix that names the arguments, if they are in the order of the parameters. */
function addNames({ callee, args, span }: Call, names: string[]): Extra {
  if (!args.every(({ name }, at) => (name ? name.text === names[at] : names[at]))) return {};
  const named = args.map(({ value }, at) => `${names[at]} = ${textOf(value.span)}`);
  return replaceWith(span, `${callee.steps[0].text}(${named.join(", ")})`);
}
