// Random farms that mix every rule. One trial's event log is replayed against the rules and against the results.
import { timelineEvents } from "@owt/core";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { farms, FILES, isCalm, isInSeason, ROAD_HOURS, SALARY, textOf, YEAR, staysStopped } from "./random-farms.ts";
import { boatOf, replay } from "./replay.ts";
import { outcomeOf } from "./support.ts";

const TINY = 1e-5;
const END = 2 * YEAR;
const SAMPLE = fc.sample(farms, { seed: 13, numRuns: 40 });

async function run(farm, options = {}) {
  const text = textOf(farm, options);
  const outcome = await outcomeOf(text, FILES).catch((error) => {
    throw new Error(text, { cause: error });
  });
  const events = timelineEvents(outcome.scenario, outcome.scenario.logistics, 0);
  return { farm, text, outcome, events, ...replay(farm, events, (options.years ?? 2) * YEAR) };
}

const runs = [];
beforeAll(async () => {
  for (const farm of SAMPLE) runs.push(await run(farm));
}, 240_000);

/** A failure shows the farm's file. */
function checkEach(name, check) {
  test(name, () => {
    for (const one of runs)
      check(one, (faults, what) => {
        if (faults.length > 0) expect.fail(`${what}: ${JSON.stringify(faults.flat().slice(0, 3))}\n${one.text}`);
      });
  });
}

const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
const hoursOf = ({ from, to }, since = -Infinity) => Math.max(0, to - Math.max(from, since));
const holds = (outer, from, to) => outer.from <= from + TINY && outer.to >= Math.min(to, END) - TINY;
function groupsOf(items, keyOf) {
  const groups = new Map(items.map((item) => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item)).push(item);
  return [...groups.values()];
}
const named = (steps, ...events) => steps.filter(({ event }) => events.includes(event));
const ofKind = (items, ...kinds) => items.filter(({ by }) => kinds.includes(by?.kind));
const shiftAt = ({ start }, hour) => start + 24 * Math.floor((hour - start + TINY) / 24);

/** The most that is in use at once. */
function peak(stretches, sizeOf = () => 1) {
  const changes = stretches
    .filter((one) => hoursOf(one) > 2 * TINY)
    .flatMap((one) => [
      [one.from + TINY, sizeOf(one)],
      [one.to - TINY, -sizeOf(one)],
    ]);
  let [now, most] = [0, 0];
  for (const [, change] of changes.sort((a, b) => a[0] - b[0])) most = Math.max(most, (now += change));
  return most;
}

function isCalmThrough(vessel, from, to) {
  for (let hour = Math.floor(from + TINY); hour < to - TINY; hour++) if (!isCalm(vessel, hour)) return false;
  return true;
}

const withTeam = (steps) => named(steps, "team on its way", "work starts");
const teamOf = ({ type }) => type.team;

test("the farms reach every state", () => {
  const seen = new Set(runs.flatMap(({ events }) => events.map(({ event }) => event)));
  const waits = ["parts", "charter", "seat", "weather", "crew", "shift", "season", "vessel", "berth", "turbine"];
  const rare = [...waits.map((what) => `waits for ${what}`), "is detected", "is dropped", "hook-up starts"];
  expect(rare.filter((event) => !seen.has(event))).toEqual([]);
});

checkEach("no boat is in two places, or works off hire", ({ steps, voyages, stays, hires }, none) => {
  const overlapping = (stretches) => groupsOf(stretches, boatOf).filter((own) => peak(own) > 1);
  none(overlapping(voyages), "two voyages at once");
  none(overlapping(stays), "two stays at once");
  none(
    voyages.filter(({ boat, by }) => boat > by.count),
    "a boat too many",
  );
  const isHired = (voyage) => hires.some((hire) => hire.key === voyage.key && holds(hire, voyage.from, voyage.to));
  none(
    voyages.filter((voyage) => voyage.by.charter && !isHired(voyage)),
    "sails off hire",
  );

  const afloat = steps.filter(({ boat }) => boat);
  none(overlapping(ofKind(afloat, "round the clock", "tug")), "two jobs at once");
  const isServed = (within, step, margin) =>
    within.some((one) => one.key === boatOf(step) && holds(one, step.from - margin, step.to + margin));
  const work = named(afloat, "work starts");
  none(
    ofKind(work, "crew boat", "round the clock").filter(
      (step) => !isServed(voyages, step, step.by.passage + step.by.transfer),
    ),
    "work with no time to get there and back",
  );
  none(
    ofKind(work, "at the farm").filter((step) => !isServed(stays, step, step.by.transfer)),
    "work while it is away",
  );
});

