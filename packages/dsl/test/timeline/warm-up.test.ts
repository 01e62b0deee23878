// The years before the results start.
import { expect, test } from "vitest";
import { failsAt, trialOf, YEARLY } from "./diary.ts";
import { about, agrees, outcomeOf } from "./support.ts";

const WARM_UP = "simulation.warm_up = 2 yr\n";

test("its stops and its money are left out of the results", async () => {
  const { hours, hoursOf, moneyOf } = await trialOf(
    `${WARM_UP}maintenance { s { ${YEARLY}, duration = 3 h, cost = 50 EUR, vessel = boat } }
    logistics { vessel boat { speed = 20 km/h, charter = 2 d, day_rate = 100 EUR/d, mobilisation_cost = 7 EUR } }`,
    { days: 365 },
  );
  expect(hours("work starts")).toEqual([8 - 2 * 8760, 8 - 8760, 8]);
  expect(await hoursOf("(1 - availability)")).toEqual([3]);
  expect(await moneyOf("opex")).toEqual([50 + 2 * 100 + 7]);
});

test("a charter that it began is paid for from the new year", async () => {
  // Of the 41 days from 1 December, 10 are in January. The next campaign has 31 days and its mobilisation.
  const { moneyOf } = await trialOf(
    `${WARM_UP}logistics { vessel crane {
      speed = 20 km/h, charter = 41 d, campaign = [december], day_rate = 100 EUR/d, mobilisation_cost = 7 EUR
    } }`,
    { days: 365 },
  );
  expect(await moneyOf("vessels.crane.cost")).toEqual([41 * 100 + 7]);
});

test("the first year starts in the steady state", async () => {
  // A turbine runs for a year on average and then stands for half of one, so it is available for 2/3 of the time.
  const { availability, failures } = await outcomeOf(`site { turbines = 100 }, logistics {}, simulation.warm_up = 5 yr
    components { a { rate = 1 /yr, downtime = 0.5 yr } }`);
  agrees(availability, 2 / 3);
  agrees(failures, 2 / 3);
});

test("ages, renewals and due dates start after it", async () => {
  const { diary } = await trialOf(
    `${WARM_UP}components { gear { ${failsAt(100)}, downtime = 1 h }, pump { life = 9 yr, downtime = 1 h } }
    maintenance {
      swap { renews = pump, every = ${8760 + 50} h }
      overhaul { every = 5 yr, first_due = 200 h }
    }`,
    { days: 20 },
  );
  expect(diary("fails").filter((line) => !line.startsWith("-"))).toEqual(["100 gear"]);
  expect(diary("falls due")).toEqual(["50 swap", "200 overhaul"]);
});

test("`year` and a contract's term start after it", async () => {
  const { years } = await outcomeOf(`${WARM_UP}simulation { horizon = 3 yr, trials = 1 }, contract { term = 1 yr }
    maintenance { s { ${YEARLY}, duration = 3 h, cost = year * 50 EUR, vessel = boat } }
    logistics { vessel boat { day_rate = year * 1 EUR/d } }`);
  expect(years.map(({ opex }) => opex.mean)).toEqual(about(0, 2 * (50 + 365), 3 * (50 + 365)));
});
