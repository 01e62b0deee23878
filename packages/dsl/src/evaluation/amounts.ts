// Checks a quantity against its property: the unit, the written form, and the range.
import {
  average,
  clamped,
  expectation,
  isFixed,
  rounded,
  variesByFailure,
  type CapexItem,
  type Uncertain,
} from "@owt/core";
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import type { QuantityProperty } from "../schema/types.ts";
import { textOf } from "../source/source.ts";
import { parseUnit, resultUnit, unitIn } from "../units/parse-unit.ts";
import {
  combined,
  currenciesOf,
  moneyForm,
  NO_UNIT,
  perTime,
  powerOfKind,
  sameDimension,
  showUnit,
  type Unit,
} from "../units/unit.ts";
import { addUnit, endsInNumber, literalParts } from "./common-unit.ts";
import { describe, showAmount, showNumber, valueIn, type Operand, type Value } from "./values.ts";

export interface Amount {
  /** In `unit`, and within the property's range. */
  value: Uncertain;
  unit: Unit;
  /** What a cost is written per. */
  per?: "kW" | "turbine" | "farm";
  currency?: string;
  items?: CapexItem[];
  /** Twelve values, of which `value` is the mean. */
  monthly?: number[];
}

export interface Slot {
  name: string;
  property: QuantityProperty;
  /** The currency to offer in a fix. */
  likelyCurrency(): string;
}

const BASES = {
  turbine: ["kW", "turbine"],
  farm: ["kW", "turbine", "farm"],
  stated: ["kW", "turbine", "farm"],
} as const;

export function checkAmount({ value, span }: Operand<Value>, slot: Slot, report: Reporter): Amount {
  const { name, property } = slot;
  if (value.kind === "list" && property.monthly) {
    if (value.items.length !== 12)
      report.fail(
        "wrong-type",
        span,
        `A list for \`${name}\` has one value for each month, but this has ${value.items.length}.`,
        "Give twelve, from January, or a single value.",
      );
    const months = value.items.map((item) =>
      checkAmount(item, { ...slot, property: { ...property, monthly: false, drawn: undefined } }, report),
    );
    const monthly = months.map((month) => month.value as number);
    return { ...months[0]!, value: average(monthly), monthly };
  }
  if (value.kind !== "quantity") {
    const words = property.words ? ` or \`${property.words[0]}\`` : "";
    const remedy =
      value.kind === "list"
        ? `To try several values, write \`sweep … = […]\`.`
        : `Write a number${property.unit ? " with its unit" : ""}${words}, without quotes.`;
    return report.fail("wrong-type", span, `\`${name}\` takes a number, but this is ${describe(value)}.`, remedy);
  }
  if (!isFixed(value.value) && !property.drawn)
    report.fail(
      "wrong-type",
      span,
      `\`${name}\` cannot be a distribution.`,
      "Give one value, or try several with `sweep`.",
    );
  if (variesByFailure(value.value) && property.drawn !== "failure") {
    report.fail(
      "wrong-type",
      span,
      `This is drawn for each failure, but \`${name}\` has one value in a trial.`,
      "Give the distribution a name with `let`, which draws it once for each trial.",
    );
  }
  if (value.anyUnit) return { value: value.value, unit: resultUnit(property.unit) };

  const operand = { value, span };
  const [currency] = property.unit.includes("¤") ? currenciesOf(value.unit) : [];
  const { unit, per, written } = matchForm(operand, slot, currency, report);
  const converted = valueIn(value, written);
  return { value: checkRange(converted, operand, unit, slot, report), unit, per, currency, items: value.items };
}