checkEach("a boat makes one transfer at a time", ({ steps }, none) => {
  for (const own of groupsOf(ofKind(named(steps, "work starts"), "crew boat", "at the farm"), boatOf)) {
    const landings = own.map(({ from, by }) => ({ from: from - by.transfer, to: from }));
    none(peak(landings) > 1 ? own : [], "two landings at once");
  }
});

checkEach("seats, crews, teams and jobs in a shift keep to their limits", ({ farm, steps, voyages, stays }, none) => {
  const placesOn = ({ seats, crew = Infinity }) => Math.min(seats, crew);
  none(
    voyages.filter(({ technicians, by }) => technicians > placesOn(by)),
    "sails too full",
  );
  const afloat = withTeam(steps).filter(({ boat }) => boat);
  for (const own of groupsOf(afloat, (step) => `${boatOf(step)} ${shiftAt(farm, step.from)}`)) {
    const { by } = own[0];
    const { teams = Infinity, jobsPerShift = by.kind === "crew boat" ? 1 : Infinity } = by;
    const isOver = peak(own, teamOf) > placesOn(by) || peak(own) > teams;
    none(isOver ? own : [], "too many out at once");
    // A boat that is back from port within the shift brings fresh teams.
    const shift = shiftAt(farm, own[0].from);
    if (stays.some(({ key, from }) => key === boatOf(own[0]) && shiftAt(farm, from) === shift)) continue;
    none(named(own, "work starts").length > teams * jobsPerShift ? own : [], "too many jobs");
  }
});

checkEach("no more technicians are out than the pool has", ({ farm, steps, voyages }, none) => {
  const ashore = named(steps, "work starts").filter(({ berth }) => berth);
  const byRoad = ofKind(withTeam(steps), "road");
  const out = [
    ...ofKind(voyages, "crew boat", "round the clock"),
    ...[...ofKind(withTeam(steps), "at the farm"), ...ashore, ...byRoad].map((step) => ({
      ...step,
      technicians: teamOf(step),
      to:
        step.to +
        (step.event === "work starts" && !step.berth
          ? step.by.transfer + (step.by.kind === "road" ? step.by.passage : 0)
          : 0),
    })),
  ].filter(({ by }) => !by.crew);
  none(peak(out, ({ technicians }) => technicians) > (farm.pool ?? Infinity) ? ["pool"] : [], "too many out");
  const tug = farm.vessels[3];
  none(peak(ashore, teamOf) > tug.count * (tug.crew ?? Infinity) ? ashore : [], "too many of the tugs' crew");
});

checkEach("a berth holds one turbine, on which nobody else works", ({ jobs, steps }, none) => {
  const berthed = steps.filter(({ berth }) => berth);
  none(
    berthed.filter(({ berth, by }) => berth > by.berths),
    "a berth too many",
  );
  // A berth is free again as the tow out starts.
  const held = berthed.filter(({ event }) => event !== "tow out starts");
  none(
    groupsOf(held, ({ berth }) => berth).filter((own) => peak(own) > 1),
    "two in a berth",
  );
  const onTurbines = withTeam(steps).filter(({ type }) => !type.sharedBy);
  for (const towed of jobs.filter(({ type }) => !type.sharedBy)) {
    const from = named(towed.steps, "tug on its way")[0]?.from ?? Infinity;
    const isMeanwhile = (step) => step.to > from + TINY && step.from < towed.to - TINY;
    none(
      onTurbines.filter((step) => step.unit === towed.unit && step.job !== towed.job && isMeanwhile(step)),
      "work on a turbine that is away",
    );
  }
});

