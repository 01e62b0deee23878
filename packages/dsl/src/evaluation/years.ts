// Inputs that change by year: `year`, `by_year(…)` and `each_year(…)`.
import { drawnEachYear, inYear, isFixed, isRandom, yearlyValue } from "@owt/core";
import { REPORTED, Reporter } from "../diagnostics/reporter.ts";
import { LIMITS } from "../source/limits.ts";
import type { Span } from "../source/source.ts";
import { inCommonUnit } from "./common-unit.ts";
import type { Evaluation } from "./context.ts";
import { bareNumber, quantity, type Operand, type Quantity, type Value } from "./values.ts";

/** The length of a trial. With `finance` it is the lifetime, unless the user gives another. */
export function horizonYears({ inputs: { root }, read }: Pick<Evaluation, "inputs" | "read">): number {
  const simulation = root.part("simulation");
  if (!root.has("finance") || simulation.has("horizon")) return read.number(simulation, "horizon")!;
  const lifetime = read.uncertain(root.part("costs"), "lifetime");
  // The `finance` block says what is wrong with a lifetime that cannot be the horizon.
  if (lifetime === undefined || !isFixed(lifetime) || lifetime > LIMITS.horizonYears) throw REPORTED;
  return lifetime;
}

export const yearNumber = (evaluator: Evaluation): Quantity =>
  quantity(yearlyValue(horizonYears(evaluator), (year) => year + 1));

export function eachYear({ value, span }: Operand, evaluator: Evaluation): Quantity {
  if (!isRandom(value.value))
    evaluator.report.warn(
      "unused",
      span,
      "`each_year` has no effect, because this has no distribution to draw.",
      "Write it as in `each_year(normal(mean = 1, cov = 6 %))`. For a value that follows the years, use `year` or `by_year`.",
    );
  return { ...value, value: drawnEachYear(value.value, horizonYears(evaluator)) };
}

const STEPS = "Write it as in `by_year([[1, 70 EUR/MWh], [16, 45 EUR/MWh]])`.";

/** Each value holds from its year until the next one's. */
export function byYearSteps({ value, span }: Operand<Value>, evaluator: Evaluation): Quantity {
  const report: Reporter = evaluator.report;
  if (value.kind !== "list" || value.items.length === 0)
    report.fail(
      "bad-arguments",
      span,
      "`by_year` takes a list of years, each with its value, or the name of a table in quotes.",
      STEPS,
    );
  const steps = value.items.map((item) => stepOf(item, report));
  if (steps[0]!.from !== 1)
    report.fail(
      "out-of-range",
      steps[0]!.span,
      `The steps start at year ${steps[0]!.from}, so year 1 has no value.`,
      "Count from 1, which is the first year of the simulation.",
    );
  const early = steps.find(({ from }, i) => i > 0 && from <= steps[i - 1]!.from);
  if (early)
    report.fail(
      "out-of-range",
      early.span,
      "The years of `by_year` must rise.",
      "Put the steps in order, each year once.",
    );

  const { values, unit, anyUnit } = inCommonUnit(
    steps.map(({ operand }) => operand),
    "combine",
    evaluator.read,
  );
  const valueIn = (year: number) => inYear(values[steps.findLastIndex(({ from }) => from <= year + 1)]!, year);
  return { ...quantity(yearlyValue(horizonYears(evaluator), valueIn), unit), anyUnit };
}

function stepOf({ value, span }: Operand<Value>, report: Reporter): { from: number; span: Span; operand: Operand } {
  const [year, amount, extra] = value.kind === "list" ? value.items : [];
  if (year?.value.kind !== "quantity" || amount?.value.kind !== "quantity" || extra)
    return report.fail("bad-arguments", span, "A step of `by_year` is a year and a value.", STEPS);
  const from = bareNumber(year.value);
  if (from === undefined || !Number.isInteger(from))
    return report.fail("bad-arguments", year.span, "A step's year is a bare whole number, counted from 1.", STEPS);
  return { from, span: year.span, operand: { value: amount.value, span: amount.span } };
}
