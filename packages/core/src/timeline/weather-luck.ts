// All trials draw on one pool of synthetic years, and another seed makes another pool. Every pool has the same calm
// time and wind, but its storms are longer or shorter, and so are the waits for them. More trials do not even that out.
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { dot, groupBy, range, total } from "../common/numbers.ts";
import { KEPT_TRIALS } from "../sampling/collector.ts";
import { unexplained } from "../sampling/controls.ts";
import type { SharedLuck } from "../sampling/shared-luck.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import type { PlannedMode, TimelinePlan } from "./planned.ts";
import { weatherYears } from "./sampler.ts";
import { yearHours } from "./tallies.ts";
import { weatherPool } from "./weather/pool.ts";
import { meanWaits } from "./weather/waits.ts";
import { travelHours } from "./windows.ts";

/** Undefined where the weather is a record, which no seed changes, or where it holds nothing up. */
export function weatherLuck(scenario: Scenario, logistics: Logistics, plan: TimelinePlan): SharedLuck | undefined {
  const pool = weatherPool(scenario);
  if (pool.windIsRecorded || pool.wavesAreRecorded) return undefined;
  const { calmShares, speedFactors } = plan.weather;
  const storminess = unexplained(waitsByYear(scenario, logistics, plan), [calmShares, speedFactors]);
  if (!storminess) return undefined;

  const { trials, seed } = scenario.simulation;
  const lengths = yearHours(plan).map((hours) => hours / HOURS_PER_YEAR);
  const met = range(Math.min(trials, KEPT_TRIALS)).map((trial) => {
    const picks = weatherYears(plan, seed, trial);
    return total(lengths.map((length, year) => length * storminess[picks[year]!]!));
  });
  // A year that the horizon cuts short counts for less than one.
  const yearsInTrial = total(lengths) ** 2 / dot(lengths, lengths);
  return { met, worthTrials: pool.years / yearsInTrial };
}

/** For each year of the pool, roughly the turbine-hours that the farm's repairs would wait for weather like it. */
function waitsByYear(scenario: Scenario, logistics: Logistics, plan: TimelinePlan): number[] {
  const waits = plan.weather.calmShares.map(() => 0);
  logistics.vessels.forEach((vessel, index) => {
    const { spells } = plan.vessels[index]!;
    if (!spells) return;
    const shift = vessel.roundTheClock ? undefined : logistics;
    const travel = expectation(travelHours(scenario, { remote: false }, vessel));
    const neededHours = ({ amounts, isUnbroken }: PlannedMode) => {
      const work = vessel.tow ? 0 : expectation(amounts.workHours);
      const useful = isUnbroken ? work : Math.min(work, logistics.shiftHours / 3);
      return Math.round(Math.max(travel + useful, vessel.minWindowHours));
    };
    const served = plan.modes.filter(({ vessels }) => vessels[0] === index);
    for (const [hours, modes] of groupBy(served, neededHours)) {
      const stopped = total(
        modes.map(({ expected, covers, stops, derate }) => expected * covers * (stops ? 1 : derate)),
      );
      meanWaits(spells, hours, shift).forEach((wait, year) => (waits[year]! += stopped * wait));
    }
  });
  return waits;
}
