import { distinct } from "../../common/numbers.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { weatherPool } from "./pool.ts";
import { yieldsOf } from "./tables.ts";

/**
 * How many different recorded years of wind the timeline's trials draw from. With more than one they spread the energy,
 * so it is 0 where `annual_variability` does that in their place.
 */
export function recordedWindYears(scenario: Scenario): number {
  if (!scenario.logistics || scenario.site.wind?.annualVariability !== 0) return 0;
  const pool = weatherPool(scenario);
  return pool.windIsRecorded ? distinct(yieldsOf(pool, scenario).speedFactors).length : 0;
}
