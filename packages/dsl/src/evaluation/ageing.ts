import type { Ageing } from "@owt/core";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { Call } from "../syntax/tree.ts";
import { unitIn } from "../units/parse-unit.ts";
import { sameDimension } from "../units/unit.ts";
import { pureValue } from "./arithmetic.ts";
import { addUnit } from "./common-unit.ts";
import { valueIn, type Operand } from "./values.ts";

const YEAR = unitIn("yr");
const STEEPEST_SHAPE = 20;

export function ageingLaw(call: Call, args: Map<string, Operand>, report: Reporter): Ageing {
  const read = (name: string, isTime: boolean, otherwise = NaN): number => {
    const operand = args.get(name);
    if (!operand) return otherwise;
    if (isTime && !sameDimension(operand.value.unit, YEAR)) {
      report.fail(
        operand.value.unit.size === 0 ? "missing-unit" : "wrong-unit",
        operand.span,
        `\`${name}\` is a time.`,
        "Write it as in `10 yr`.",
        addUnit(operand.span, ["yr"]),
      );
    }
    const value = (isTime ? valueIn(operand.value, YEAR) : pureValue(operand, `\`${name}\``, report)) as number;
    if (!(value > 0) || (name === "shape" && value > STEEPEST_SHAPE))
      report.fail(
        "bad-arguments",
        operand.span,
        `\`${name}\` must be above zero${name === "shape" ? `, and ${STEEPEST_SHAPE} at most` : ""}.`,
        "Check its value.",
      );
    return value;
  };
  if (call.callee.steps[0].text === "power_law")
    return { form: "power_law", shape: read("shape", false), ageYears: read("age", true) };
  if (args.size === 0 || args.has("early") !== args.has("settling") || args.has("wear_out") !== args.has("shape")) {
    report.fail(
      "bad-arguments",
      call.span,
      "`bathtub` needs `early` with `settling`, `wear_out` with `shape`, or all four.",
      "Write it as in `bathtub(early = 2, settling = 1 yr, wear_out = 15 yr, shape = 4)`.",
    );
  }
  return {
    form: "bathtub",
    early: read("early", false, 0),
    settlingYears: read("settling", true, 1),
    wearOutYears: read("wear_out", true, Infinity),
    shape: read("shape", false, 1),
  };
}
