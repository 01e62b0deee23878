import { isFixed, isYearly } from "@owt/core";
import type { Outcome } from "@owt/fleet";

/** What to call the one figure that `levelPrice` gives. */
export function priceName({ scenario: { costs } }: Outcome): string {
  const price = costs.pricePerMwh!;
  if (isYearly(price) && costs.discountRate !== undefined) return "levelised price";
  return isFixed(price) ? "price" : "mean price";
}
