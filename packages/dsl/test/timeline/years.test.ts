// Inputs that change by year or by month.
import { expect, test } from "vitest";
import { about, agrees, eventsOf, outcomeOf } from "./support.ts";

const meansOf = (years, name) => years.map((year) => year[name].mean);

test("each cost is that of the year in which it is booked", async () => {
  // By hand. The gear fails on days 360 and 730, and is paid for then. The task is begun in January of year 2.
  const { years } = await outcomeOf(`site { distance_to_base = 10 km }
    components { gear { life = 360 d, downtime = 10 d, cost = 1000 EUR * year } }
    maintenance { s { every = 9 yr, first_due = 364 d, season = [january, may], duration = 1 h, cost = 100 EUR * year, vessel = crane } }
    costs { transport_rate = 1 EUR/km * year }
    logistics {
      technicians = 2, salary = by_year([[1, 10 kEUR/yr], [3, 30 kEUR/yr]])
      vessel boat { day_rate = 1 EUR/d * year }
      vessel crane { charter = 2 d, day_rate = 7 EUR/d * year, mobilisation_cost = 50 EUR * year }
    }
    simulation { horizon = 3 yr, trials = 1 }`);
  expect(meansOf(years, "repair_cost")).toEqual(about(1020, 0, 3060));
  expect(meansOf(years, "opex")).toEqual(
    about(1020 + 20_000 + 365, 20_000 + 730 + 200 + 28 + 100, 3060 + 60_000 + 1095),
  );
});

const farm = (rate, more = "") => `site { turbines = 10 }
  components { a { rate = ${rate}, downtime = 0 h, cost = lognormal(mean = 1 kEUR, cov = 1), ${more} } }
  logistics {}\nsimulation { horizon = 3 yr, trials = 4000 }`;

test("a rate that changes by year gives each year a Poisson count of its own", async () => {
  const { years, failures } = await outcomeOf(farm("by_year([[1, 2 /yr], [2, 5 /yr], [3, 0.5 /yr]])"));
  [2, 5, 0.5].forEach((rate, year) => {
    agrees(years[year].failures, rate);
    expect(years[year].failures.sd / Math.sqrt(rate / 10)).toBeCloseTo(1, 1);
  });
  expect(failures.sd / (Math.sqrt(75) / 30)).toBeCloseTo(1, 1);
});

test("a rate may start at zero", async () => {
  const { years } = await outcomeOf(farm("(year - 1) * 1 /yr"));
  expect(years[0].failures.worst).toBe(0);
  agrees(years[2].failures, 2);
});

test("`each_year` draws a rate for each trial and year", async () => {
  // The variance of a mixed Poisson count is its mean plus the variance of that mean: 30 + 15² in each year.
  const { years, failures } = await outcomeOf(farm("each_year(gamma(mean = 3 /yr, cov = 0.5))"));
  agrees(failures, 3);
  expect(years[1].failures.sd / (Math.sqrt(255) / 10)).toBeCloseTo(1, 1);
  expect(failures.sd / (Math.sqrt(3 * 255) / 30)).toBeCloseTo(1, 1);
});

test.each([1, 6])("a rate that becomes %i in year 2 leaves the other years' failures as they were", async (rate) => {
  const costs = async (text) =>
    (await outcomeOf(farm(text).replace("4000", "50"))).years.map((year) => year.repair_cost.trials);
  const [level, changed] = [await costs("3 /yr"), await costs(`by_year([[1, 3 /yr], [2, ${rate} /yr], [3, 3 /yr]])`)];
  expect([changed[0], changed[2]]).toEqual([level[0], level[2]]);
  expect(changed[1].every((cost, trial) => (cost - level[1][trial]) * (rate - 3) > 0)).toBe(true);
});

test("a seasonal rate is shared by factor × days, with or without ageing", async () => {
  for (const ageing of ["", "ageing = power_law(shape = 1.01, age = 2 yr)"]) {
    const events = await eventsOf(farm("1000 /yr", `seasonal = [1, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], ${ageing}`));
    const days = events.filter(({ event }) => event === "fails").map(({ hour }) => (hour / 24) % 365);
    expect(days.filter((day) => day >= 59)).toEqual([]);
    expect(days.filter((day) => day < 31).length / days.length).toBeCloseTo(31 / (31 + 3 * 28), 1.7);
  }
});

test("a part of a year has the failures of its own months", async () => {
  const text = farm("2 /yr", "seasonal = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]");
  agrees((await outcomeOf(text.replace("3 yr", "73 d"))).failures, 1 / 0.2);
});
