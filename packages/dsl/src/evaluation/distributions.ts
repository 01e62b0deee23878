import { drawFrom, rounded, type Distribution } from "@owt/core";
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import type { DISTRIBUTIONS } from "../schema/functions.ts";
import type { Call } from "../syntax/tree.ts";
import { isRatio, showUnit, type Unit } from "../units/unit.ts";
import { pureValue } from "./arithmetic.ts";
import { addUnit, inCommonUnit, type FarmContext } from "./common-unit.ts";
import { quantity, type Operand, type Quantity } from "./values.ts";

export type Family = keyof typeof DISTRIBUTIONS;

type Arguments = Map<string, Operand>;
type Parameters = Record<"mean" | "sd" | "low" | "mode" | "high", number>;

const BY_MOMENTS: Family[] = ["normal", "lognormal", "gamma", "weibull"];
/** A bare `cov` above this was probably meant in per cent. */
const LARGEST_LIKELY_COV = 5;
/** No number of trials could sample a skewed distribution that is wider than this. */
const LARGEST_COV = 100;
/** The Weibull shape that is about as wide. */
const LEAST_SHAPE = 0.13;

export function distributionValue(
  family: Family,
  call: Call,
  args: Arguments,
  draw: { stream: string; each: "trial" | "failure" },
  context: FarmContext,
): Quantity {
  const { report } = context;
  if (family === "weibull" && (!args.has("mean") || args.has("shape") || args.has("scale"))) {
    const distribution = weibullByShape(call, args, report);
    return quantity(drawFrom(distribution, draw.stream, draw.each), args.get("scale")!.value.unit);
  }
  checkRelativeSpread(family, call, args, report);
  const sized: Arguments = new Map([...args].filter(([name]) => name !== "cov"));
  const { values, unit, anyUnit } = inCommonUnit([...sized.values()], "combine", context);
  if (unit.size > 0) checkBareArguments(sized, unit, report);

  const given = Object.fromEntries([...sized.keys()].map((name, i) => [name, values[i] as number]));
  const { mean = 0, low = 0, mode = 0, high = 0 } = given;
  const cov = args.has("sd") ? undefined : args.get("cov");
  const sd = cov ? coefficientOfVariation(cov, report) * Math.abs(mean) : (given.sd ?? 0);
  const all = { mean, sd, low, mode, high };
  const [name, message, remedy] = faultIn(family, args, all) ?? [];
  if (name) report.fail("bad-arguments", args.get(name)?.span ?? call.span, message!, remedy!);

  const used = Object.entries(all).filter(([name]) => args.has(name) || (name === "sd" && cov));
  const distribution = { family, ...Object.fromEntries(used) } as Distribution;
  return { ...quantity(drawFrom(distribution, draw.stream, draw.each), unit), anyUnit };
}

function weibullByShape(call: Call, args: Arguments, report: Reporter): Distribution {
  const [shapeGiven, scaleGiven] = [args.get("shape"), args.get("scale")];
  if (!shapeGiven || !scaleGiven || args.size > 2)
    return report.fail(
      "bad-arguments",
      call.span,
      "`weibull` needs `shape` with `scale`, or else `mean` with `sd` or `cov`.",
      "Write it as in `weibull(shape = 3, scale = 12 yr)`.",
    );
  const [shape, scale] = [pureValue(shapeGiven, "`shape`", report) as number, scaleGiven.value.value as number];
  if (!(shape >= LEAST_SHAPE))
    report.fail(
      "bad-arguments",
      shapeGiven.span,
      `\`shape\` must be ${LEAST_SHAPE} or more.`,
      "Use 1 for failures that come at random, and more for wear.",
    );
  if (!(scale > 0)) report.fail("bad-arguments", scaleGiven.span, "`scale` must be above zero.", "Check its value.");
  return { family: "weibull", shape, scale };
}

