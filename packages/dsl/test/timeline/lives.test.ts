// Parts that wear out. The logs are worked by hand, for lives of a fixed length.
import { expect, test } from "vitest";
import { valuesOf } from "../support.ts";
import { about, agrees, eventsOf, outcomeOf } from "./support.ts";

const DIARY = ["fails", "falls due", "is dropped", "part is as new"];

/** One turbine. A shift starts at midnight, and lasts all day. */
async function diaryOf(days, text) {
  const events = await eventsOf(`${text}
    logistics { shift_start = 0 h, shift_length = 24 h }
    simulation { horizon = ${days} d, trials = 1 }`);
  return events
    .filter(({ event }) => DIARY.includes(event))
    .map(({ hour, event, job }) => `${Number((hour / 24).toFixed(4))}: ${job.split(".").at(-1)} ${event}`);
}

test("a part starts at the turbine's age, and is as new once it is mended", async () => {
  expect(await diaryOf(200, "site { age = 30 d }\ncomponents { gear { life = 100 d, downtime = 10 d } }")).toEqual([
    "70: gear fails",
    "80: gear part is as new",
    "180: gear fails",
    "190: gear part is as new",
  ]);
});

test("a part ages only while its turbine runs", async () => {
  // The service stops it for 2 d, and the pump for 5 d after each 40 d of running.
  const diary = await diaryOf(
    120,
    `components { gear { life = 100 d, downtime = 30 d }, pump { life = 40 d, downtime = 5 d } }
    maintenance { service { every = 1 yr, duration = 2 d } }`,
  );
  expect(diary.filter((line) => line.endsWith("fails"))).toEqual([
    "42: pump fails",
    "87: pump fails",
    "112: gear fails",
  ]);
});

test("a part that only derates its turbine ages no more until it is mended, while the others go on", async () => {
  const diary = await diaryOf(
    65,
    `components { fan { life = 20 d, downtime = 15 d, derate = 30 % }, gear { life = 60 d, downtime = 30 d } }`,
  );
  // A `downtime` with a derate has no work, so the turbine never stops for it.
  expect(diary).toEqual(["20: fan fails", "35: fan part is as new", "55: fan fails", "60: gear fails"]);
});

test("a shared part ages while its turbines stand, but not while its own asset does", async () => {
  const diary = await diaryOf(
    70,
    `components {
      gear { life = 10 d, downtime = 100 d }
      cable { shared_by = 1, mode joint { life = 30 d, downtime = 20 d }, mode core { life = 40 d, downtime = 50 d } }
    }`,
  );
  expect(diary).toEqual(["10: gear fails", "30: joint fails", "50: joint part is as new", "60: core fails"]);
});

test("a renewal falls due by the part's age, and makes it new when the work is done", async () => {
  const diary = await diaryOf(
    150,
    `site { age = 20.5 d }
    components { gear { life = 100 d, downtime = 10 d } }
    maintenance { swap { every = 60 d, renews = gear, duration = 36 h } }`,
  );
  expect(diary).toEqual([
    "39.5: swap falls due",
    "41: gear part is as new",
    "101: swap falls due",
    "102.5: gear part is as new",
  ]);
});

const LATE = `components { gear { life = 100 d, downtime = 10 d, cost = 9 kEUR } }
  maintenance { swap { every = 60 d, renews = gear, duration = 12 h, cost = 1 kEUR, season = [july, august] } }\n`;

test("a renewal that is still waiting when its part fails is dropped, and not paid for", async () => {
  // July starts on day 181.
  expect(await diaryOf(200, LATE)).toEqual([
    "60: swap falls due",
    "100: gear fails",
    "100: swap is dropped",
    "110: gear part is as new",
    "170: swap falls due",
    "181.5: gear part is as new",
  ]);
  const text = `${LATE}logistics {}\nsimulation { horizon = 200 d, trials = 1 }`;
  expect(await valuesOf(text, ["opex * 200 d in EUR", "backlog"])).toEqual(about(9000 + 1000, 0));
});

test("a renewal that has been begun is finished, even if its part fails overnight", async () => {
  // Work stops the turbine from 7:00 to 19:00 on day 10, so the part has run for 10 d 8 h at 20:00.
  const events = await eventsOf(`components { gear { life = 248 h, downtime = 1 h } }
    maintenance { swap { every = 10 d, renews = gear, duration = 15 h } }
    logistics { shift_start = 7 h, shift_length = 12 h }
    simulation { horizon = 12 d, trials = 1 }`);
  const log = events.filter(({ event }) => DIARY.includes(event)).map(({ hour, event }) => [hour - 240, event]);
  expect(log).toEqual([
    [0, "falls due"],
    [20, "fails"],
    [21, "part is as new"],
    [24 + 10, "part is as new"],
  ]);
});

test("a part that starts past its age is renewed at once, and none is renewed as the horizon ends", async () => {
  const text = `site { turbines = 3, age = 2 yr }
    components { gear { life = 9 yr, downtime = 1 d } }
    maintenance { swap { every = 4 mo, renews = gear, cost = 1 kEUR } }
    logistics {}\nsimulation { horizon = 2 yr, trials = 1 }`;
  expect(await valuesOf(text, ["year[1].opex in EUR/yr", "year[2].opex in EUR/yr"])).toEqual(about(9000, 9000));
});

test.each(["", "shared_by = 3", "derate = 50 %"])("an exponential life is a rate, with `%s`", async (extra) => {
  // Half a dozen technicians queue for the work. Over 4 yr most parts fail more often than amounts are first drawn for.
  const run = (occurrence) =>
    outcomeOf(`site { turbines = 9, age = 2 yr }
      components {
        a { ${occurrence}, repair_time = exponential(mean = 90 h), technicians = 3, cost = gamma(mean = 5 kEUR, cov = 2), ${extra} }
        b { rate = 4 /yr, downtime = 20 d }
      }
      logistics { technicians = 6 }\nsimulation { horizon = 4 yr, trials = 2500 }`);
  const [life, rate] = [await run("life = exponential(mean = 3 mo)"), await run("rate = 4 /yr")];
  for (const name of ["failures", "downtime", "energy_availability", "repair_cost"]) {
    agrees({ mean: life[name].mean, se: Math.hypot(life[name].se, rate[name].se) }, rate[name].mean);
    expect(life[name].sd / rate[name].sd).toBeCloseTo(1, 0.7);
  }
});

test("a trial is the same whichever trials came before it", async () => {
  const text = `site { turbines = 2 }
    components { a { life = exponential(mean = 1 mo), downtime = exponential(mean = 9 h) } }
    logistics {}\nsimulation { trials = 1 }`;
  const failures = (await eventsOf(text)).filter(({ event }) => event === "fails");
  const { failures: counted } = await outcomeOf(text.replace("trials = 1", "trials = 50"));
  expect(counted.trials[0]).toBe(failures.length / 2);
  expect(new Set(failures.map(({ workHours }) => workHours)).size).toBe(failures.length);
});

test("renewals at 7 years match four million lives worked out in NumPy", async () => {
  // Those lives had no stops, so these have none.
  const { failures, opex } = await outcomeOf(`site { turbines = 200 }
    components { gearbox { life = weibull(shape = 3, scale = 12 yr), downtime = 0 h, cost = 400 kEUR } }
    maintenance { exchange { every = 7 yr, renews = gearbox, cost = 100 kEUR } }
    logistics {}\nsimulation { horizon = 25 yr, trials = 400 }`);
  agrees(failures, 0.02453);
  agrees(opex, 4_013_000);
});