checkEach("nobody sails or works in rough weather", ({ steps, voyages }, none) => {
  const isRough = ({ by, from, to }) => !isCalmThrough(by, from, to);
  none(ofKind(voyages, "crew boat").filter(isRough), "a crew boat is out");
  const exposed = [
    ...withTeam(steps),
    ...named(steps, "tug on its way", "unhooking starts", "tow in starts", "tow out starts", "hook-up starts"),
  ];
  none(exposed.filter(({ boat }) => boat).filter(isRough), "a job goes on");
  const hasWindow = ({ by, from }) => isCalmThrough(by, from, from + (by.minWindow ?? 0));
  none(
    ofKind(voyages, "crew boat", "round the clock", "tug").filter((voyage) => !hasWindow(voyage)),
    "too short a window",
  );
});

checkEach("nobody works outside the shift or the season", ({ farm, steps, voyages }, none) => {
  const isLate = ({ from, to }, margin = 0) =>
    from - margin < shiftAt(farm, from) - TINY || to + margin > shiftAt(farm, from) + farm.length + TINY;
  const work = named(steps, "work starts").filter(({ berth }) => !berth);
  none(
    ofKind(voyages, "crew boat").filter((voyage) => isLate(voyage)),
    "a boat is out",
  );
  none(
    ofKind(work, "road").filter((step) => isLate(step, step.by.passage)),
    "by road",
  );
  none(
    ofKind(work, "at the farm").filter((step) => isLate(step, step.by.transfer)),
    "at the farm",
  );

  // A shift that has begun is finished.
  const isOut = (season, { from }) => !isInSeason(season, from + TINY) && !isInSeason(season, shiftAt(farm, from));
  const byShift = ofKind(work, "crew boat", "at the farm", "road");
  none(
    byShift.filter((step) => isOut(step.by.season, step) || isOut(step.type.season, step)),
    "out of season",
  );
  const onCall = ofKind(steps, "round the clock", "tug").filter((step) => step.boat && hoursOf(step) > TINY);
  none(
    onCall.filter(({ by, from, to }) => !isInSeason(by.season, from + TINY) || !isInSeason(by.season, to - TINY)),
    "out of the vessel's season",
  );
  none(
    onCall.filter(({ type, from, to }) => !isInSeason(type.season, from + TINY) || !isInSeason(type.season, to - TINY)),
    "out of the task's season",
  );
});

checkEach("a job takes just its work, from its own vessels, and in one go if unbroken", ({ jobs, steps }, none) => {
  const work = (job) => named(job.steps, "work starts");
  const done = jobs.filter(({ outcome }) => outcome === "is done");
  none(
    done.filter((job) => Math.abs(sum(work(job), hoursOf) - job.workHours) > TINY),
    "hours of work",
  );
  none(
    done.filter((job) => job.type.unbroken && work(job).length !== 1),
    "broken",
  );
  none(
    withTeam(steps).filter(({ type, vessel, by }) =>
      by.kind === "road" ? type.vessels.length > 0 : !type.vessels.includes(Number(vessel.slice(1))),
    ),
    "another's vessel",
  );
});

checkEach("a turbine stands when a job stops it, and only then", ({ farm, jobs, stops }, none) => {
  const stopsOf = ({ type, steps, failedAt, to }) => {
    const away = named(steps, "unhooking starts").map(({ from }) => ({ from, to }));
    const work = type.stops === false ? [] : named(steps, "work starts");
    if (type.isTask && staysStopped(type)) return work.slice(0, 1).map(({ from }) => ({ from, to }));
    if (type.isTask || type.derate !== undefined) return [...away, ...work];
    return [{ from: Math.min(failedAt ?? to, ...[...away, ...work].map(({ from }) => from)), to }];
  };
  const covered = (stretches) => {
    let reached = -Infinity;
    return sum(
      stretches.toSorted((a, b) => a.from - b.from),
      (one) => {
        const hours = hoursOf(one, reached);
        reached = Math.max(reached, one.to);
        return hours;
      },
    );
  };
  for (let turbine = 1; turbine <= farm.turbines; turbine++) {
    const own = jobs.filter(({ type, unit }) => Math.ceil(turbine / (type.sharedBy ?? 1)) === unit);
    // The log does not say where a string broke, but its last turbine always stands.
    const isSure = ({ type }) => !type.inSeries || turbine % type.sharedBy === 0 || turbine === farm.turbines;
    const [least, most] = [own.filter(isSure), own].map((some) => covered(some.flatMap(stopsOf)));
    const logged = sum(
      stops.filter(({ unit }) => unit === turbine),
      hoursOf,
    );
    none(logged < least - TINY || logged > most + TINY ? [{ turbine, least, logged, most }] : [], "hours stopped");
  }
});

