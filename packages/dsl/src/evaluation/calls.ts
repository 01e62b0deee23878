import { binary, unary } from "@owt/core";
import { didYouMean } from "../diagnostics/suggest.ts";
import { AGEING_LAWS, DISTRIBUTIONS, FUNCTIONS } from "../schema/functions.ts";
import { own } from "../schema/types.ts";
import { textOf } from "../syntax/source.ts";
import { wordOf, type Call, type Expr } from "../syntax/tree.ts";
import { ageingLaw } from "./ageing.ts";
import { namedArguments } from "./arguments.ts";
import { inCommonUnit, notNegative, pureValue, raise } from "./arithmetic.ts";
import { scaledCapitalCost } from "./capital-cost.ts";
import { distributionValue, type Family } from "./distributions.ts";
import type { Evaluator, Frame } from "./evaluator.ts";
import { quantity, type Value } from "./values.ts";

const SITINGS = ["onshore", "offshore"] as const;

export function evaluateCall(call: Call, frame: Frame, evaluator: Evaluator): Value {
  const { report } = evaluator;
  if (call.callee.steps.slice(0, -1).some(({ text }) => text === "study"))
    return evaluator.evaluate(call.callee, {
      ...frame,
      args: call.args.map(({ value }) => evaluator.operand(value, frame)),
    });
  const name = wordOf(call.callee) ?? textOf(call.callee.span);
  const signature = own(FUNCTIONS, name);
  if (!signature)
    return report.fail(
      "unknown-name",
      call.callee.span,
      `There is no function \`${name}\`.`,
      ...didYouMean({ text: name, span: call.callee.span }, Object.keys(FUNCTIONS)),
    );
  const operandOf = (expr: Expr) => evaluator.operand(expr, frame);

  if (name in AGEING_LAWS)
    return { kind: "ageing", ageing: ageingLaw(call, namedArguments(call, signature, operandOf, report), report) };
  if (name in DISTRIBUTIONS) {
    const { binding } = frame;
    if (!binding)
      return report.fail(
        "wrong-type",
        call.span,
        "A distribution cannot stand here.",
        "Use it in an input, and read a statistic of a result, such as `lcoe.p90`.",
      );
    const each = binding.property?.type === "quantity" && binding.property.drawn === "failure" ? "failure" : "trial";
    return distributionValue(
      name as Family,
      call,
      namedArguments(call, signature, operandOf, report),
      { stream: frame.nextStream(), each },
      evaluator,
    );
  }

  const variadic = name === "min" || name === "max";
  const named = call.args.find((argument) => argument.name)?.name;
  if (named)
    report.fail(
      "bad-arguments",
      named.span,
      `The arguments of \`${name}\` have no names.`,
      `Remove \`${named.text} =\`.`,
    );
  if (variadic ? call.args.length < 2 : call.args.length !== 1) {
    report.fail(
      "bad-arguments",
      call.span,
      `\`${name}\` takes ${variadic ? "two arguments or more" : "one argument"}.`,
      `Write \`${name}(${signature.parameters.slice(0, 2).join(", ")})\`.`,
    );
  }
  const first = call.args[0]!.value;
  if (name === "nrel_scaling") return scaledCapitalCost(call, evaluator.choice(first, frame, SITINGS, name), evaluator);
  if (variadic) {
    const { values, unit, anyUnit } = inCommonUnit(
      call.args.map(({ value }) => operandOf(value)),
      "compare",
      evaluator,
    );
    return {
      ...quantity(
        values.reduce((a, b) => binary(name, a, b)),
        unit,
      ),
      anyUnit,
    };
  }
  const operand = operandOf(first);
  if (name === "abs") return { ...operand.value, value: unary("abs", operand.value.value) };
  if (name === "sqrt")
    return raise(
      {
        ...operand,
        value: { ...operand.value, value: notNegative(operand.value.value, operand.span, "square root", report) },
      },
      { value: quantity(0.5), span: call.span },
      report,
    );
  const pure = pureValue(operand, `The argument of \`${name}\``, report);
  return quantity(
    name === "exp"
      ? unary("exp", pure)
      : unary("ln", notNegative(pure, operand.span, "logarithm", report, Number.MIN_VALUE)),
  );
}
