// When a mode fails: at a rate, which may follow age and the seasons, or at the end of a life.
import {
  canLastUntil,
  drawsOf,
  DAYS_IN_MONTH,
  isRandom,
  lifeFrom,
  MONTHS,
  overfullMonth,
  renewalRates,
  total,
  variesByFailure,
  type FailureMode,
  type Life,
  type Scenario,
  type Uncertain,
} from "@owt/core";
import type { Builder } from "../../building/builder.ts";
import { failWith } from "../../diagnostics/problems.ts";
import { horizonYears } from "../../evaluation/years.ts";
import type { Block } from "../../inputs/inputs.ts";

type Occurrence = Pick<FailureMode, "ratePerYear" | "ageing" | "life" | "seasonal">;

export function occurrenceOf(builder: Builder, mode: Block): Occurrence {
  const { read } = builder;
  if (!mode.has("life"))
    return {
      ratePerYear: read.uncertain(mode, "rate")!,
      ageing: read.get(mode, "ageing", "ageing"),
      seasonal: monthlyShares(builder, mode),
    };
  checkPartners(builder, mode);
  const life = lifeOf(builder, mode);
  return { life, ratePerYear: rateOfLife(builder, life) };
}

/** The mean failures a year of a part that is renewed at some age, or else only when it fails. */
export function rateOfLife({ root, read, evaluator }: Builder, life: Life, renewalAge = Infinity): Uncertain {
  const startAge = read.number(root.part("site"), "age")!;
  return renewalRates(life, { startAge, renewalAge, horizon: horizonYears(evaluator) }).failures;
}

function checkPartners({ root, read, report }: Builder, mode: Block): void {
  for (const name of ["ageing", "seasonal"].filter((one) => mode.has(one)))
    report.fail(
      "alternatives",
      mode.nameSpan(name),
      `\`${name}\` shapes a \`rate\`, but \`${mode.name}\` has a \`life\`, which alone says when it fails.`,
      `Remove \`${name}\`, or give a \`rate\` in place of the \`life\`.`,
    );
  if (read.text(root.part("simulation"), "failures") === "bernoulli")
    report.fail(
      "inconsistent",
      mode.nameSpan("life"),
      "`failures = bernoulli` draws each year's failures independently, so it cannot follow a part through its `life`.",
      "Use `failures = poisson`.",
    );
}

/** With more distributions than this, the tails of a life's table are rough. */
const MOST_IN_LIFE = 5;

function lifeOf({ root, read, report }: Builder, mode: Block): Life {
  const [years, span] = [read.uncertain(mode, "life")!, mode.spanOf("life")];
  if (years === 0) report.fail("out-of-range", span, "`life` must be above zero.", "Check its value and its unit.");
  let life: Life;
  try {
    life = lifeFrom(years, mode.pathOf("life"));
  } catch (error) {
    return failWith(report, error, () => span);
  }
  if (isRandom(years) && !variesByFailure(years))
    report.warn(
      "implausible",
      span,
      `This \`life\` is drawn once for a trial, so every \`${mode.name}\` in the farm fails on the same day.`,
      "Write the distribution here, and not in a `let`, to draw it for each part.",
    );
  if ([...drawsOf(years).values()].filter(({ each }) => each === "failure").length > MOST_IN_LIFE)
    report.warn(
      "implausible",
      span,
      `This \`life\` combines over ${MOST_IN_LIFE} distributions, so its chance of an early failure may be off by several per cent.`,
      "Give each way of failing a `mode` of its own, or fit one distribution to the whole life.",
    );
  if (!canLastUntil(life, read.number(root.part("site"), "age")!))
    report.fail(
      "inconsistent",
      span,
      `Each \`${mode.name}\` starts at \`site.age\`, but with this \`life\` next to none would have lasted so long.`,
      "Check both. For a part that has been replaced many times already, give a `rate`.",
    );
  return life;
}

function monthlyShares({ read, report }: Builder, mode: Block): number[] | undefined {
  if (!mode.has("seasonal")) return undefined;
  const factors = read.get(mode, "seasonal", "amount")!.monthly;
  const weights = factors?.map((factor, month) => factor * DAYS_IN_MONTH[month]!) ?? [];
  if (total(weights) === 0)
    report.fail(
      factors ? "out-of-range" : "wrong-type",
      mode.spanOf("seasonal"),
      factors ? "Every factor of `seasonal` is zero, so no month can take the failures." : "`seasonal` takes a list.",
      "Give twelve factors from January, as in `[2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2]`.",
    );
  return weights.map((weight) => weight / total(weights));
}

/** The annual engine adds stops up though they overlap, which a short season makes likely. */
export function checkSeasons({ root, report, isTimeline }: Builder, scenario: Scenario): void {
  const found = isTimeline ? undefined : overfullMonth(scenario);
  if (!found) return;
  report.warn(
    "implausible",
    root.locate(`${found.mode.id}.seasonal`),
    `The seasonal stops come to more hours in ${MONTHS[found.month]} than it has, so that month's energy is lost more than once.`,
    "Check the rate and the stop, or use `engine = timeline`, in which a turbine that stands cannot fail.",
  );
}