checkEach("hours add up", ({ farm, outcome, stops, jobs }) => {
  const { availability, downtime, failures, timeline, years } = outcome;
  const mean = ({ mean }) => mean;
  expect(availability.mean).toBeCloseTo(1 - sum(stops, (stop) => hoursOf(stop, 0)) / (END * farm.turbines), 9);
  expect(sum(years, (year) => year.availability.mean) / 2).toBeCloseTo(availability.mean, 9);
  expect(sum(Object.values(timeline.causes), mean)).toBeCloseTo(downtime.mean, 6);
  expect(sum(timeline.components, (one) => one.downtime.mean)).toBeCloseTo(downtime.mean, 6);
  const repairs = jobs.filter(({ type }) => !type.isTask);
  expect(failures.mean * 2 * farm.turbines).toBeCloseTo(repairs.filter(({ from }) => from >= 0).length, 6);
  expect(timeline.backlog.repairs.mean).toBe(repairs.filter(({ outcome }) => !outcome).length);
});

checkEach("opex is what the log says was bought", ({ farm, outcome, events, jobs, steps, hires }, none) => {
  // A contract pays for all of the first year.
  const since = farm.hasContract ? YEAR : 0;
  const paid = (hour, money) => (hour >= since ? money : 0);
  const jobMoney = ({ type, from, failedAt = -Infinity, steps }) => {
    const cost = 1000 * type.cost;
    if (!type.isTask) return paid(from, cost / 4) + paid(failedAt, (3 * cost) / 4);
    // A task is paid for as a team is given it, which for a crew boat is as the shift starts.
    const first = steps.find(({ event, boat }) => boat || event === "team on its way");
    return first ? paid(first.by.kind === "crew boat" ? shiftAt(farm, first.from) : first.from, cost) : 0;
  };
  const isOnBerth = ({ berth, boat }) => berth && !boat;
  const vesselMoney = ({ dayRate, count, charter }, index) => {
    const own = (items) => items.filter(({ vessel }) => vessel === `v${index}`);
    const hours = (stretches) => sum(own(stretches), (one) => hoursOf(one, since));
    const campaigns = (charter?.campaign?.length ?? 0) * ((END - since) / YEAR);
    const orders = sum(named(own(events), "vessel is ordered"), ({ hour }) => paid(hour, 1));
    const hired = charter ? hours(hires) : count * (END - since);
    return dayRate * (hired / 24 + 5 * count * (orders + campaigns) + hours(steps.filter(isOnBerth)) / 48);
  };
  const fleet = farm.vessels.map(vesselMoney);
  const total = sum(jobs, jobMoney) + sum(fleet, Number) + ((farm.pool ?? 0) * SALARY * (END - since)) / YEAR;
  const pairs = [
    ...outcome.timeline.vessels.map(({ name, cost }) => [name, cost.mean, fleet[name.slice(1)] / 2]),
    ["opex", outcome.opex.mean, total / 2],
    ["items", sum(outcome.costItems, ({ perYear }) => perYear), total / 2],
  ];
  none(
    pairs.filter(([, given, logged]) => !(Math.abs(given - logged) < 0.01)),
    "money",
  );
});

