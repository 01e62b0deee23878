// Above each variant: the verdict on money against the scenario itself, or else what it changes.
import { compareResult, isSkewed, RESULTS, verdictOnMoney, type MoneyVerdict, type ResultName } from "@owt/core";
import type { Outcome } from "@owt/fleet";
import {
  describeCapexChange,
  describeChange,
  headlinesOf,
  nounOf,
  resultScale,
  resultsToShow,
  verdictSentence,
} from "@owt/report";
import { joined, meanOf, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const variants: Annotator = (sheet) =>
  sheet.runs.slice(1).map(({ item, outcome }) => {
    const at = item.definition.variants.at(-1)!.span.start;
    const money = verdictOnMoney(sheet.base, outcome);
    const skewed = [sheet.base, outcome].some(isSkewed) && "skewed: see the warning";
    const { text, note } = money.measure
      ? describeVerdict(money, outcome, sheet)
      : { text: joined(describeResults(outcome, sheet), skewed), note: undefined };
    // Alone, "Net present value -3 MEUR" would read as the variant's own value.
    return { at, lens: true, text: `Against the base: ${text}`, note };
  });

function describeVerdict(money: MoneyVerdict, variant: Outcome, sheet: Sheet): Pick<Annotation, "text" | "note"> {
  const { base, units } = sheet;
  const { verdict, difference, capexChange, reservations } = money;
  const measure = money.measure!;
  if (verdict === "same" && reservations.length === 0 && !capexChange) return { text: describeResults(variant, sheet) };
  const change =
    difference && Number.isFinite(difference.change) && difference.change !== 0
      ? `${RESULTS[measure].label} ${describeChange(resultScale(base, measure, units), difference)}`
      : undefined;
  const said = [verdict, ...reservations.map(({ name }) => name)].join(", ");
  return {
    text: joined(
      change ? `${change} (${said})` : `${RESULTS[measure].label}: ${said}`,
      !!capexChange && `Capital cost ${describeCapexChange(base, capexChange, units)}`,
      ...(capexChange ? [] : phrase("availability", variant, sheet)),
    ),
    note: [verdictSentence(base, money, units), ...reservations.map(({ text }) => text)].join(" "),
  };
}

/** Where money does not tell the two apart. */
function describeResults(variant: Outcome, sheet: Sheet): string {
  const outcomes = [sheet.base, variant];
  const phrases = (names: ResultName[]) =>
    names.filter((name) => name !== "opex_and_lost_revenue").flatMap((name) => phrase(name, variant, sheet));
  const deciding = phrases(headlinesOf(outcomes));
  return (
    joined(...(deciding.length > 0 ? deciding : phrases(resultsToShow(outcomes))).slice(0, 2)) || "No result changes"
  );
}

function phrase(name: ResultName, variant: Outcome, { base, units }: Sheet): string[] {
  const { label, unit } = RESULTS[name];
  if (!variant.results[name]) return [`No ${nounOf(name)}`];
  const isForeign = unit.includes("¤") && base.scenario.currency !== variant.scenario.currency;
  const difference = base.results[name] && !isForeign ? compareResult(base, variant, name) : undefined;
  if (difference?.verdict === "same") return [];
  if (!difference || !Number.isFinite(difference.change)) return [`${label} is ${meanOf(variant, name, units)}`];
  const noise = difference.verdict === "within noise" ? " (within noise)" : "";
  return [`${label} ${describeChange(resultScale(base, name, units), difference)}${noise}`];
}
