// Random farms, each checked by replaying one trial's event log against the rules and the results.
import { timelineEvents } from "@owt/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf, TURBINE, weatherCsv } from "./support.ts";

const waveAt = (hour) => Number((1.3 + Math.sin(hour / 11) * Math.sin(hour / 37 + 1)).toFixed(2));
const speedAt = (hour) => 9 + ((hour * 7) % 5) + Math.round(4 * Math.sin(hour / 29));
const FILES = { "w.csv": weatherCsv(8760, (hour) => `${speedAt(hour)},${waveAt(hour)}`) };
const TINY = 1e-6;

const between = (min, max) => fc.integer({ min, max });
const maybe = (...texts) => fc.constantFrom("", ...texts);
const carrier = maybe("vessel = v0", "vessel = v1");
const vessel = fc.record({
  count: between(1, 3),
  seats: between(3, 7),
  clock: fc.boolean(),
  wave: fc.constantFrom(9, 1.3, 1.8),
  wind: fc.constantFrom(30, 14),
  charter: maybe("charter = 3 d, mobilisation_time = 5 d"),
});
const farms = fc.record({
  seed: fc.nat(),
  turbines: between(4, 9),
  pool: between(3, 9),
  start: fc.constantFrom(0, 7, 20.5),
  length: fc.constantFrom(8, 12, 24),
  vessels: fc.tuple(vessel, vessel),
  modes: fc.array(
    fc.record({
      rate: between(1, 12),
      hours: between(1, 30),
      team: between(1, 3),
      carrier,
      extra: maybe(
        "derate = 40 %",
        "shared_by = 3",
        "spares = 1, lead_time = 9 d",
        "delay = exponential(mean = 2 d)",
        "remote = true",
        "shared_by = 4, derate = 25 %",
      ),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  tasks: fc.array(
    fc.record({
      every: between(3, 12),
      hours: between(2, 40),
      team: between(1, 3),
      carrier,
      extra: maybe("season = [november, march]"),
    }),
    { maxLength: 2 },
  ),
});

function textOf({ seed, turbines, pool, start, length, vessels, modes, tasks }) {
  const job = (head, { team, carrier, extra }) =>
    `{ ${[head, `technicians = ${team}`, carrier, extra].filter(Boolean).join(", ")} }`;
  return `${TURBINE}site { turbines = ${turbines}, distance_to_base = 25 km, travel_speed = 50 km/h, wind { file = "w.csv" } }
    components {\n${modes.map((mode, i) => `m${i} ${job(`rate = ${mode.rate} /yr, repair_time = lognormal(mean = ${mode.hours} h, cov = 0.5)`, mode)}`).join("\n")}
      worn { life = weibull(shape = 2, scale = 70 d), repair_time = 9 h, technicians = 2, vessel = v0 }
      reset { rate = 6 /yr, downtime = 9 h }\n}
    maintenance {
      swap { every = 50 d, renews = worn, duration = 14 h, technicians = 2, vessel = v1 }
      seldom { every = 3 yr, duration = 20 h, technicians = 1, vessel = v0 }\n${tasks.map((task, i) => `t${i} ${job(`every = ${task.every} mo, duration = ${task.hours} h`, task)}`).join("\n")}\n}
    logistics { technicians = ${pool}, shift_start = ${start} h, shift_length = ${length} h
      ${vessels.map((v, i) => `vessel v${i} { count = ${v.count}, seats = ${v.seats}, speed = 20 km/h, round_the_clock = ${v.clock}, max_wave = ${v.wave} m, max_wind = ${v.wind} m/s, ${v.charter} }`).join("\n")}\n}
    simulation { horizon = 2 yr, trials = 1, seed = ${seed} }`;
}

const forEveryFarm = (check) =>
  fc.assert(
    fc.asyncProperty(farms, async (farm) => {
      const outcome = await outcomeOf(textOf(farm), FILES);
      check(farm, outcome, timelineEvents(outcome.scenario, outcome.scenario.logistics, 0));
    }),
    { seed: 6, numRuns: 40 },
  );

/** Each stretch of work, and each job from its failure to its end. */
function replay(events) {
  const [working, open, spells, done] = [new Map(), new Map(), [], []];
  for (const { hour, event, job, unit, vessel, workHours } of [...events]) {
    if (!job || event.startsWith("turbine") || ["falls due", "part is as new"].includes(event)) continue;
    const key = `${job} ${unit}`;
    if (event === "fails") open.set(key, { job, unit, from: hour, to: Infinity, workHours, worked: 0 });
    if (working.has(key)) {
      spells.push({ ...working.get(key), to: hour });
      if (open.has(key)) open.get(key).worked += hour - working.get(key).from;
      working.delete(key);
    }
    if (event === "work starts") working.set(key, { job, unit, vessel, from: hour });
    if (event === "is done" && open.has(key)) done.push({ ...open.get(key), to: hour });
    if (event === "is done") open.delete(key);
  }
  return {
    spells: [...spells, ...[...working.values()].map((spell) => ({ ...spell, to: 17_520 }))],
    failures: [...done, ...open.values()],
    done,
  };
}

test("every hour of every turbine, and its energy, is accounted for", () =>
  forEveryFarm(({ turbines }, { scenario, downtime, availability, energy_availability, timeline, years }, events) => {
    // From the jobs alone: what covers each turbine, and how much power it takes.
    const { spells, failures } = replay(events);
    const modeOf = ({ job }) => scenario.modes.find(({ id }) => id === job);
    const causes = [
      ...spells.map((spell) => ({ ...spell, kept: 0 })),
      ...failures.map((failure) => ({ ...failure, kept: modeOf(failure).derate ? 1 - modeOf(failure).derate : 0 })),
    ];
    const powerTo = [0];
    for (let hour = 0; hour <= 17_520; hour++) powerTo.push(powerTo[hour] + speedAt(hour % 8760));
    const energyTo = (time) => powerTo[Math.floor(time)] + (time % 1) * speedAt(Math.floor(time) % 8760);
    let [stopped, unplanned, lost] = [0, 0, 0];
    for (let turbine = 0; turbine < turbines; turbine++) {
      const own = causes.filter((cause) => Math.floor(turbine / (modeOf(cause)?.sharedBy ?? 1)) === cause.unit - 1);
      const times = [...new Set(own.flatMap(({ from, to }) => [from, Math.min(to, 17_520)]))].sort((a, b) => a - b);
      times.slice(1).forEach((to, i) => {
        const active = own.filter((cause) => cause.from <= times[i] && cause.to >= to);
        const kept = active.reduce((share, cause) => share * cause.kept, 1);
        if (kept === 0) stopped += to - times[i];
        if (active.some((cause) => cause.kept === 0 && modeOf(cause))) unplanned += to - times[i];
        lost += (1 - kept) * (energyTo(to) - energyTo(times[i]));
      });
    }
    const sum = (summaries) => summaries.reduce((total, { mean }) => total + mean, 0);
    expect(availability.mean).toBeCloseTo(1 - stopped / (17_520 * turbines), 9);
    expect(energy_availability.mean).toBeCloseTo(1 - lost / (energyTo(17_520) * turbines), 9);
    for (const hours of [
      downtime.mean,
      sum(Object.values(timeline.causes)),
      sum(timeline.components.map((one) => one.downtime)),
    ])
      expect(hours).toBeCloseTo(unplanned / (2 * turbines), 6);
    expect(sum(years.map((year) => year.availability)) / 2).toBeCloseTo(availability.mean, 9);
  }));

test("no pool, boat or seat is over-used", () =>
  forEveryFarm(({ pool, vessels }, { scenario }, events) => {
    const fleet = Object.fromEntries(
      vessels.map((one, i) => [`v${i}`, { ...one, here: one.charter ? 0 : one.count, out: 0 }]),
    );
    let [away, most] = [0, 0];
    for (const { event, vessel, boats, technicians } of events.filter(({ event }) => event.startsWith("vessel"))) {
      const sign = { "vessel sails": 1, "vessel returns": -1 }[event] ?? 0;
      most = Math.max(most, (away += sign * (technicians ?? 0)));
      if (!fleet[vessel]) continue;
      fleet[vessel].out += sign * boats;
      fleet[vessel].here += ({ "vessel arrives": 1, "vessel leaves": -1 }[event] ?? 0) * boats;
      if (
        fleet[vessel].out > fleet[vessel].here ||
        fleet[vessel].here > fleet[vessel].count ||
        technicians > boats * fleet[vessel].seats
      )
        expect.fail(`${vessel} is over-used`);
    }
    const teamOf = (job) => [...scenario.modes, ...scenario.tasks].find(({ id }) => id === job).technicians;
    const changes = replay(events).spells.flatMap(({ job, from, to }) => [
      [from + TINY, teamOf(job)],
      [to - TINY, -teamOf(job)],
    ]);
    let atWork = 0;
    for (const [, change] of changes.sort((a, b) => a[0] - b[0])) most = Math.max(most, (atWork += change));
    expect(most).toBeLessThanOrEqual(pool);
  }));

test("nobody works outside the shift, the season or the weather's limits", () =>
  forEveryFarm(({ start, length, vessels, tasks }, _, events) => {
    const faults = replay(events).spells.filter(({ job, vessel, from, to }) => {
      if (!vessel) return false;
      const limits = vessels[/^v(\d)/.exec(vessel)?.[1]];
      const trip = limits?.clock || vessel === "(remote)" ? 0 : limits ? 1.25 : 0.5;
      const opens = start + 24 * Math.floor((from - start + TINY) / 24);
      if (!limits?.clock && (from < opens + trip - TINY || to > opens + length - trip + TINY)) return true;
      // A boat takes the jobs that were in season as its shift began, and a team by road those that are as it sets out.
      const chosenAt = (limits ? opens : from - trip + TINY) % 8760;
      if (!limits?.clock && tasks[/\.t(\d)/.exec(job)?.[1]]?.extra && chosenAt >= 2160 && chosenAt < 7296) return true;
      for (let hour = Math.floor(from - trip + TINY); limits && hour < to + trip - TINY; hour++)
        if (waveAt(hour % 8760) > limits.wave || speedAt(hour % 8760) > limits.wind) return true;
      return false;
    });
    expect(faults).toEqual([]);
  }));

test("a repair takes just its work, a stopped turbine does not fail, and a repaired one fails again", () =>
  forEveryFarm((_, { scenario }, events) => {
    const { done } = replay(events);
    expect(done.filter(({ worked, workHours }) => Math.abs(worked - workHours) > TINY)).toEqual([]);
    const stopped = new Set();
    for (const { event, job, unit } of events) {
      if (event === "turbine stops") stopped.add(unit);
      if (event === "turbine runs") stopped.delete(unit);
      if (event === "fails" && stopped.has(unit) && !scenario.modes.find(({ id }) => id === job).sharedBy)
        expect.fail(`Turbine ${unit} fails while stopped`);
    }
    const resets = done.filter(({ job }) => job === "components.reset").map(({ unit }) => unit);
    expect(resets.length).toBeGreaterThan(new Set(resets).size);
  }));

test("a renewal falls due when its part has run for just its interval, and no older part goes without one", () =>
  forEveryFarm(({ turbines }, _, events) => {
    expect(events.filter(({ hour }, i) => hour < events[i - 1]?.hour)).toEqual([]);
    for (let turbine = 1; turbine <= turbines; turbine++) {
      const isOwn = ({ unit, event, job }) =>
        unit === turbine && (event.startsWith("turbine") || /worn|swap/.test(job));
      let [age, since, runs, owed] = [0, 0, true, false];
      for (const { hour, event, job } of events.filter(isOwn)) {
        if (runs) age += hour - since;
        since = hour;
        if (event.startsWith("turbine")) runs = event === "turbine runs";
        if (event === "falls due") expect(age).toBeCloseTo(50 * 24, 4);
        if (event === "fails" && !owed) expect(age).toBeLessThan(50 * 24);
        if (event === "part is as new") age = 0;
        if (job === "maintenance.swap" && ["falls due", "is done", "is dropped"].includes(event))
          owed = event === "falls due";
      }
    }
  }));

test("the order of the file changes no bit, and a variant has the same failures", async () => {
  const [a, b] = [
    "a { rate = 3 /yr, repair_time = gamma(mean = 9 h, cov = 1), technicians = 2 }",
    "b { rate = 2 /yr, repair_time = 20 h, technicians = 1 }",
  ];
  const run = (modes, pool) =>
    outcomeOf(`site { turbines = 30 }\ncomponents { ${modes} }\nlogistics { technicians = ${pool} }`);
  const [first, swapped, larger] = [await run([a, b], 4), await run([b, a], 4), await run([a, b], 6)];
  expect(swapped.downtime).toEqual(first.downtime);
  expect(larger.downtime.trials.filter((hours, i) => hours < first.downtime.trials[i]).length).toBeGreaterThan(180);
});