checkEach("no repair waits while a team on call could set out for it", ({ farm, jobs, voyages, hires }, none) => {
  const tows = jobs.filter(({ type }) => type.vessels[0] === 3);
  // A crew boat has its jobs from the start of the shift, though it may sail later.
  const isBooked = (job, hour) =>
    ofKind(named(job.steps, "team on its way"), "crew boat").some(
      ({ from }) => from > hour && shiftAt(farm, from) <= hour,
    );
  const couldGo = ({ type, unit, workHours }, hour) => {
    if (tows.some((tow) => tow.unit === unit && holds(tow, hour, hour))) return false;
    const work = type.unbroken ? workHours : 0.01;
    if (type.vessels.length === 0)
      return !farm.pool && hour + 2 * ROAD_HOURS + work < shiftAt(farm, hour) + farm.length;
    return type.vessels.some((index) => {
      const vessel = farm.vessels[index];
      if (vessel.kind !== "round the clock" || (farm.pool && !vessel.crew)) return false;
      const now = (items) => items.filter((one) => one.by === vessel && holds(one, hour, hour));
      const isOnHire = ({ from }) => hour < from + 24 * vessel.charter.days;
      if (now(voyages).length >= vessel.count || (vessel.charter && now(hires).filter(isOnHire).length < vessel.count))
        return false;
      const until = hour + Math.max(vessel.passage + vessel.transfer + work, vessel.minWindow ?? 0);
      return isCalmThrough(vessel, hour, until) && [hour, until].every((time) => isInSeason(vessel.season, time));
    });
  };
  for (const job of jobs.filter(({ type }) => !type.isTask)) {
    const waits = job.steps.filter(
      ({ event, boat }) => event.startsWith("waits") && event !== "waits for parts" && !boat,
    );
    const moments = waits
      .filter((wait) => hoursOf(wait) > 0.01)
      .flatMap(({ from, to }) => [0.1, 0.5, 0.9].map((share) => from + share * (to - from)));
    none(
      moments
        .filter((hour) => !isBooked(job, hour) && couldGo(job, hour))
        .map((hour) => ({ hour, job: job.job, unit: job.unit })),
      "left waiting",
    );
  }
});

test("once failures cease, work goes on until every job is done", async () => {
  for (const farm of SAMPLE) {
    const { jobs, steps, text } = await run(farm, { years: 4, fallsQuiet: true });
    const isBusy = named(steps, "work starts").some(({ to }) => to > 2.5 * YEAR);
    const left = jobs.filter(({ outcome }) => !outcome).map(({ job, unit, steps }) => [job, unit, steps.at(-1)]);
    expect(isBusy ? [] : left.slice(0, 2), text).toEqual([]);
  }
});

test("where nothing is random, no name and no order in the file changes a result", async () => {
  const figuresOf = async (farm, isReversed) => {
    const text = textOf(farm, { isFixed: true, isReversed });
    const { availability, energy_availability, opex, timeline } = await outcomeOf(text, FILES);
    const inOrder = (items) => items.toSorted((a, b) => (isReversed ? -1 : 1) * a.name.localeCompare(b.name));
    return [
      ...[availability, energy_availability, opex, timeline.backlog.all, ...Object.values(timeline.causes)],
      ...inOrder(timeline.vessels).map(({ cost }) => cost),
      ...inOrder(timeline.components).map(({ downtime }) => downtime),
    ].map(({ mean }) => mean);
  };
  for (const farm of SAMPLE) {
    const expected = (await figuresOf(farm, false)).map((value) => expect.closeTo(value, 6));
    expect(await figuresOf(farm, true), textOf(farm, { isFixed: true })).toEqual(expected);
  }
});

test("a part that never fails changes no result, though it turns off the crew boats' short cut", async () => {
  const figuresOf = async (text) => {
    const { energy_availability, opex, timeline } = await outcomeOf(text, FILES);
    const components = timeline.components.filter(({ name }) => name !== "lasting").map(({ downtime }) => downtime);
    const figures = [energy_availability, opex, ...timeline.months, ...Object.values(timeline.causes), ...components];
    return figures.map(({ mean }) => mean);
  };
  for (const farm of SAMPLE) {
    const boat = { ...farm.vessels[0], kind: "crew boat", jobsPerShift: 1, charter: undefined };
    const modes = farm.modes.map((mode, index) => ({
      ...mode,
      ...{ lifeDays: undefined, renewalDays: undefined, rate: 5 * mode.rate },
      ...(index === 0 && { vessels: [0], remote: undefined }),
    }));
    const text = textOf({ ...farm, vessels: farm.vessels.with(0, boat), modes });
    const expected = await figuresOf(`${text}\ncomponents { lasting { life = 90 yr, downtime = 1 h } }`);
    expect(await figuresOf(text), text).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  }
});
