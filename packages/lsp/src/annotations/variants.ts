// Above each variant: how it differs from the scenario itself.
import { compareOutcomes, isSkewed, RESULTS, type Difference, type ResultName } from "@owt/core";
import type { Outcome } from "@owt/fleet";
import { headlinesOf, resultScale, resultsToShow, scaleFor, type Scale } from "@owt/report";
import { joined, type Annotator, type Sheet } from "./annotation.ts";

export const variants: Annotator = (sheet) =>
  sheet.runs.slice(1).map(({ item, outcome }) => ({
    at: item.definition.variants.at(-1)!.span.start,
    lens: true,
    text: joined(describe(outcome, sheet), [sheet.base, outcome].some(isSkewed) && "skewed: see the warning"),
  }));

function describe(variant: Outcome, { base, units }: Sheet): string {
  const differences = compareOutcomes(base, variant);
  const shown = resultsToShow([base, variant]);
  const phrase = (name: ResultName) => {
    const difference = differences[name];
    if (difference)
      return difference.verdict === "same"
        ? []
        : `${RESULTS[name].label} ${change(difference, resultScale(base, name, units))}`;
    // One of the two lacks it, or has it in another currency.
    return variant.results[name]
      ? `${RESULTS[name].label} is ${resultScale(variant, name, units).amount(variant.results[name].mean)}`
      : `No ${RESULTS[name].label.toLowerCase()}`;
  };
  const deciding = headlinesOf([base, variant])
    .filter((name) => differences[name] ?? name !== "opex_and_lost_revenue")
    .flatMap(phrase);
  return joined(...(deciding.length > 0 ? deciding : shown.flatMap(phrase)).slice(0, 2)) || "No result changes";
}

/** With as many digits as the change needs. */
function change({ change, noise, verdict }: Difference, usual: Scale): string {
  const own = scaleFor("", [Math.max(Math.abs(change), noise) * usual.factor], { units: {} }, 2);
  const number = own.decimals > usual.decimals ? own.signed(change * usual.factor) : usual.signed(change);
  return `${number} ${usual.unit === "%" ? "points" : usual.unit}${verdict === "within noise" ? " (within noise)" : ""}`;
}