function matchForm(
  { value, span }: Operand,
  slot: Slot,
  currency: string | undefined,
  report: Reporter,
): Pick<Amount, "unit" | "per"> & { written: Unit } {
  const { name, property } = slot;
  const plain = resultUnit(property.unit, currency);
  const forms = [
    { unit: plain, written: plain },
    ...(property.basis ? BASES[property.basis] : []).map((per) => {
      const unit = combined(plain, unitIn(per), -1);
      return { unit, per, written: unit };
    }),
    ...(property.also ? [{ unit: plain, written: unitIn(property.also.replace("%", "1")) }] : []),
  ];
  const form = forms.find(({ written }) => sameDimension(value.unit, written));
  const offered = () =>
    (property.units ?? [property.unit]).map((unit) => unit.replace("¤", currency ?? slot.likelyCurrency()));
  const examples = () =>
    offered()
      .map((unit) => `\`${unit}\``)
      .join(" or ");
  const wrong = (message: string, remedy = `Write it in ${examples()}.`, extra = {}): never =>
    report.fail("wrong-unit", span, message, remedy, extra);

  if (!form && value.unit.size === 0) {
    const remedy = endsInNumber(span)
      ? `Write \`${textOf(span)} ${offered()[0]}\`, or use another unit that fits.`
      : `Give it in ${examples()}.`;
    report.fail("missing-unit", span, `\`${name}\` needs a unit.`, remedy, addUnit(span, offered()));
  }
  if (!form && currenciesOf(value.unit).length > 1) {
    report.fail(
      "mixed-currencies",
      span,
      `This comes out in ${showUnit(value.unit)}, which mixes currencies.`,
      "An exchange rate goes with the old currency below the line: `100 EUR * 1.08 USD/EUR`.",
    );
  }
  if (!form) {
    const [number, written] = literalParts(span);
    if (property.unit === "")
      return wrong(
        `\`${name}\` is a bare number, but this is ${describe(value)}.`,
        "Remove the unit.",
        number && !/\//.test(written!) ? replaceWith(span, number) : {},
      );
    // A fix keeps the size that was written: `2 MEUR` must not become `2 EUR/yr`.
    const endings =
      moneyForm(plain) === "per energy"
        ? ["h"]
        : property.unit.endsWith("/yr")
          ? ["/yr", "/turbine/yr", "/farm/yr"]
          : [];
    const fitting = endings
      .map((ending) => written + ending)
      .filter((text) => {
        const unit = parseUnit(text);
        return (
          unit &&
          forms.some((one) => sameDimension(unit, one.written) && (property.basis === "stated") === "per" in one)
        );
      });
    const turned = sameDimension(combined(value.unit, plain), NO_UNIT)
      ? [`1 / ${textOf(span)}`, `${number} /${written}`]
      : [];
    const options =
      turned.length > 0 && !written?.includes("/") ? turned : fitting.slice(0, 2).map((unit) => `${number} ${unit}`);
    return wrong(
      `\`${name}\` cannot be in ${showUnit(value.unit) || "%"}.`,
      undefined,
      number ? replaceWith(span, ...options) : {},
    );
  }
  if ("per" in form && form.per === "kW" && isPerEnergy(value.unit, plain)) {
    wrong(
      `\`${name}\` cannot be per energy (${showUnit(value.unit)}).`,
      `Write it in ${examples()}. A cost per energy is \`variable_opex\`.`,
    );
  }
  if (moneyForm(plain) === "per energy" && moneyForm(value.unit) === "per capacity") {
    wrong(
      `\`${name}\` is per energy produced, but ${showUnit(value.unit)} is per capacity installed.`,
      `Write it in ${examples()}. A yearly cost per kW is \`fixed_opex\`.`,
    );
  }
  if (property.notPer?.times.includes(perTime(value.unit) ?? "")) {
    wrong(
      `\`${name}\` cannot be in ${showUnit(value.unit)}: that would count every hour of the clock as paid work.`,
      property.notPer.remedy,
    );
  }
  return form;
}

/** `EUR/MWh` and `EUR/MW/h` are. Multiplied by hours at full load, either is honestly a cost per kW. */
function isPerEnergy(unit: Unit, plain: Unit): boolean {
  const hours = (unit.get("h") ?? 0) - (plain.get("h") ?? 0);
  return hours < 0 || (hours === 0 && powerOfKind(unit, "energy") < 0);
}

function checkRange(
  value: Uncertain,
  written: Operand,
  unit: Unit,
  { name, property }: Slot,
  report: Reporter,
): Uncertain {
  const { span } = written;
  const scale = property.unit === "%" ? 100 : 1;
  const [low, high] = (property.range ?? [0, Infinity]).map((limit) => limit / scale) as [number, number];
  const show = (amount: number) => (scale === 100 ? `${showNumber(amount * 100, 4)} %` : showAmount(amount, unit, 4));
  const mean = expectation(value);
  const subject = `\`${name}\` ${isFixed(value) ? "is" : "has a mean of"} ${show(mean)}`;
  if (!Number.isFinite(mean))
    report.fail("undefined", span, `\`${name}\` is too large to compute.`, "Check its numbers.");
  if (scale === 100 && written.value.unit.size === 0 && mean > high && mean <= high * 100) {
    report.fail("missing-unit", span, `${subject}, because it has no \`%\`.`, "Add `%`.", addUnit(span, ["%"]));
  }
  const slack = 1e-12 * Math.abs(mean);
  if (mean < low - slack || mean > high + slack || (property.positive && mean <= 0)) {
    const allowed =
      mean > high ? `${show(high)} at most` : property.positive && low === 0 ? "above zero" : `${show(low)} or more`;
    report.fail("out-of-range", span, `${subject}, but must be ${allowed}.`, "Check its value and its unit.");
  }
  if (property.whole && Math.abs(mean - Math.round(mean)) > 1e-9 * mean)
    report.fail("out-of-range", span, `${subject}, but must be a whole number.`, "Round it.");
  const [least, most] = (property.usual ?? [-Infinity, Infinity]).map((limit) => limit / scale) as [number, number];
  if (mean < least || mean > most) {
    const usual = mean > most ? `over ${show(most)}` : `under ${show(least)}`;
    report.warn("implausible", span, `${subject}, and is seldom ${usual}.`, "Check its value and its unit.");
  }
  if (isFixed(value)) return property.whole ? Math.round(value) : Math.min(Math.max(value, low), high);

  // A property that must be above zero is divided by or has its logarithm taken.
  const held = clamped(value, property.positive ? Math.max(low, mean / 1000) : low, high);
  const shift = held === value ? 0 : expectation(held) - mean;
  if (Math.abs(shift) > 0.001 * Math.abs(mean)) {
    const message = `Draws of \`${name}\` outside its range are clamped, which moves its mean from ${show(mean)} to ${show(mean + shift)}${mean ? ` (${rounded((100 * shift) / mean, 2)} %)` : ""}.`;
    report.warn("clamped", span, message, "Use `lognormal`, `gamma` or `beta`, which stay in range.");
  }
  return held;
}
