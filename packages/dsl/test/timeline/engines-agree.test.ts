// Random farms over their whole lives, where nothing queues. The annual engine is the oracle: it shares no sampling with the timeline.
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf } from "./support.ts";

const oneOf = (...texts) => fc.constantFrom(...texts);
const farms = fc.record({
  seed: fc.nat(),
  age: oneOf(0, 2, 3.5),
  rate: oneOf(
    "1 /yr",
    "0.5 /yr + year * 0.2 /yr",
    "by_year([[1, 2 /yr], [3, 0.2 /yr], [6, 3 /yr]])",
    "each_year(gamma(mean = 1 /yr, cov = 0.3))",
    "uniform(low = 0.5 /yr, high = 1 /yr) * 0.9^year",
  ),
  ageing: oneOf("", "ageing = power_law(shape = 2, age = 6 yr),"),
  seasonal: oneOf("", "seasonal = [5, 3, 1, 0, 0, 0, 0, 0, 1, 1, 2, 2],"),
  cost: oneOf("9 kEUR", "lognormal(mean = 9 kEUR, cov = 0.5) * 1.1^year"),
  life: oneOf(
    "weibull(shape = 3, scale = 5 yr)",
    "lognormal(mean = 4 yr, cov = 0.6)",
    "weibull(shape = 2, scale = 4 yr) * luck",
  ),
  detected: oneOf("", "detected = 40 %", "detected = 60 %, detected_cost = 5 kEUR * year, detected_downtime = 1 h"),
  renewal: oneOf("", "exchange { every = 2.7 yr, renews = gear, cost = 20 kEUR * 1.05^year }"),
  overhaul: oneOf(
    "every = 3 yr",
    "every = 3 yr, first_due = 1 yr",
    "every = 1 yr",
    "every = uniform(low = 2.1 yr, high = 2.4 yr)",
  ),
  contract: oneOf(
    "",
    "contract { term = 3 yr, fee = 9 kEUR/turbine/yr * year }",
    "contract { term = 5 yr, fee = 4 kEUR/turbine/yr, covers = [pump, overhaul], guarantee = 100 % }",
    "contract { fee = 4 kEUR/turbine/yr, covers = [gear], guarantee = 100 %, cap = 50 % }",
  ),
});

const textOf = (farm) => `let luck = uniform(low = 0.8, high = 1.2)
  site { turbines = 12, age = ${farm.age} yr, gross_capacity_factor = 40 % - 0.5 % * year, losses = by_year([[1, 5 %], [4, 9 %]]) }
  turbine { rated_power = 2 MW }
  components {
    pump { rate = ${farm.rate}, ${farm.ageing} ${farm.seasonal} downtime = 2 h, cost = ${farm.cost} }
    gear { life = ${farm.life}, downtime = 4 h, cost = gamma(mean = 80 kEUR, cov = 0.4) * 1.03^year, ${farm.detected} }
  }
  maintenance {
    overhaul { ${farm.overhaul}, cost = 10 kEUR + 1 kEUR * year }
    ${farm.renewal}
  }
  costs { capex = 900 EUR/kW, price = 60 EUR/MWh, discount_rate = 6 %, lifetime = 8 yr }
  finance { inflation = 2 %, tax_rate = 25 % }
  ${farm.contract}
  simulation { seed = ${farm.seed}, trials = 1000 }\n`;

/** Within 4.5 standard errors, since there are over a thousand comparisons, and within `allowed` more. */
function expectAlike(ours, theirs, allowed, label) {
  expect(Math.abs(ours.mean - theirs.mean), label).toBeLessThanOrEqual(4.5 * Math.hypot(ours.se, theirs.se) + allowed);
}

test("the two engines agree in every year, and on the money of the whole life", { timeout: 120_000 }, () =>
  fc.assert(
    fc.asyncProperty(farms, async (farm) => {
      const [annual, timeline] = [await outcomeOf(textOf(farm)), await outcomeOf(`${textOf(farm)}logistics {}`)];
      // The one difference is that a stopped turbine neither fails nor ages in the timeline.
      const stopped = 1 - Math.min(...annual.years.map(({ availability }) => availability.mean));
      annual.years.forEach((year, i) => {
        for (const name of ["failures", "downtime", "repair_cost", "opex", "aep", "damages"].filter(
          (one) => year[one],
        )) {
          const allowed = name === "aep" ? stopped ** 2 : stopped;
          expectAlike(
            timeline.years[i][name],
            year[name],
            allowed * Math.abs(year[name].mean),
            `${name} in year ${i + 1}`,
          );
        }
      });
      expectAlike(timeline.npv, annual.npv, stopped * 8 * annual.opex.mean, "npv");
      expectAlike(timeline.lcoe, annual.lcoe, (stopped * annual.opex.mean) / annual.aep.mean, "lcoe");
      expect(timeline.npv.sd / annual.npv.sd).toBeCloseTo(1, 0.6);
    }),
    { seed: 12, numRuns: 25, endOnFailure: true },
  ),
);