/** Beside `mean = 10 %`, a bare `sd = 2` would be 200 %. A factor of 1 with `sd = 10 %` is what it seems. */
function checkBareArguments(args: Arguments, unit: Unit, report: Reporter): void {
  for (const [name, { value, span }] of args) {
    const isLarge = name === "sd" ? (value.value as number) >= 1 : (value.value as number) > 1;
    if (value.unit.size > 0 || value.anyUnit || !isLarge) continue;
    const remedy = name === "mean" ? "Add it, or give the spread as `cov`." : "Add it.";
    const fix = addUnit(span, unit.has("%") ? ["%"] : []);
    report.fail("missing-unit", span, `\`${name}\` needs a unit, like the other arguments.`, remedy, fix);
  }
}

function coefficientOfVariation(operand: Operand, report: Reporter): number {
  const cov = pureValue(operand, "`cov`", report) as number;
  if (cov > LARGEST_LIKELY_COV && operand.value.unit.size === 0) {
    const message = `A \`cov\` of ${rounded(cov)} is ${rounded(cov * 100)} % of the mean.`;
    report.warn("implausible", operand.span, message, "If you meant per cent, add `%`.", addUnit(operand.span, ["%"]));
  }
  return cov;
}

type Fault = [argument: string, message: string, remedy: string];

function faultIn(family: Family, args: Arguments, { mean, sd, low, mode, high }: Parameters): Fault | undefined {
  if (BY_MOMENTS.includes(family) && args.has("sd") === args.has("cov")) {
    const remedy = "Give the spread in the mean's unit (`sd`), or as a share of the mean (`cov`).";
    return ["cov", `\`${family}\` needs either \`sd\` or \`cov\`.`, remedy];
  }
  if (BY_MOMENTS.includes(family) && family !== "normal") {
    const tooWide = `The spread is over ${LARGEST_COV} times the mean, which no number of trials could sample.`;
    if (mean > 0 && sd > LARGEST_COV * mean) return ["sd", tooWide, "Check the units of both."];
    if (mean < 0 || (mean === 0 && sd > 0))
      return [
        "mean",
        `The mean of \`${family}\` must be above zero.`,
        "Use `normal` for a value that can be negative.",
      ];
  }
  if (sd < 0) return [args.has("sd") ? "sd" : "cov", "A spread cannot be negative.", "Remove the minus sign."];
  if (family === "exponential" && mean < 0)
    return ["mean", "The mean of `exponential` cannot be negative.", "Remove the minus sign."];
  if (low > high) return ["low", "`low` is above `high`.", "Swap them."];

  const outside = (name: string): Fault => [
    name,
    `\`${name}\` must lie between \`low\` and \`high\`.`,
    "Check the three values and their units.",
  ];
  if (args.has("mode") && (mode < low || mode > high)) return outside("mode");
  if (family !== "beta") return undefined;
  if (!(mean > low && mean < high)) return outside("mean");
  const widest = Math.sqrt((mean - low) * (high - mean));
  const message = `Between these limits, a beta with this mean has an \`sd\` under ${rounded(widest)}.`;
  return sd >= widest ? ["sd", message, "Lower `sd`, or widen the limits."] : undefined;
}

/** `sd = 10 %` beside a mean that is no share is meant as a share of that mean. */
function checkRelativeSpread(family: Family, call: Call, args: Arguments, report: Reporter): void {
  const [mean, sd] = [args.get("mean")?.value, args.get("sd")];
  if (!mean || !sd || mean.anyUnit || family === "beta" || args.has("cov") || showUnit(sd.value.unit) !== "%") return;
  if (isRatio(mean.unit)) return;
  const name = call.args.find((argument) => argument.name?.text === "sd")!.name!;
  report.fail(
    "wrong-unit",
    sd.span,
    `\`sd\` is in the mean's unit, ${showUnit(mean.unit)}.`,
    "For a share of the mean, write `cov`.",
    replaceWith(name.span, "cov"),
  );
}
