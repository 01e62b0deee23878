import { isFixed } from "@owt/core";
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { didYouMean, listed } from "../diagnostics/suggest.ts";
import type { Signature } from "../schema/functions.ts";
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
  const names = parameters.map((parameter) => parameter.replace(/[[\]]/g, ""));
  const args = new Map<string, Operand>();
  for (const { name, value } of call.args) {
    if (!name) {
      const named = call.args.map(
        (argument, at) => `${argument.name?.text ?? names[at]} = ${textOf(argument.value.span)}`,
      );
      const plain = call.args.every((argument, at) => (argument.name ? argument.name.text === names[at] : names[at]));
      const fix = plain ? replaceWith(call.span, `${callee}(${named.join(", ")})`) : {};
      report.fail(
        "bad-arguments",
        value.span,
        `The arguments of \`${callee}\` need their names.`,
        `It takes ${listed(names)}, as in \`${names[0]} = …\`.`,
        fix,
      );
    }
    if (!names.includes(name.text))
      report.fail(
        "bad-arguments",
        name.span,
        `\`${callee}\` has no argument \`${name.text}\`.`,
        ...didYouMean(name, names, `It takes ${listed(names)}.`),
      );
    if (args.has(name.text))
      report.fail("duplicate", name.span, `\`${name.text}\` is given twice.`, "Remove one of them.");
    const operand = operandOf(value);
    if (!isFixed(operand.value.value)) {
      report.fail(
        "bad-arguments",
        value.span,
        `The arguments of \`${callee}\` cannot be distributions themselves.`,
        `Multiply or add outside it: \`${callee}(…) * factor\`.`,
      );
    }
    args.set(name.text, operand);
  }
  const missing = parameters.filter((parameter) => !parameter.startsWith("[") && !args.has(parameter));
  if (missing.length > 0)
    report.fail("bad-arguments", call.span, `\`${callee}\` needs ${listed(missing)}.`, `It takes ${listed(names)}.`);
  return args;
}
