import { drawFrom, rounded, type Distribution } from "@owt/core";
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import type { DISTRIBUTIONS } from "../schema/functions.ts";
import type { Call } from "../syntax/tree.ts";
import { isPure, isTimeShare, showUnit } from "../units/unit.ts";
import { pureValue } from "./arithmetic.ts";
import { addUnit, inCommonUnit, type FarmContext } from "./common-unit.ts";
import { quantity, type Operand, type Quantity } from "./values.ts";

export type Family = keyof typeof DISTRIBUTIONS;

export function distributionValue(
  family: Family,
  call: Call,
  args: Map<string, Operand>,
  draw: { stream: string; each: "trial" | "failure" },
  context: FarmContext,
): Quantity {
  const { report } = context;
  const refuse = (name: string, message: string, remedy: string): never =>
    report.fail("bad-arguments", args.get(name)?.span ?? call.span, message, remedy);
  checkRelativeSpread(family, call, args, report);
  const sized = [...args].filter(([name]) => name !== "cov");
  const { values, unit, anyUnit } = inCommonUnit(
    sized.map(([, operand]) => operand),
    "combine",
    context,
  );
  // Beside `mean = 10 %`, a bare `sd = 2` would be 200 %. A factor of 1 with `sd = 10 %` is what it seems.
  const bare = sized.find(
    ([name, { value }]) =>
      value.unit.size === 0 &&
      !value.anyUnit &&
      unit.size > 0 &&
      (name === "sd" ? (value.value as number) >= 1 : (value.value as number) > 1),
  );
  if (bare)
    report.fail(
      "missing-unit",
      bare[1].span,
      `\`${bare[0]}\` needs a unit, like the other arguments.`,
      bare[0] === "mean" ? "Add it, or give the spread as `cov`." : "Add it.",
      addUnit(bare[1].span, unit.has("%") ? ["%"] : []),
    );
  const given = Object.fromEntries(sized.map(([name], i) => [name, values[i] as number]));
  const { mean = 0, low = 0, mode = 0, high = 0 } = given;
  let sd = given.sd ?? 0;

  if (family === "normal" || family === "lognormal" || family === "gamma" || family === "weibull") {
    if (args.has("sd") === args.has("cov"))
      refuse(
        "cov",
        `\`${family}\` needs either \`sd\` or \`cov\`.`,
        "Give the spread in the mean's unit (`sd`), or as a share of the mean (`cov`).",
      );
    const cov = args.has("cov") ? (pureValue(args.get("cov")!, "`cov`", report) as number) : undefined;
    if (cov !== undefined) sd = cov * Math.abs(mean);
    if (cov !== undefined && cov > 5 && args.get("cov")!.value.unit.size === 0)
      report.warn(
        "implausible",
        args.get("cov")!.span,
        `A \`cov\` of ${rounded(cov)} is ${rounded(cov * 100)} % of the mean.`,
        "If you meant per cent, add `%`.",
        addUnit(args.get("cov")!.span, ["%"]),
      );
    if (family !== "normal" && mean > 0 && sd > 100 * mean)
      refuse(
        "sd",
        "The spread is over 100 times the mean, which no number of trials could sample.",
        "Check the units of both.",
      );
    if (family !== "normal" && (mean < 0 || (mean === 0 && sd > 0)))
      refuse("mean", `The mean of \`${family}\` must be above zero.`, "Use `normal` for a value that can be negative.");
  }
  if (sd < 0) refuse(args.has("sd") ? "sd" : "cov", "A spread cannot be negative.", "Remove the minus sign.");
  if (family === "exponential" && mean < 0)
    refuse("mean", "The mean of `exponential` cannot be negative.", "Remove the minus sign.");
  if (args.has("low") && low > high) refuse("low", "`low` is above `high`.", "Swap them.");
  if (args.has("mode") && (mode < low || mode > high))
    refuse("mode", "`mode` must lie between `low` and `high`.", "Check the three values and their units.");
  if (family === "beta" && !(mean > low && mean < high))
    refuse("mean", "`mean` must lie between `low` and `high`.", "Check the three values and their units.");
  const widest = Math.sqrt((mean - low) * (high - mean));
  if (family === "beta" && sd >= widest)
    refuse(
      "sd",
      `Between these limits, a beta with this mean has an \`sd\` under ${rounded(widest)}.`,
      "Lower `sd`, or widen the limits.",
    );

  const parameters = Object.fromEntries(
    Object.entries({ mean, sd, low, mode, high }).filter(
      ([name]) => args.has(name) || (name === "sd" && args.has("cov")),
    ),
  );
  return { ...quantity(drawFrom({ family, ...parameters } as Distribution, draw.stream, draw.each), unit), anyUnit };
}

/** `sd = 10 %` beside a mean that is no share is meant as a share of that mean. */
function checkRelativeSpread(family: Family, call: Call, args: Map<string, Operand>, report: Reporter): void {
  const [mean, sd] = [args.get("mean")?.value, args.get("sd")];
  if (!mean || !sd || mean.anyUnit || family === "beta" || args.has("cov") || showUnit(sd.value.unit) !== "%") return;
  if (isPure(mean.unit) && !isTimeShare(mean.unit)) return;
  const name = call.args.find((argument) => argument.name?.text === "sd")!.name!;
  report.fail(
    "wrong-unit",
    sd.span,
    `\`sd\` is in the mean's unit, ${showUnit(mean.unit)}.`,
    "For a share of the mean, write `cov`.",
    replaceWith(name.span, "cov"),
  );
}
